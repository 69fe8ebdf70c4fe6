import { isOpen, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { getOwn } from '../../support/json';
import type { Column } from './orm';

/** Corrects an object's schema by the columns behind its properties, which are given by the properties' names. */
export function applyColumns(schema: Schema, columns: ReadonlyMap<string, Column>): void {
  for (const [name, { isNullable, holdsOnly, hasUnlistedSiblings }] of columns) {
    const property = getOwn(schema.properties, name);
    if (!property) continue;
    if (isNullable && !isOpen(property)) property['x-nullable'] = true;
    if (holdsOnly) correctFormat(itemsOf(property) ?? property, holdsOnly);
    if (hasUnlistedSiblings) schema.additionalProperties ??= {};
  }
  const required = schema.required?.filter((name) => !columns.get(name)?.isOptional) ?? [];
  if (required.length > 0) schema.required = required;
  else delete schema.required;
}

/** A property typed `Date` is loaded as `2024-05-17`, but `save()` returns the `Date` it was given, so no format fits. */
function correctFormat(value: Schema, part: Column['holdsOnly']): void {
  if (value.format === 'date-time') delete value.format;
  else if (part === 'date' && value.type === 'string' && !value.pattern) value.format ??= 'date';
}
