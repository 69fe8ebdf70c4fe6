import { propertyRecords } from '../../decorators/model-keys';
import { ApiIgnore, modelOptions } from '../../decorators/models';
import { valueOf } from '../../decorators/store';
import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import { notesOf } from '../../source/metadata';
import type { Member, ObjectType, SourceType, TypeEntry } from '../../source/format';
import { alternativesOf, unionOf, without } from '../../source/unions';
import { setOwn } from '../../support/json';
import { applyColumns } from '../orms/apply-columns';
import type { Column } from '../orms/orm';
import { classReference } from './class-reference';
import { recordSchema } from './orm-records';
import { Scope } from './scope';
import { sourceSchema, unsendable, withNotes, type Position } from './source-schema';
import { schemaOf } from './type-schema';
import { wireNames } from './wire-names';

/** The schema of an object type in the source, as the server sends or receives it. `entry` is given when it has a name. */
export function sourceObjectSchema(
  type: ObjectType,
  entry: TypeEntry | undefined,
  scope: Scope,
  position: Position,
): Schema {
  if (type.record) return recordSchema(type, entry, scope, position);
  const { source, substitutes } = scope.build;
  const { direction, transform } = scope.usage;
  const { model, problem } =
    type.class === undefined || !source
      ? { model: undefined, problem: undefined }
      : source.classFor(type.class);
  if (model && substitutes.has(model)) return schemaOf(model, scope);
  // class-transformer copies an object's fields, and so takes its toJSON away.
  const usesToJson = direction === 'response' ? !transform : type.opaque !== undefined;
  if (type.json && usesToJson) return jsonFormSchema(type.json, entry, scope);
  if (type.opaque !== undefined) {
    const remedy = type.json
      ? 'class-transformer ignores its toJSON. Convert it, or add @Transform'
      : 'Convert it';
    return direction === 'request'
      ? {}
      : unsendable(
          { type: 'object' },
          `${type.opaque} is sent as its inner fields, or as {}. ${remedy}.`,
          scope,
        );
  }
  const hasDiscriminator = model !== undefined && modelOptions(model).discriminator !== undefined;
  if (type.subclasses?.length && direction === 'response' && !hasDiscriminator)
    return sourceSchema(unionOf(type.subclasses), scope, position);
  if (model) {
    if (problem) scope.build.report.warn(problem);
    const isOwnType = source?.declarationOf(model)?.type === entry?.id && entry !== undefined;
    return classReference(model, scope, {
      instantiation: isOwnType
        ? undefined
        : { name: entry?.name, type, doc: entry?.doc, isWrapper: entry?.isWrapper },
    });
  }
  if (problem) return scope.flagged({ type: 'object' }, problem);

  const naming = {
    name: entry?.name,
    declaredIn: entry?.file,
    isInferred: true,
    isObject: true,
    isWrapper: entry?.isWrapper,
  };
  if (!entry)
    return position === 'inside' || type.members.length === 0
      ? membersSchema(type, scope)
      : scope.define(type, naming, (inside) => membersSchema(type, inside));
  const own = new Scope(scope.build, entry.name, entry.name, scope.usage);
  return own.define(entry, naming, () => withNotes(membersSchema(type, own), notesOf(entry.doc), own));
}

/** `toJSON` may return an object that holds the class again, so its result gets a definition. */
function jsonFormSchema(json: SourceType, entry: TypeEntry | undefined, scope: Scope): Schema {
  if (typeof json === 'string' || !entry) return sourceSchema(json, scope.into(), 'inside');
  if (json.kind === 'ref' && json.id === entry.id) return { type: 'object' };
  const own = new Scope(scope.build, entry.name, entry.name, scope.usage);
  return own.define(json, { name: entry.name, isInferred: true }, () => sourceSchema(json, own, 'inside'));
}

function membersSchema({ members, values }: ObjectType, scope: Scope): Schema {
  const { direction, transform } = scope.usage;
  if (direction === 'response' && transform?.strategy === 'excludeAll' && members.length > 0) {
    const message =
      "Under strategy: 'excludeAll' a plain object has no @Expose, so {} is sent. Return an instance of a class with @Expose on its properties.";
    return unsendable({ type: 'object' }, message, scope);
  }
  const properties: Record<string, Schema> = {};
  const required: string[] = [];
  const columns = new Map<string, Column>();
  for (const member of members.filter((each) => isSerialized(each, scope.usage))) {
    const { key, doc } = member;
    const column = columnBehind(member, scope);
    if (column?.isNeverSent) continue;
    const type = direction === 'response' ? sentTypeOf(member) : member.type;
    const names = possibleNames(member, scope);
    for (const name of new Set(names)) {
      if (name === undefined) continue;
      if (column) columns.set(name, column);
      const inside = scope.into(key);
      setOwn(
        properties,
        name,
        withNotes(sourceSchema(without(type, 'undefined'), inside, 'inside'), notesOf(doc), inside),
      );
    }
    const isOptional = member.optional || alternativesOf(type).includes('undefined');
    if (!isOptional && names.length > 0 && names.every((name) => name === key)) required.push(key);
  }
  const schema: Schema = { type: 'object' };
  if (Object.keys(properties).length > 0) schema.properties = properties;
  if (required.length > 0) schema.required = required;
  applyColumns(schema, columns);
  if (values)
    schema.additionalProperties = sourceSchema(
      without(values, 'undefined'),
      scope.into(undefined, 'Value'),
      'inside',
    );
  return schema;
}

/** What an ORM says of a member that comes from an entity, as in `Omit<User, 'password'>` or a spread. */
function columnBehind({ key, from, copiedFrom = from }: Member, { build, usage }: Scope): Column | undefined {
  const model = copiedFrom === undefined ? undefined : build.source?.classFor(copiedFrom).model;
  return model && build.orms.columnOf(model, key, usage.direction);
}

function sentTypeOf({ type, alsoSentAs, nullish = [] }: Member): SourceType {
  return unionOf([type, ...(alsoSentAs ? [alsoSentAs] : []), ...nullish]);
}

function isSerialized({ key, form }: Member, { direction, transform }: Usage): boolean {
  if (direction === 'request') return form === undefined;
  if (transform?.excludePrefixes?.some((prefix) => key.startsWith(prefix))) return false;
  return form === undefined || form === 'getter' || (form === 'function' && transform !== undefined);
}

/** The names that a member may be sent under. A `Partial<User>` may be an instance, which its decorators apply to, or a plain object. */
function possibleNames({ key, from, form }: Member, { build, usage }: Scope): (string | undefined)[] {
  const model =
    from !== undefined && usage.direction === 'response' ? build.source?.classFor(from).model : undefined;
  if (!model) return [key];
  if (valueOf(propertyRecords(model, key), ApiIgnore)) return [];
  return [
    key,
    form === 'getter' ? undefined : key,
    usage.transform ? wireNames(model, 'response', usage.transform)(key) : key,
  ];
}
