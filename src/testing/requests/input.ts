// Reads and edits the values of a request before it is encoded.
import { isObject, isPlainObject, mapValues, setOwn } from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { Input } from './endpoints';
import type { Address } from './fields';

/** Set a field to this symbol to leave it out of the request. */
export const ABSENT = Symbol('absent');

/** Sets one value of a request, or removes it. Returns false if the request has no object to hold it. */
export function setValue(input: Input, address: Address, value: unknown): boolean {
  const parent = valueAt(input, address.slice(0, -1));
  const key = String(address.at(-1));
  if (!isObject(parent) && !Array.isArray(parent)) return false;
  if (value === ABSENT) Reflect.deleteProperty(parent, key);
  else setOwn(parent as Record<string, unknown>, key, value);
  return true;
}

/** Copies the arrays and plain objects in a value, and replaces each other value with what `mapLeaf` returns. */
export function copyValue<T>(value: T, mapLeaf: (leaf: unknown) => unknown = (leaf) => leaf): T {
  if (Array.isArray(value)) return value.map((element) => copyValue(element, mapLeaf)) as T;
  if (isPlainObject(value)) return mapValues(value, (field) => copyValue(field, mapLeaf)) as T;
  return mapLeaf(value) as T;
}

/** Every value inside a value that is neither an array nor a plain object. */
export function leavesOf(value: unknown): unknown[] {
  const isContainer = Array.isArray(value) || isPlainObject(value);
  return isContainer ? Object.values(value).flatMap(leavesOf) : [value];
}

/** The addresses at which a request has a field: none if it is left out, and one for each element if it is in a list. */
export function addressesIn(input: Input, address: Address): Address[] {
  let found: Address[] = [[]];
  for (const key of address) {
    found = found.flatMap((parent) => {
      const value = valueAt(input, parent);
      const keys = typeof key === 'number' && Array.isArray(value) ? [...value.keys()] : [key];
      return keys.filter((each) => valueAt(value, [each]) !== undefined).map((each) => [...parent, each]);
    });
  }
  return found;
}

/** A copy of a request's values with one of them changed. */
export function withValue(input: Input, address: Address, value: unknown): Input {
  const copy = copyValue(input);
  setValue(copy, address, value);
  return copy;
}
