// What the names in paths and fields say of the rows that they are about.
import type { Endpoint } from '../requests/endpoints';

const VERBS = /^(create|add|new|insert|save|update|edit|delete|remove|get|find|by-?id|details?)$/i;
const SIGNING_UP = /^(register|sign-?up)$/i;

/** A word as it is compared: `order-items` and `orderItem` are one. */
export function nounOf(word: string): string {
  const plain = word.replace(/[^a-z\d]/gi, '').toLowerCase();
  return plain
    .replace(/ies$/, 'y')
    .replace(/(ss|us|x|ch|sh)es$/, '$1')
    .replace(/(?<![su])s$/, '')
    .replace(/ie$/, 'y');
}

/** What a path's rows are, up to one of its variables or to its end. */
export function nounInPath(path: string, variable?: string): string {
  const before = variable === undefined ? path : path.slice(0, path.indexOf(`{${variable}}`));
  const word = before
    .split('/')
    .findLast((segment) => segment !== '' && !segment.includes('{') && !VERBS.test(segment));
  return SIGNING_UP.test(word ?? '') ? 'user' : nounOf(word ?? '');
}

/** For `id`, an empty noun; for `bookId`, `book_ids` and `bookUuid`, `book`; for any other name, undefined. */
export function nounInKey(name: string): string | undefined {
  if (/^_?(id|uuid)s?$/i.test(name)) return '';
  const match = /^(.+?)(?:(?:Id|ID|Uuid|UUID)|[_-](?:id|uuid))s?$/.exec(name);
  return match ? nounOf(match[1] ?? '') : undefined;
}

/** Whether an operation only reads. */
export function isRead({ method }: Endpoint): boolean {
  return method === 'get' || method === 'head' || method === 'options';
}

/** Whether a name is that of a credential. */
export function isSecret(name: string): boolean {
  return /token|password|secret|authorization|api[-_]?key|cookie|session|jwt/i.test(name);
}
