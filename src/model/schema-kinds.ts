import type { Schema } from './swagger';

/** The keywords that bound a value of a given type, in a schema and in a parameter alike. */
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
