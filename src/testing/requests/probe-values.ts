// The values that are tried in one field, on both sides of each of its rules.
import { isBinary, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { Field } from './fields';
import { ABSENT, copyValue } from './input';

/** How a value differs from a valid one. Server errors are grouped by it. */
export type ChangeKind =
  | 'missing value'
  | 'wrong type'
  | 'number'
  | 'empty text'
  | 'text length'
  | 'unusual text'
  | 'list length'
  | 'enum member'
  | 'unknown id';

/** A value to try in a field. */
export interface ProbeValue {
  kind: ChangeKind;
  value: unknown;
}

const UNUSUAL_TEXT = 'Zoë O\'Brien & "Søn", 50% (off) 😀';
const NOT_VALID = 'not valid!';
const [LONGEST_TEXT, LONGEST_LIST, MOST_ENUM_MEMBERS] = [10_000, 200, 12];

/** The values to try in a field that holds `current` in a valid request. */
export function probeValuesFor({ schema, address, isRequired }: Field, current: unknown): ProbeValue[] {
  const isElement = typeof address.at(-1) === 'number';
  const absent = ofKind('missing value', isRequired && !isElement && address[0] !== 'path' ? [ABSENT] : []);
  // The JSON parser itself refuses a body that is null or a scalar.
  if (address.length === 1)
    return [...absent, ...(schema.type === 'array' ? listProbes(schema, current) : [])];
  if (isBinary(schema)) return [...absent, ...ofKind('empty text', [''])];
  return [...absent, ...ofKind('missing value', [null]), ...probesByType(schema, current)];
}

/** The values of an enum or a boolean; none for any other schema. */
export function membersOf({ enum: members, type }: Schema): unknown[] {
  if (members) return members.filter((member) => member !== null).slice(0, MOST_ENUM_MEMBERS);
  return type === 'boolean' ? [true, false] : [];
}

function probesByType(schema: Schema, current: unknown): ProbeValue[] {
  const members = membersOf(schema);
  const wrongType = ofKind('wrong type', [typeof members[0] === 'number' ? 987_654_321 : NOT_VALID]);
  if (members.length > 0) return [...ofKind('enum member', members), ...wrongType];
  if (kindOf(schema.type) === 'number') return [...numberProbes(schema), ...wrongType];
  if (schema.type === 'string') return [...textProbes(schema), ...ofKind('wrong type', [12_345])];
  if (schema.type === 'array') return [...listProbes(schema, current), ...wrongType];
  // A list in place of an object passes routing-controllers everywhere, so it is tried once for the whole app.
  return schema.type ? [...ofKind('missing value', [{}]), ...wrongType] : [];
}

function numberProbes({ minimum, maximum }: Schema): ProbeValue[] {
  const lower = minimum === undefined ? [] : [minimum, minimum - 1];
  const upper = maximum === undefined ? [] : [maximum, maximum + 1];
  const large = maximum === undefined ? [1_000_000] : [];
  return [...ofKind('number', [...lower, ...upper, 0, -1, ...large]), ...ofKind('wrong type', [1.5])];
}

function textProbes({ minLength, maxLength, format, pattern }: Schema): ProbeValue[] {
  const lengths = [
    ...(minLength ? [minLength, minLength - 1] : []),
    ...(maxLength === undefined ? [300] : [maxLength, maxLength + 1]),
  ];
  const texts = lengths.filter((length) => length <= LONGEST_TEXT).map((length) => 'a'.repeat(length));
  const withoutEmoji = UNUSUAL_TEXT.slice(0, Math.min(maxLength ?? Infinity, UNUSUAL_TEXT.length - 3));
  return [
    ...ofKind('empty text', ['']),
    ...ofKind('wrong type', (format ?? pattern) ? [NOT_VALID] : []),
    ...ofKind('text length', texts),
    ...ofKind('empty text', [' ']),
    ...ofKind('unusual text', [withoutEmoji, UNUSUAL_TEXT]),
  ];
}

function listProbes({ minItems, maxItems }: Schema, current: unknown): ProbeValue[] {
  const elements = Array.isArray(current) ? current : [];
  const lengths = [
    0,
    2,
    ...(minItems ? [minItems - 1] : []),
    ...(maxItems === undefined ? [] : [maxItems, maxItems + 1]),
  ];
  const lists = lengths
    .filter((length) => length === 0 || (elements.length > 0 && length <= LONGEST_LIST))
    .map((length) => Array.from({ length }, (_, index) => copyValue(elements[index % elements.length])));
  return ofKind('list length', lists);
}

/** Marks some values as one kind of change. */
export function ofKind(kind: ChangeKind, values: unknown[]): ProbeValue[] {
  return values.map((value) => ({ kind, value }));
}
