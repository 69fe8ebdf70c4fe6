import { addOverlay } from '../../model/overlay';
import type { Schema } from '../../model/swagger';
import { notesOf, type SourceNotes } from '../../source/metadata';
import type { LeafType, ListType, SourceType, TupleType, ValuesType } from '../../source/format';
import { STALE } from '../../source/handler-join';
import { alternativesOf, unionOf, without } from '../../source/unions';
import { compact, copyJson } from '../../support/json';
import { capitalize } from '../../support/names';
import { shallowContentOf } from './content';
import { enumSchema, namedEnum, valuesSchema } from './enums';
import { Scope } from './scope';
import { sourceObjectSchema } from './source-objects';
import { sourceUnionSchema } from './source-unions';
import { addNotes } from './values';

const PLAIN: Partial<Record<LeafType, Schema>> = {
  string: { type: 'string' },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date-time' },
  object: { type: 'object' },
  null: valuesSchema([null]),
  // JSON writes undefined as null in an array. Everywhere else the caller has taken it out.
  undefined: valuesSchema([null]),
};

const BUFFER_AS_JSON: Schema = {
  type: 'object',
  properties: { type: valuesSchema(['Buffer']), data: { type: 'array', items: { type: 'integer' } } },
  required: ['type', 'data'],
};

/** Where a type is used. The server sends some values differently when they are the whole body. */
export type Position = 'body' | 'element of a body' | 'inside';

/** The schema of a type in the source, as the server sends or receives it under the settings of this scope. */
export function sourceSchema(type: SourceType, scope: Scope, position: Position): Schema {
  if (typeof type === 'string') return leafSchema(type, scope, position);
  const inner = position === 'inside' ? position : 'element of a body';
  switch (type.kind) {
    case 'ref':
      return namedSchema(type.id, scope);
    case 'literal':
      return valuesSchema([type.value]);
    case 'enum':
      return describedEnum(type, scope);
    case 'pattern':
      return { type: 'string', pattern: type.pattern };
    case 'union':
      return sourceUnionSchema(type, scope, position);
    case 'tuple':
      return tupleSchema(type, scope, inner);
    case 'object':
      return sourceObjectSchema(type, undefined, scope, position);
    default:
      return collectionSchema(type, scope, inner);
  }
}

/** A reference to the type of this name that has `@apiModel` in its doc comment, if there is exactly one. */
export function publishedTypeSchema(name: string, scope: Scope): Schema | undefined {
  const [entry, ...others] = scope.build.source?.publishedTypes(name) ?? [];
  return entry && others.length === 0 ? namedSchema(entry.id, scope) : undefined;
}

/** The schema of a value that the server cannot send as its type suggests, which brings a warning with it. */
export function unsendable(schema: Schema, message: string, scope: Scope): Schema {
  return scope.flagged(schema, { code: 'unsendable-value', message });
}

function leafSchema(type: LeafType, scope: Scope, position: Position): Schema {
  const isResponse = scope.usage.direction === 'response';
  switch (type) {
    case 'unresolved':
      return scope.flagged(
        {},
        {
          code: 'unresolved-type',
          message:
            'The compiler could not find its type, so it is left open. Correct the import, or install the package, and then run npx apidocket types again.',
        },
      );
    case 'cut':
      return scope.flagged(
        {},
        {
          code: 'type-too-large',
          message: '',
        },
      );
    case 'bigint':
      if (!isResponse) return { type: 'integer' };
      // An app can give BigInt a `toJSON`, whose result is not known here.
      return 'toJSON' in BigInt.prototype
        ? {}
        : unsendable(
            {},
            'JSON has no bigint, so the server responds with 500. Convert it to a string or a number.',
            scope,
          );
    case 'promise':
      return isResponse
        ? unsendable(
            { type: 'object' },
            'A promise inside a result is not awaited, and is sent as {}. Await it.',
            scope,
          )
        : {};
    case 'buffer':
    case 'bytes':
    case 'stream':
      if (position === 'body') return isResponse ? { type: 'file' } : { type: 'string', format: 'binary' };
      if (type === 'buffer' || !isResponse) return isResponse ? copyJson(BUFFER_AS_JSON) : {};
      return unsendable(
        { type: 'object' },
        'Bytes and streams are sent only as the whole result. Inside one, their inner fields are. Convert it to text.',
        scope,
      );
    default:
      return copyJson(PLAIN[type] ?? {});
  }
}

function describedEnum({ members }: Extract<ValuesType, { kind: 'enum' }>, scope: Scope): Schema {
  const schema = enumSchema(Object.fromEntries(members.map(([name, value]) => [name, value])), scope, true);
  const textOf = (wanted: unknown): string => members.find(([, value]) => value === wanted)?.[2] ?? '';
  if (members.some(([, , text]) => text)) schema['x-enum-descriptions'] = schema.enum?.map(textOf);
  return schema;
}

/** Swagger 2.0 has one schema for all elements, so the schema of each position goes into the `x-openapi` overlay. */
function tupleSchema({ of, least, most, fixed = 0 }: TupleType, scope: Scope, position: Position): Schema {
  const anyOf = (types: SourceType[]): Schema =>
    sourceUnionSchema(unionOf(types), scope.into(undefined, 'Item'), position);
  const schema = compact<Schema>({
    type: 'array',
    items: anyOf(of),
    minItems: least || undefined,
    maxItems: most,
  });
  if (fixed > 0)
    addOverlay(schema, {
      prefixItems: of.slice(0, fixed).map((type) => anyOf([type])),
      items: anyOf(of.slice(fixed)),
    });
  return schema;
}

function collectionSchema({ kind, of }: ListType, scope: Scope, position: Position): Schema {
  const { direction, transform } = scope.usage;
  if (kind !== 'array' && direction === 'response' && !transform) {
    return unsendable(
      { type: 'object' },
      `Without class-transformer a ${capitalize(kind)} is sent as {}. Convert it to ${kind === 'map' ? 'an object' : 'an array'}.`,
      scope,
    );
  }
  if (kind !== 'map')
    return { type: 'array', items: sourceSchema(of, scope.into(undefined, 'Item'), position) };
  return {
    type: 'object',
    additionalProperties: sourceSchema(without(of, 'undefined'), scope.into(undefined, 'Value'), 'inside'),
  };
}

function namedSchema(id: string, scope: Scope): Schema {
  const entry = scope.build.source?.entryNamed(id);
  if (!entry) return scope.flagged({}, { ...STALE, where: id });
  const { type, name, doc } = entry;
  if (typeof type === 'object' && type.kind === 'object')
    return sourceObjectSchema(type, entry, scope, 'inside');
  const inside = new Scope(scope.build, name, name, scope.usage);
  const isValue = (each: SourceType): boolean =>
    typeof each === 'object' && (each.kind === 'literal' || each.kind === 'enum');
  const naming = { name, declaredIn: entry.file, isInferred: true };
  if (alternativesOf(type).every(isValue))
    return namedEnum(sourceSchema(type, inside, 'inside'), naming, doc?.text, inside);
  return inside.define(entry, naming, () =>
    withNotes(sourceSchema(type, inside, 'inside'), notesOf(doc), inside),
  );
}

/** Adds the description, example and rules of a doc comment to a schema. */
export function withNotes(schema: Schema, notes: SourceNotes, scope: Scope): Schema {
  addNotes(schema, notes, {
    contentOf: (each) => shallowContentOf(each, scope.build),
    warn: (message, code = '') => scope.warn(code, message),
  });
  return schema;
}
