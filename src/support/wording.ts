import { inspect } from 'node:util';

/** Formats a user's value for a message. */
export function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 12, maxStringLength: 80 });
}

/** A "Did you mean" sentence with the valid name that is nearest to a wrong one. */
export function suggest(wrong: unknown, valid: Iterable<string>): string {
  const names = [...valid];
  if (names.length === 0) return 'There are none to choose from.';
  const { closest, distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const text = String(wrong);
  const nearest = closest(text, names);
  if (distance(text.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, text.length / 3)) {
    return `Did you mean '${nearest}'?`;
  }
  return `The nearest is '${nearest}', of: ${listSome(names, 12)}.`;
}

/** Joins the first few names of a list, and says how many more there are. */
export function listSome(names: readonly string[], most: number): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + rest;
}
