import { isBinary, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { copyJson, isObject, setOwn } from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { Input } from './endpoints';
import type { Address, Field } from './fields';
import { isFitting, OWN_UUID, textFor } from './texts';

/** Stands for a value that is left out. */
export const ABSENT = Symbol('absent');

const AWKWARD = 'Zoë O\'Brien & "Søn", 50% (off) 😀';
const NOT_VALID = 'not valid!';
const [LONGEST_TEXT, LONGEST_LIST, MOST_ENUM_VALUES] = [10_000, 200, 12];

/** An id that no row has, in the form that a schema, or else a real id, has. */
export function unknownKey(schema: Schema, real?: unknown): unknown {
  const number = Math.min(987_654_321, schema.maximum ?? Infinity);
  if (kindOf(schema.type) === 'number' || (!schema.type && typeof real === 'number')) return number;
  const uuid = `${OWN_UUID}ffffffffffff`;
  const like = /^\d+$/.test(String(real))
    ? String(number)
    : /^[\da-f]{24}$/.test(String(real))
      ? 'f'.repeat(24)
      : uuid;
  const candidates =
    schema.format && schema.format !== 'uuid'
      ? []
      : schema.format
        ? [uuid]
        : [like, String(number), 'f'.repeat(24)];
  return candidates.find((text) => isFitting(text, schema)) ?? textFor(schema, '', number);
}

/** The other values to try in a field that holds a row's id. None of them can be another row's. */
export function changesOfKey({ schema }: Field, current: unknown): unknown[] {
  return [unknownKey(schema, current), 'not-an-id'];
}

/** The other values to try in a field: on both sides of each of its rules. */
export function changesOf({ schema, address, isRequired }: Field, current: unknown): unknown[] {
  const isElement = typeof address.at(-1) === 'number';
  const absent = isRequired && !isElement && address[0] !== 'path' ? [ABSENT] : [];
  // The JSON parser itself refuses a body that is null or a scalar.
  if (address.length === 1)
    return [...absent, ...(schema.type === 'array' ? listChanges(schema, current) : [])];
  if (isBinary(schema)) return [...absent, ''];
  return [...absent, null, ...byType(schema, current)];
}

/** The values of a field that has few, for trying in pairs. */
export function settingsOf({ enum: values, type }: Schema): unknown[] {
  return (
    values?.filter((value) => value !== null).slice(0, MOST_ENUM_VALUES) ??
    (type === 'boolean' ? [true, false] : [])
  );
}

function byType(schema: Schema, current: unknown): unknown[] {
  const settings = settingsOf(schema);
  if (settings.length > 0) return [...settings, typeof settings[0] === 'number' ? 987_654_321 : NOT_VALID];
  if (kindOf(schema.type) === 'number') return [...numberChanges(schema), NOT_VALID];
  if (schema.type === 'string') return [...textChanges(schema), 12_345];
  // A list in place of an object passes routing-controllers everywhere, and is tried once for the whole app.
  return schema.type === 'array'
    ? [...listChanges(schema, current), NOT_VALID]
    : schema.type
      ? [{}, NOT_VALID]
      : [];
}

function numberChanges({ minimum, maximum }: Schema): number[] {
  const around = (bound: number | undefined, outwards: number): number[] =>
    bound === undefined ? [] : [bound, bound + outwards];
  return [
    ...around(minimum, -1),
    ...around(maximum, 1),
    0,
    -1,
    1.5,
    ...(maximum === undefined ? [1_000_000] : []),
  ];
}

function textChanges({ minLength, maxLength, format, pattern }: Schema): string[] {
  const lengths = [
    ...(minLength ? [minLength, minLength - 1] : []),
    ...(maxLength === undefined ? [300] : [maxLength, maxLength + 1]),
  ];
  const texts = lengths.filter((length) => length <= LONGEST_TEXT).map((length) => 'a'.repeat(length));
  return [
    '',
    ...((format ?? pattern) ? [NOT_VALID] : []),
    ...texts,
    ' ',
    AWKWARD.slice(0, Math.min(maxLength ?? Infinity, AWKWARD.length - 3)),
    AWKWARD,
  ];
}

function listChanges({ minItems, maxItems }: Schema, current: unknown): unknown[][] {
  const elements = Array.isArray(current) ? current : [];
  const lengths = [
    0,
    2,
    ...(minItems ? [minItems - 1] : []),
    ...(maxItems === undefined ? [] : [maxItems, maxItems + 1]),
  ];
  return lengths
    .filter((length) => length === 0 || (elements.length > 0 && length <= LONGEST_LIST))
    .map((length) => Array.from({ length }, (_, index) => copyJson(elements[index % elements.length])));
}

/** Sets one value of a request, or takes it out. False if the request has no such place. */
export function change(input: Input, address: Address, value: unknown): boolean {
  const holder = valueAt(input, address.slice(0, -1));
  const key = String(address.at(-1));
  if (!isObject(holder) && !Array.isArray(holder)) return false;
  if (value === ABSENT) Reflect.deleteProperty(holder, key);
  else setOwn(holder as Record<string, unknown>, key, value);
  return true;
}
