import type { PathParam } from './route';
import type { Driver } from './server';

/** A variable before it has its name in a template. */
export type Variable = Omit<PathParam, 'name'> & { key: string };

/** An array is an optional group. */
export type Token = string | Variable | Token[];

/** A variable with its pattern; undefined if that is no regular expression. */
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
