import { LIMITS } from '../../support/limits';
import { valueAt } from '../../support/pointer';
import { show } from '../../support/wording';
import { parseJson } from './json-syntax';
import type { FileData } from './read-yaml';
import { parseErrorAt, tooDeepAt, type SwaggerParseError } from './source';

const [QUOTE, BACKSLASH, COLON] = ['"', '\\', ':'].map((character) => character.charCodeAt(0));

/** Reads JSON, and rejects what `JSON.parse` would silently lose, such as a duplicate key. */
export function readJson(text: string): FileData {
  const data = parseJson(text);
  // Counting keys is quick. Only a file whose counts differ is scanned token by token, to find the place.
  if (keysIn(data, 1) !== keysInText(text)) throw firstError(text);
  return {
    data,
    sourceTextAt(keys) {
      for (const { token, path } of tokensOf(text)) {
        if (
          /^[-\d]/.test(token) &&
          path.length === keys.length &&
          keys.every((key, index) => path[index] === key)
        )
          return token;
      }
      return valueAt(data, keys);
    },
  };
}

/** The number of keys in a value; NaN if it is nested too deeply or has an infinite number. */
function keysIn(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return value === Infinity || value === -Infinity ? NaN : 0;
  if (depth > LIMITS.nesting) return NaN;
  let count = 0;
  if (Array.isArray(value)) for (const element of value) count += keysIn(element, depth + 1);
  else for (const key in value) count += 1 + keysIn((value as Record<string, unknown>)[key], depth + 1);
  return count;
}

/** The number of keys in valid JSON, where each colon outside a string follows a key. */
function keysInText(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COLON) count++;
    else if (code === QUOTE) at = endOfString(text, at);
  }
  return count;
}

function endOfString(text: string, start: number): number {
  let end = start;
  let backslashes: number;
  do {
    end = text.indexOf('"', end + 1);
    for (backslashes = 0; text.charCodeAt(end - backslashes - 1) === BACKSLASH;) backslashes++;
  } while (backslashes % 2 === 1);
  return end;
}

/** The keys, numbers and opening brackets of valid JSON, each with the keys that lead to it. An array adds ''. */
function* tokensOf(text: string): Generator<{ token: string; offset: number; path: readonly string[] }> {
  const pattern = /["{}[\]]|-?\d[\d.eE+-]*/g;
  const colon = /\s*:/y;
  const path: string[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [token] = match;
    if (token === '{' || token === '[') path.push('');
    if (token === '}' || token === ']') path.pop();
    if (token === '"') {
      pattern.lastIndex = colon.lastIndex = endOfString(text, match.index) + 1;
      if (!colon.test(text)) continue;
      path[path.length - 1] = JSON.parse(text.slice(match.index, pattern.lastIndex));
    }
    yield { token, offset: match.index, path };
  }
}

function firstError(text: string): SwaggerParseError {
  const seen: Set<string | undefined>[] = [];
  for (const { token, offset, path } of tokensOf(text)) {
    if (path.length > LIMITS.nesting) return tooDeepAt(text, offset);
    if (token === '{') seen[path.length] = new Set();
    if (Math.abs(Number(token)) === Infinity)
      return parseErrorAt(text, offset, `${token} is too large for a number. Put it in quotes.`);
    if (token !== '"') continue;
    if (seen[path.length]?.has(path.at(-1)))
      return parseErrorAt(text, offset, `Cannot read this: duplicated key ${show(path.at(-1))}.`);
    seen[path.length]?.add(path.at(-1));
  }
  return parseErrorAt(text, 0, 'Cannot read this as JSON.');
}
