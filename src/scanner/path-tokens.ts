import type { PathParam } from './route';
import type { Driver } from './server';

/** A path variable that has not been given its name in a template yet. */
export type Variable = Omit<PathParam, 'name'> & { key: string };

/** A piece of a path: literal text, a variable, or an optional group of tokens. */
export type Token = string | Variable | Token[];

/** Makes a path variable from its captured pattern. Returns undefined if that is not a valid regular expression. */
export function readVariable(
  key: string,
  capture: string | undefined,
  repeats: boolean,
  driver: Driver,
): Variable | undefined {
  if (capture === undefined) return { key, pattern: undefined, wildcard: repeats };
  if (/^(\*|\.[*+])$/.test(capture)) return { key, pattern: undefined, wildcard: true };
  // Express 4 takes a star for "anything" unless an escape comes before it.
  const source = capture.replace(/\\.|\*/, (first) => (first === '*' && driver === 'express' ? '.*' : first));
  const pattern = source.includes('|') ? `^(?:${source})$` : `^${source}$`;
  try {
    return { key, pattern, wildcard: new RegExp(pattern).test('a/b') || repeats };
  } catch {
    return undefined;
  }
}
