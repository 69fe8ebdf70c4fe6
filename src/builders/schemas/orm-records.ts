import type { Schema } from '../../model/swagger';
import type { ObjectType, TypeEntry } from '../../source/format';
import type { Scope } from './scope';
import { sourceObjectSchema } from './source-objects';
import { sourceSchema, unsendable, type Position } from './source-schema';

/** The schema of an ORM's record, such as a row or a document. `entry` is given when it has a name. */
export function recordSchema(
  { record, raw, transformedIn, ...type }: ObjectType,
  entry: TypeEntry | undefined,
  scope: Scope,
  position: Position,
): Schema {
  const orm = scope.build.orms.named(record ?? '');
  const isResponse = scope.usage.direction === 'response';
  const usesToJson = !isResponse || !scope.usage.transform;
  if (!usesToJson && !raw) {
    const message = `${type.opaque} is sent as its inner fields, or as {}. class-transformer ignores its toJSON. ${orm.remedy}.`;
    return unsendable({ type: 'object' }, message, scope);
  }
  if (type.json) return sourceObjectSchema(type, entry, scope, position);
  if (isResponse && transformedIn) {
    const message = `${type.opaque} is rewritten by a transform in ${transformedIn}, so it is left open. Copy its fields into an object of your own, or declare the response with @ApiResponse({ type }).`;
    return scope.flagged({ type: 'object' }, { code: 'transformed-document', message });
  }

  const original = raw?.of === undefined ? undefined : scope.build.source?.entryNamed(raw.of);
  // Where the record is sent by its built-in toJSON, its model fits the plain copy too, and one model serves both.
  if (original && usesToJson && !hasOwnToJson(original))
    return sourceSchema({ kind: 'ref', id: original.id }, scope, position);
  const members = type.members.map((member) => ({
    ...member,
    type: orm.serializedType?.(member.type) ?? member.type,
  }));
  // A query or a plugin can add fields that no type shows, so the object admits others.
  return sourceObjectSchema(
    { kind: 'object', members, values: 'unknown' },
    entry ?? original,
    scope,
    position,
  );
}

function hasOwnToJson({ type }: TypeEntry): boolean {
  return typeof type === 'object' && type.kind === 'object' && type.json !== undefined;
}
