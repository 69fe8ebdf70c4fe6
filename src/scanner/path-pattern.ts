import { LIMITS } from '../support/limits';
import { tokenizeKoaPath } from './koa-path';
import { readVariable, type Token, type Variable } from './path-tokens';
import { serverOf, type Driver } from './server';

/** One variant of a path, with each optional part either present or absent. */
export type PathForm = (string | Variable)[];

/** The forms of a path, longest first, or the reason why it has none. */
export type PathReading = { forms: PathForm[] } | { problem: 'regexp' | 'limit' | 'express 5' };

/**
 * One token of an Express path. It covers both versions, as their syntax does not overlap: Express 4 has `:id?`,
 * `:id(\d+)` and `*`, and Express 5 has `{…}`, `*name` and `:"name"`.
 */
const TOKEN =
  /\\(\W)|([/.]?):(?:"([^"]+)"|([\w\u0080-\uffff]+))(?:\((.*?)\))?(\*)?(\?)?|\*([a-z_]\w*)?|\{\d+,?\d*\}|((?:[\w-]|\/(?!:))+)|[^]/gi;
/** Syntax that Express 4 takes as plain text: an optional group in braces, a named wildcard or a quoted name. */
const EXPRESS_5_SYNTAX = /(?<!\\)\{(?!\d+,?\d*\})|\/\*[a-z_]|:"/i;
const REGEXP_SYNTAX = /^([\\()[\]?+|^$]|\{\d.*)$/;

/** Parses a route's path as the server's router does. */
export function readPath(path: string, driver: Driver): PathReading {
  const tokens = driver === 'koa' ? tokenizeKoaPath(path) : tokenize(path);
  if (!tokens) return { problem: 'regexp' };
  if (driver === 'express' && EXPRESS_5_SYNTAX.test(path) && serverOf(driver) === 'express 4')
    return { problem: 'express 5' };
  return countForms(tokens) > LIMITS.pathForms ? { problem: 'limit' } : { forms: expand(tokens) };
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
      const variable = readVariable(key, capture, star !== undefined, 'express');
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
