import {
  canonicalJson,
  compact,
  copyJson,
  getOwn,
  isEmptyObject,
  isObject,
  mapValues,
  unlessEmpty,
} from '../../support/json';
import { distinctBy } from '../../support/lists';
import type { ReportOption } from '../../support/option-rules';
import { valueAt } from '../../support/pointer';
import { mapSchemas } from '../grammar';
import { COMPONENT_SCHEMAS } from '../references';
import { addOverlay, OVERLAY } from '../overlay';
import type { Reference, OpenApiOverlay, Schema, SchemaType } from '../swagger';
import { BOUNDS, isOnlyNull } from '../to-openapi3/dialects';
import { addTypes, addUnion } from './from-unions';
import { sortKeywords } from './keywords';

/** How schemas are brought down to Swagger's dialect. */
export interface SchemaTranslation {
  /** The schema for a `$ref`. */
  reference(target: string): Schema;
  /** What a `$ref` names, as it was written. */
  targetOf?: (target: string) => unknown;
  /**
   * Set for what people write beside decorators, as opposed to a whole document. Our extensions then have their
   * meaning, `nullable` has the one that is meant, and a faulty keyword is reported here and left out.
   */
  refuse?: ReportOption;
}

/** An OpenAPI 3.0 or 3.1 schema, or a JSON Schema, in Swagger 2.0's dialect. */
export function fromSchema(written: unknown, translation: SchemaTranslation): Schema {
  if (!isObject(written)) return written === false ? { [OVERLAY]: { not: {} } } : {};
  const convert = (child: unknown): Schema => fromSchema(child, translation);
  const { known, riding } = sortKeywords(written, translation.refuse);
  const { $ref, type, nullable, deprecated, const: constant, propertyNames, oneOf, anyOf, ...rest } = known;
  const types = [type ?? []].flat() as SchemaType[];
  const solid = types.filter((each) => each !== 'null');
  const values = 'const' in known ? [constant] : (known.enum as unknown[] | undefined);
  const { discriminator, ...keywords } = rest;
  const { additionalProperties, ...children } = mapSchemas('keywords3', keywords, convert);
  const result = compact<Schema>({
    ...(typeof $ref === 'string' && translation.reference($ref)),
    ...(solid.length === 1 && { type: solid[0] }),
    ...children,
    discriminator: discriminator as string | undefined,
    additionalProperties: (typeof rest.additionalProperties === 'boolean'
      ? rest.additionalProperties
      : additionalProperties) as Schema | undefined,
    required: unlessEmpty([...new Set(known.required as string[] | undefined)]),
    enum:
      isOnlyNull({ type }) && values?.includes(null) !== false
        ? [null]
        : values && distinctBy(values, canonicalJson),
    ...compact({
      'x-deprecated': deprecated as boolean | undefined,
      'x-propertyNames': propertyNames === undefined ? undefined : convert(propertyNames),
    }),
  });
  if (result.type === 'array') result.items ??= {};
  if (Array.isArray(written['x-oneOf']) && translation.refuse)
    result['x-oneOf'] = written['x-oneOf'].map(convert);
  if (nullable === true || types.includes('null')) result['x-nullable'] = true;
  for (const [limit, flag] of BOUNDS) moveExclusiveBound(result, limit, flag);

  const overlay = mapSchemas('keywords3', withMappingReferences(riding), convert);
  const hasNullType = result['x-nullable'] === true && types.length > 0;
  const alternatives = {
    oneOf,
    anyOf,
    isOpenChoice: written['x-oneOf'] === true,
    mayAdmitNull: types.length === 0 || hasNullType,
    targetOf: translation.targetOf,
  };
  const { schema: union, refusesNull } = addUnion(result, alternatives, overlay, convert);
  // To a validator, a nullable type does not open an enum or an allOf beside it.
  const restRefusesNull = refusesNull || Boolean(known.allOf ?? $ref) || values?.includes(null) === false;
  const isPinned = hasNullType && restRefusesNull && !translation.refuse;
  if (isPinned) overlay.nullable = true;
  if (isPinned && solid.length === 0) overlay.type = 'null';
  if (solid.length > 1) addTypes(union, isPinned ? [...solid, 'null'] : solid);
  // Swagger's tools refuse a required property that is not listed.
  const listed = union.required?.filter((key) => !union.properties || Object.hasOwn(union.properties, key));
  if (!translation.refuse && listed?.length !== union.required?.length)
    [overlay.required, union.required] = [union.required, unlessEmpty(listed)];
  return withKeywordsRiding(compact(union), overlay);
}

/** Swagger has the bound in `minimum`, and a flag that may stand only beside it. Of two bounds the tighter counts. */
function moveExclusiveBound(
  result: Schema,
  limit: 'minimum' | 'maximum',
  flag: 'exclusiveMinimum' | 'exclusiveMaximum',
): void {
  const [inclusive, exclusive]: [number | undefined, unknown] = [result[limit], result[flag]];
  if (typeof exclusive !== 'number') {
    if (inclusive === undefined) delete result[flag];
  } else if (
    inclusive !== undefined &&
    (limit === 'minimum' ? inclusive > exclusive : inclusive < exclusive)
  ) {
    delete result[flag];
  } else {
    Object.assign(result, { [limit]: exclusive, [flag]: true });
  }
}

function withMappingReferences(riding: OpenApiOverlay): OpenApiOverlay {
  const mapping = valueAt(riding, ['discriminator', 'mapping']);
  if (!isObject(mapping)) return riding;
  const toTarget = (target: unknown): Reference => ({
    $ref:
      /^[\w.-]+$/.test(String(target)) && !/\.(json|ya?ml)$/.test(String(target))
        ? COMPONENT_SCHEMAS + String(target)
        : String(target),
  });
  return {
    ...riding,
    discriminator: { ...(riding.discriminator as object), mapping: mapValues(mapping, toTarget) },
  };
}

/** Swagger has room for one example, and for a discriminator that is a required property. */
function withKeywordsRiding(result: Schema, overlay: OpenApiOverlay): Schema {
  const { examples, discriminator } = overlay;
  if (Array.isArray(examples) && examples.length > 0) {
    if (result.example === undefined && examples.length === 1) delete overlay.examples;
    if (result.example === undefined) result.example = copyJson(examples[0]);
  }
  const tag = valueAt(discriminator, ['propertyName']);
  if (typeof tag === 'string' && getOwn(result.properties, tag) && result.required?.includes(tag))
    result.discriminator = tag;
  if (!isEmptyObject(overlay)) addOverlay(result, overlay);
  if (result.$ref === undefined || Object.keys(result).length === 1) return result;
  const { $ref, allOf = [], ...siblings } = result;
  return { ...siblings, allOf: [{ $ref }, ...allOf] };
}
