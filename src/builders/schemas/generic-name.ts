import { definitionName } from '../../model/components';
import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';
import { capitalize } from '../../support/names';
import { scalarNameOf } from './scalars';
import type { Scope } from './scope';

const NAMEABLE = new Set([
  '$ref',
  'type',
  'format',
  'items',
  'additionalProperties',
  'x-nullable',
  'x-oneOf',
]);

/**
 * The name of a generic, made from its parts: `PageOfUserList`. A part that has no short description is named after its
 * place.
 */
export function genericName(base: Schema, parts: Schema[], scope: Scope): string {
  const label = (schema: Schema): string => labelOf(schema, scope) ?? scope.name;
  return `${label(base)}Of${parts.map(label).join('And')}`;
}

/** How a schema reads in a generic's name, such as `UserList`. Undefined if no name describes it. */
export function labelOf(schema: Schema, scope: Scope): string | undefined {
  const { $ref, additionalProperties: values, 'x-nullable': nullable, 'x-oneOf': union } = schema;
  const join = (schemas: Schema[], before: string, after: string): string | undefined => {
    const labels = schemas.map((each) => labelOf(each, scope));
    return labels.includes(undefined) ? undefined : before + labels.join('Or') + after;
  };
  if (!Object.keys(schema).every((key) => NAMEABLE.has(key))) return undefined;
  if (nullable) return join([{ ...schema, 'x-nullable': false }], 'Nullable', '');
  if ($ref !== undefined) return scope.build.registry.find($ref)?.request.name ?? definitionName($ref);
  if (union) return join(union, '', '');
  if (isObject(values)) return join([values], '', 'Map');
  const items = itemsOf(schema);
  return items ? join([items], '', 'List') : scalarNameOf(schema)?.split('-').map(capitalize).join('');
}
