import { apiDocsError } from './errors';
import { LIMITS } from './limits';
import { compareText } from './names';
import { toPointer } from './pointer';

/** Whether a value is an object, and not an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether a value is an object literal, from this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Reads an own property only. A key that users chose may be `constructor`. */
export function getOwn<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Sets an own property. A key that users chose may be `__proto__`. */
export function setOwn<T>(record: Record<string, T>, key: string, value: NoInfer<T>): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A record with the same keys and new values. */
export function mapValues<T, U>(
  record: Readonly<Record<string, T>>,
  convert: (value: T, key: string) => U,
): Record<string, U> {
  const converted: Record<string, U> = {};
  for (const [key, value] of Object.entries(record)) setOwn(converted, key, convert(value, key));
  return converted;
}

/** An object without its undefined fields. */
export function compact<T extends object>(object: T): T {
  const fields: Record<string, unknown> = {};
  for (const key of Object.keys(object)) {
    const value = object[key as keyof T];
    if (value !== undefined) setOwn(fields, key, value);
  }
  return fields as T;
}

/** Orders entries by key, the same in every locale. */
export function byKey(a: readonly [string, unknown], b: readonly [string, unknown]): number {
  return compareText(a[0], b[0]);
}

/** Whether a key names a vendor extension. */
export function isExtension(key: string): key is `x-${string}` {
  return key.startsWith('x-');
}

/** A deep copy as plain JSON data. Throws an `ApiDocsError` that points at what JSON cannot hold. */
export function copyJson<T>(value: T): T {
  return typeof value === 'string' ? value : (copyValue(value, [], []) as T);
}

function copyValue(value: unknown, parents: object[], keys: (string | number)[]): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'object') return copyObject(value, parents, keys);
  if (value === undefined || Number.isFinite(value)) return value;
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  const what = typeof value === 'function' ? 'A function' : `The ${typeof value} ${String(value)}`;
  throw apiDocsError('not-json', toPointer(keys), `${what} has no exact JSON form. Write it as a string.`);
}

function copyObject(value: object, parents: object[], keys: (string | number)[]): unknown {
  if (parents.includes(value)) {
    throw apiDocsError('not-json', toPointer(keys), 'The value is circular. Use a copy without the cycle.');
  }
  if (parents.length >= LIMITS.nesting) {
    const message = `The value is deeper than the nesting limit of ${LIMITS.nesting} levels. Flatten it.`;
    throw apiDocsError('limit', toPointer(keys.slice(0, 8)), message);
  }
  parents.push(value);
  const source = isPlainObject(value) ? value : jsonFormOf(value, keys);
  let copy = source;
  if (Array.isArray(source)) {
    copy = source.map((element, index) => copyChild(element, index, parents, keys) ?? null);
  } else if (isObject(source)) {
    const fields: Record<string, unknown> = {};
    for (const key of Object.keys(source)) {
      const field = copyChild(source[key], key, parents, keys);
      if (field !== undefined) setOwn(fields, key, field);
    }
    copy = fields;
  }
  parents.pop();
  return copy;
}

function copyChild(
  value: unknown,
  key: string | number,
  parents: object[],
  keys: (string | number)[],
): unknown {
  keys.push(key);
  const copy = copyValue(value, parents, keys);
  keys.pop();
  return copy;
}

function jsonFormOf(value: object, keys: (string | number)[]): unknown {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof RegExp || (value instanceof Date && Number.isNaN(value.getTime()))) {
    throw apiDocsError(
      'not-json',
      toPointer(keys),
      `${String(value)} has no JSON form. Write it as a string.`,
    );
  }
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
}

/** Replaces an object's fields in place, so that every reference to it sees the change. */
export function replaceContent(target: object, content: object): void {
  for (const key of Object.keys(target)) delete (target as Record<string, unknown>)[key];
  Object.assign(target, content);
}

/** Whether a value is a number that JSON can hold. */
export function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Whether a value is an object with no keys. */
export function isEmptyObject(value: unknown): boolean {
  return isObject(value) && Object.keys(value).length === 0;
}

/** The given list or record, or undefined if it is empty. */
export function unlessEmpty<Filled extends object>(value: Filled | undefined): Filled | undefined {
  return value && Object.keys(value).length > 0 ? value : undefined;
}

/** The fields of an object whose keys pass a test. */
export function pickFields<Source extends object>(
  source: Source,
  test: (key: string) => boolean,
): Partial<Source> {
  return Object.fromEntries(Object.entries(source).filter(([key]) => test(key))) as Partial<Source>;
}

/** JSON text that is equal for equal values, whatever the order of their keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, part) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(byKey)) : part,
  );
}
