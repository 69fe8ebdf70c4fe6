import { kindOf, VALUE_KEYWORDS } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { replaceContent } from '../../support/json';

/** The keywords that are combined with the schema's own value. Any other keyword replaces it. */
const MERGED = new Set([
  'type',
  ...VALUE_KEYWORDS.filter((key) => key !== 'format' && key !== 'uniqueItems'),
]);

/** Adds a constraint to a schema, in place. The constraint's type wins over the reflected one. */
export function tighten(schema: Schema, constraint: Schema): void {
  const { type, minimum, maximum, exclusiveMinimum, exclusiveMaximum, enum: values } = constraint;
  const { minLength, maxLength, minItems, maxItems, pattern, multipleOf } = constraint;
  if (type !== undefined) tightenType(schema, type);
  if (values) tightenEnum(schema, values, type !== undefined);
  if (minimum !== undefined) tightenBound(schema, 'minimum', minimum, exclusiveMinimum);
  if (maximum !== undefined) tightenBound(schema, 'maximum', maximum, exclusiveMaximum);
  if (minLength !== undefined) schema.minLength = Math.max(schema.minLength ?? 0, minLength);
  if (maxLength !== undefined) schema.maxLength = Math.min(schema.maxLength ?? Infinity, maxLength);
  if (minItems !== undefined) schema.minItems = Math.max(schema.minItems ?? 0, minItems);
  if (maxItems !== undefined) schema.maxItems = Math.min(schema.maxItems ?? Infinity, maxItems);
  if (pattern !== undefined) addRule(schema, 'pattern', pattern);
  if (multipleOf !== undefined) addRule(schema, 'multipleOf', multipleOf);
  for (const key in constraint) {
    if (!MERGED.has(key)) Reflect.set(schema, key, constraint[key as keyof Schema]);
  }
}

function tightenType(schema: Schema, type: Schema['type']): void {
  if (schema.type === type || (type === 'object' && (schema.$ref ?? schema['x-oneOf']))) return;
  if (kindOf(schema.type) !== kindOf(type))
    replaceContent(schema, schema['x-nullable'] ? { type, 'x-nullable': true } : { type });
  else schema.type = 'integer';
}

function tightenEnum(schema: Schema, values: unknown[], haveOneType: boolean): void {
  const shared = schema.enum?.filter((member) => values.includes(member));
  schema.enum = shared?.length ? shared : values;
  // When the values have several types, the reflected type describes only some of them.
  if (!haveOneType) delete schema.type;
}

function tightenBound(
  schema: Schema,
  bound: 'minimum' | 'maximum',
  value: number,
  isExclusive = false,
): void {
  const current = schema[bound];
  if (current !== undefined && (bound === 'minimum' ? value < current : value > current)) return;
  const flag = bound === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum';
  schema[bound] = value;
  if (isExclusive) schema[flag] = true;
  else if (value !== current) delete schema[flag];
}

/** Adds a keyword that a schema can have only once. Further values go into `allOf`. */
function addRule<Key extends 'pattern' | 'multipleOf'>(schema: Schema, key: Key, value: Schema[Key]): void {
  if (schema[key] === undefined) schema[key] = value;
  else if (schema[key] !== value) (schema.allOf ??= []).push({ [key]: value });
}
