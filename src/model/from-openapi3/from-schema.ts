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
import { splitKeywords } from './keywords';

/** How schemas are converted to Swagger's dialect. */
export interface SchemaTranslation {
  /** The schema for a `$ref`. */
  reference(target: string): Schema;
  /** What a `$ref` names, as it was written. */
  targetOf?: (target: string) => unknown;
  /**
   * Set for a schema that a user wrote in code, as opposed to one in a whole document. Our extensions then apply,
   * `nullable` always allows null, and an invalid keyword is reported through this function and left out.
   */
  refuse?: ReportOption;
}

/** An OpenAPI 3.0 or 3.1 schema, or a JSON Schema, in Swagger 2.0's dialect. */
export function fromSchema(written: unknown, translation: SchemaTranslation): Schema {
  if (!isObject(written)) return written === false ? { [OVERLAY]: { not: {} } } : {};
  const convert = (child: unknown): Schema => fromSchema(child, translation);
  const { known, inOverlay } = splitKeywords(written, translation.refuse);
  const { $ref, type, nullable, deprecated, const: constant, propertyNames, oneOf, anyOf, ...rest } = known;
  const types = [type ?? []].flat() as SchemaType[];
  const nonNullTypes = types.filter((each) => each !== 'null');
  const values = 'const' in known ? [constant] : (known.enum as unknown[] | undefined);
  const { discriminator, ...keywords } = rest;
  const { additionalProperties, ...children } = mapSchemas('keywords3', keywords, convert);
  const result = compact<Schema>({
    ...(typeof $ref === 'string' && translation.reference($ref)),
    ...(nonNullTypes.length === 1 && { type: nonNullTypes[0] }),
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

  const overlay = mapSchemas('keywords3', withMappingReferences(inOverlay), convert);
  const hasNullType = result['x-nullable'] === true && types.length > 0;
  const alternatives = {
    oneOf,
    anyOf,
    isOpenChoice: written['x-oneOf'] === true,
    mayAdmitNull: types.length === 0 || hasNullType,
    targetOf: translation.targetOf,
  };
  const { schema: union, refusesNull } = addUnion(result, alternatives, overlay, convert);
  // A nullable type does not make an enum or an allOf beside it accept null.
  const restRefusesNull = refusesNull || Boolean(known.allOf ?? $ref) || values?.includes(null) === false;
  const isNullOnlyInType = hasNullType && restRefusesNull && !translation.refuse;
  if (isNullOnlyInType) overlay.nullable = true;
  if (isNullOnlyInType && nonNullTypes.length === 0) overlay.type = 'null';
  if (nonNullTypes.length > 1) addTypes(union, isNullOnlyInType ? [...nonNullTypes, 'null'] : nonNullTypes);
  // Swagger's tools refuse a required property that is not listed.
  const listed = union.required?.filter((key) => !union.properties || Object.hasOwn(union.properties, key));
  if (!translation.refuse && listed?.length !== union.required?.length)
    [overlay.required, union.required] = [union.required, unlessEmpty(listed)];
  return withOverlayKeywords(compact(union), overlay);
}

/** Swagger has the bound in `minimum`, and a flag that is allowed only beside it. Of two bounds the tighter counts. */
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

function withMappingReferences(inOverlay: OpenApiOverlay): OpenApiOverlay {
  const mapping = valueAt(inOverlay, ['discriminator', 'mapping']);
  if (!isObject(mapping)) return inOverlay;
  const toTarget = (target: unknown): Reference => ({
    $ref:
      /^[\w.-]+$/.test(String(target)) && !/\.(json|ya?ml)$/.test(String(target))
        ? COMPONENT_SCHEMAS + String(target)
        : String(target),
  });
  return {
    ...inOverlay,
    discriminator: { ...(inOverlay.discriminator as object), mapping: mapValues(mapping, toTarget) },
  };
}

/** Attaches the overlay, after copying out what Swagger can hold: one example, and a discriminator that is a required property. */
function withOverlayKeywords(result: Schema, overlay: OpenApiOverlay): Schema {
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
