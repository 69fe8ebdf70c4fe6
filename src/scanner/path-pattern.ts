import { LIMITS } from '../support/limits';
import type { PathParam } from './route';

/** A variable before it has its name in a template. */
export type Variable = Omit<PathParam, 'name'> & { key: string };

/** One way to spell a path, with each optional part either in or out. */
export type PathForm = (string | Variable)[];

/** The forms of a path, fullest first; or why it has none. */
export type PathReading = { forms: PathForm[] } | { fault: 'regexp' | 'limit' };

/** An array is an optional group. */
type Token = string | Variable | Token[];

/** Express 4's `:id?`, `:id(\d+)` and `*`, and Express 5's `{…}`, `*name` and `:"name"`, do not overlap. */
const TOKEN =
  /\\(\W)|([/.]?):(?:"([^"]+)"|([\w\u0080-\uffff]+))(?:\((.*?)\))?(\*)?(\?)?|\*([a-z_]\w*)?|\{\d+,?\d*\}|((?:[\w-]|\/(?!:))+)|[^]/gi;
const REGEXP_SYNTAX = /^([\\()[\]?+|^$]|\{\d.*)$/;

/** Reads an Express 4 or 5 path. */
export function readPath(path: string): PathReading {
  const tokens = tokenize(path);
  if (!tokens) return { fault: 'regexp' };

  return countForms(tokens) > LIMITS.pathForms ? { fault: 'limit' } : { forms: expand(tokens) };
}

function tokenize(path: string): Token[] | undefined {
  const enclosing: Token[][] = [];
  let tokens: Token[] = [];
  let unnamed = 0;
  for (const match of path.matchAll(TOKEN)) {
    const [text, escaped, separator = '', quoted, bare, capture, star, question, wildcardName, literal] =
      match;
    const key = quoted ?? bare;
    if (literal !== undefined) {
      tokens.push(text);
    } else if (key !== undefined) {
      const variable = readVariable(key, capture, star !== undefined);
      if (!variable) return undefined;
      if (question) tokens.push([separator, variable]);
      else tokens.push(separator, variable);
    } else if (text.startsWith('*')) {
      tokens.push({ key: wildcardName ?? String(unnamed++), pattern: undefined, wildcard: true });
    } else if (text === '{') {
      enclosing.push(tokens);
      const group: Token[] = [];
      tokens.push(group);
      tokens = group;
    } else if (text === '}') {
      const outer = enclosing.pop();
      if (!outer) return undefined;
      tokens = outer;
    } else if (REGEXP_SYNTAX.test(text)) {
      return undefined;
    } else {
      tokens.push(escaped ?? text);
    }
  }
  return enclosing.length === 0 ? tokens : undefined;
}

function readVariable(key: string, capture: string | undefined, repeats: boolean): Variable | undefined {
  if (capture === undefined) return { key, pattern: undefined, wildcard: repeats };
  if (/^(\*|\.[*+])$/.test(capture)) return { key, pattern: undefined, wildcard: true };
  // Express 4 takes a star for "anything" unless an escape comes before it.
  const source = capture.replace(/\\.|\*/, (first) => (first === '*' ? '.*' : first));
  const pattern = source.includes('|') ? `^(?:${source})$` : `^${source}$`;
  try {
    return { key, pattern, wildcard: new RegExp(pattern).test('a/b') || repeats };
  } catch {
    return undefined;
  }
}

function countForms(tokens: Token[]): number {
  return tokens.reduce<number>(
    (count, token) => count * (Array.isArray(token) ? countForms(token) + 1 : 1),
    1,
  );
}

function expand(tokens: Token[]): PathForm[] {
  let forms: PathForm[] = [[]];
  for (const token of tokens) {
    if (Array.isArray(token)) {
      const choices = [...expand(token), []];
      forms = forms.flatMap((form) => choices.map((choice) => [...form, ...choice]));
    } else {
      for (const form of forms) form.push(token);
    }
  }
  return forms;
}
