// Ids that no resource has, for testing how an operation handles a missing resource.
import { kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { fitsSchema, isMadeUp, MADE_UP_UUID_PREFIX, textFor } from './texts';

const UNKNOWN_NUMBER = 987_654_321;
const UNKNOWN_UUID = `${MADE_UP_UUID_PREFIX}ffffffffffff`;
const UNKNOWN_OBJECT_ID = 'f'.repeat(24);

/**
 * An id that fits a schema and that no resource has, in the form of the real id if one is known.
 * Undefined if the schema allows so few ids that each could be taken, as under `maximum: 30`.
 */
export function unknownId(schema: Schema, realId?: unknown): string | number | undefined {
  if (kindOf(schema.type) === 'number' || (!schema.type && typeof realId === 'number'))
    return UNKNOWN_NUMBER < (schema.maximum ?? Infinity) ? UNKNOWN_NUMBER : undefined;
  if (schema.format === 'uuid') return UNKNOWN_UUID;
  const usualForms = schema.format ? [] : [formOf(String(realId)), String(UNKNOWN_NUMBER), UNKNOWN_OBJECT_ID];
  const text = textFor(schema, '', UNKNOWN_NUMBER);
  return usualForms.find((id) => fitsSchema(id, schema)) ?? (isMadeUp(text) ? text : undefined);
}

function formOf(realId: string): string {
  if (/^[\da-f]{24}$/.test(realId)) return UNKNOWN_OBJECT_ID;
  return /^\d+$/.test(realId) ? String(UNKNOWN_NUMBER) : UNKNOWN_UUID;
}
