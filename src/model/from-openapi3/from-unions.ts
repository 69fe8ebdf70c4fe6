import { isEmptyObject, isObject } from '../../support/json';
import { isReference } from '../references';
import { overlayOf } from '../overlay';
import type { OpenApiOverlay, Schema, SchemaType } from '../swagger';
import { isOnlyNull } from '../to-openapi3/dialects';
import type { SchemaTranslation } from './from-schema';

const ANNOTATIONS = new Set(['title', 'description', 'default', 'example', 'readOnly', 'x-deprecated']);

/** The alternatives that a schema lists. `isOpenChoice` marks one that was converted from `x-oneOf`, so its keyword is not fixed. */
export interface WrittenUnion {
  oneOf: unknown;
  anyOf: unknown;
  isOpenChoice: boolean;
  /** False when the schema's own types refuse null, whatever the alternatives say. */
  mayAdmitNull: boolean;
  targetOf: SchemaTranslation['targetOf'];
}

/** Whether an alternative is there only to admit null. */
function isNullBranch(schema: unknown): boolean {
  if (
    !isObject(schema) ||
    !Object.keys(schema).every((key) => ['type', 'enum', 'const', 'nullable', 'allOf'].includes(key))
  )
    return false;
  if (Array.isArray(schema.allOf))
    return (
      schema.nullable === true && !schema.enum && schema.allOf.length === 1 && isNullBranch(schema.allOf[0])
    );
  if (schema.nullable === true) return isOnlyNull({ enum: schema.enum });
  return Object.keys(schema).length === 1 && isOnlyNull(schema);
}

/**
 * A schema with its alternatives as `x-oneOf`, and their keyword in the overlay. A null alternative becomes
 * `x-nullable` where that means the same. `refusesNull` is true when the alternatives may reject null.
 */
export function addUnion(
  schema: Schema,
  written: WrittenUnion,
  overlay: OpenApiOverlay,
  convert: (child: unknown) => Schema,
): { schema: Schema; refusesNull: boolean } {
  const keyword = written.oneOf ? 'oneOf' : 'anyOf';
  const listed = written[keyword];
  if (!Array.isArray(listed)) return { schema, refusesNull: false };
  if (keyword === 'oneOf' && Array.isArray(written.anyOf)) overlay.anyOf = written.anyOf.map(convert);
  const others = listed.filter((each) => !isNullBranch(each)).map(convert);
  // Null is valid only if the other keywords allow it, and under oneOf only if exactly one alternative does.
  const restAdmitsNull =
    !(schema.enum ?? schema.$ref ?? schema.allOf ?? overlay.anyOf) && written.mayAdmitNull;
  const isSoleNull =
    keyword === 'anyOf' || listed.filter((each) => mayTakeNull(each, written.targetOf)).length === 1;
  const [only] = others;
  if (!only || others.length === listed.length || !restAdmitsNull || !isSoleNull) {
    if (!written.isOpenChoice) overlay[keyword] = true;
    return {
      schema: { ...schema, 'x-oneOf': others.length === listed.length ? others : listed.map(convert) },
      refusesNull: true,
    };
  }
  if (others.length > 1) {
    overlay[keyword] = true;
    return { schema: { ...schema, 'x-oneOf': others, 'x-nullable': true }, refusesNull: false };
  }
  const mergesCleanly =
    !overlayOf(only) &&
    isEmptyObject(overlay) &&
    Object.keys(schema).every((key) => ANNOTATIONS.has(key) && !(key in only));
  const merged = mergesCleanly ? { ...only, ...schema } : { ...schema, allOf: [only] };
  return { schema: { ...merged, 'x-nullable': true }, refusesNull: false };
}

/** Adds several types as a union, since Swagger's tools accept only one type in a schema. */
export function addTypes(schema: Schema, types: SchemaType[]): void {
  const alternatives = types.map((type): Schema => {
    if (type === 'null') return { enum: [null], 'x-nullable': true };
    return type === 'array' ? { type, items: {} } : { type };
  });
  if (schema['x-oneOf']) schema.allOf = [...(schema.allOf ?? []), { 'x-oneOf': alternatives }];
  else schema['x-oneOf'] = alternatives;
}

/** Whether a schema may accept null. It is true when in doubt, but a reference that cannot be looked up counts as a model. */
function mayTakeNull(schema: unknown, targetOf: WrittenUnion['targetOf']): boolean {
  if (isReference(schema)) return targetOf !== undefined && mayTakeNull(targetOf(schema.$ref), undefined);
  return (
    !isObject(schema) ||
    schema.type === undefined ||
    schema.nullable === true ||
    [schema.type].flat().includes('null')
  );
}
