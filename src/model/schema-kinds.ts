import type { Schema } from './swagger';

/** The keywords that constrain a value of a given type, in a schema and in a parameter alike. */
export const VALUE_KEYWORDS: readonly string[] = [
  ...['format', 'enum', 'multipleOf', 'minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum'],
  ...['minLength', 'maxLength', 'pattern', 'minItems', 'maxItems', 'uniqueItems'],
];

/** A type, with integers counted as numbers: the same keywords apply to both. */
export function kindOf(type: unknown): unknown {
  return type === 'integer' ? 'number' : type;
}

/** Whether a body of this schema is raw bytes. */
export function isBinary({ type, format }: Schema): boolean {
  return type === 'file' || format === 'binary';
}

/** The schema of an array's elements; undefined for anything else. */
export function itemsOf(schema: Readonly<Schema>): Schema | undefined {
  return schema.type === 'array' && !Array.isArray(schema.items) ? (schema.items ?? {}) : undefined;
}

/** Whether a schema admits any value. */
export function isOpen(schema: Readonly<Schema>): boolean {
  return !(
    schema.type ??
    schema.$ref ??
    schema.allOf ??
    schema.enum ??
    schema['x-oneOf'] ??
    schema.properties
  );
}

/** Whether a schema is open, or an array of open items. */
export function isUnknown(schema: Readonly<Schema> | undefined): boolean {
  return schema !== undefined && isOpen(schema.type === 'array' ? (itemsOf(schema) ?? schema) : schema);
}

/** Whether a schema is of text, a number or a boolean. */
export function isScalar({ type }: Readonly<Schema>): boolean {
  return type === 'string' || type === 'boolean' || kindOf(type) === 'number';
}

/** Whether OpenAPI 3.1's keywords say that a value is raw bytes, as `format: binary` does in 3.0. */
export function holdsBytes({
  type = 'string',
  contentMediaType,
  contentEncoding,
}: Record<string, unknown>): boolean {
  const isText = /^text\/|[/+](json|xml|jwt)\b/.test(String(contentMediaType));
  return (
    type === 'string' && typeof contentMediaType === 'string' && contentEncoding === undefined && !isText
  );
}
