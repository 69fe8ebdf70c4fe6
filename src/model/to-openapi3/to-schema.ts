import { compact, getOwn, isEmptyObject, isObject, mapValues, pickFields } from '../../support/json';
import { is } from '../../support/option-rules';
import { valueAt } from '../../support/pointer';
import { areExclusive } from '../exclusive';
import { mapSchemas } from '../grammar';
import type { OpenApiSchema } from '../openapi';
import { isReference, toReference } from '../references';
import { OVERLAY, overlayOf } from '../overlay';
import type { OpenApiOverlay, Schema } from '../swagger';
import type { Conversion } from './conversion';
import { in30, in31, withNull } from './dialects';
import { areLoosened } from './loosening';

/** The shape of each of our extensions. A value of another shape is another tool's, and is copied unchanged. */
const OWN_EXTENSIONS: Record<string, (value: unknown) => boolean> = {
  'x-nullable': is.flag.test,
  'x-deprecated': is.flag.test,
  'x-oneOf': (value) => Array.isArray(value) && value.length > 0 && value.every(isObject),
  'x-propertyNames': isObject,
  [OVERLAY]: isObject,
};

/** A schema in OpenAPI 3's dialect. `name` is given for a definition. */
export function convertSchema(schema: Schema, conversion: Conversion, name?: string): OpenApiSchema {
  if (!isObject(schema as unknown)) return schema as OpenApiSchema;
  const convert = (child: Schema): OpenApiSchema => convertSchema(child, conversion);
  if (schema.$ref !== undefined) {
    const { $ref, ...siblings } = schema;
    if (siblings['x-nullable'] === false) delete siblings['x-nullable'];
    if (isEmptyObject(siblings)) return { $ref: conversion.schemaReference($ref) };
    return convert({ ...siblings, allOf: [{ $ref }, ...(schema.allOf ?? [])] });
  }

  const isOurs = (key: string): boolean => getOwn(OWN_EXTENSIONS, key)?.(schema[key as 'x-']) ?? false;
  const ours = pickFields(schema, isOurs);
  const { type, ...rest } = pickFields(schema, (key) => !isOurs(key));
  const { nullable: onlyTypeTakesNull, oneOf, anyOf, ...inOverlay } = overlayOf(ours) ?? {};
  if (inOverlay.not !== undefined && areLoosened([inOverlay.not], conversion)) delete inOverlay.not;
  const { items, properties, additionalProperties, allOf, discriminator } = schema;
  const listed = [type ?? []].flat();
  const types = listed.filter((each) => each !== 'null').map((each) => (each === 'file' ? 'string' : each));
  const takesNull = ours['x-nullable'] === true || listed.includes('null');
  const union = ours['x-oneOf'];
  const isNullAnAlternative =
    takesNull &&
    union &&
    !(type ?? allOf ?? schema.enum ?? oneOf ?? anyOf ?? onlyTypeTakesNull) &&
    !conversion.isFragment;
  const result: OpenApiSchema = compact({
    type: types.length > 1 ? types : types[0],
    ...rest,
    format: type === 'file' ? 'binary' : schema.format,
    enum: listed.length > 0 && types.length === 0 ? [null] : schema.enum,
    items: Array.isArray(items) ? items.map(convert) : items && convert(items),
    properties: properties && mapValues(properties, convert),
    additionalProperties: isObject(additionalProperties)
      ? convert(additionalProperties)
      : additionalProperties,
    allOf: allOf?.map(convert),
    discriminator: discriminator && convertDiscriminator(discriminator, name, conversion),
    deprecated: ours['x-deprecated'],
    propertyNames: ours['x-propertyNames'] && convert(ours['x-propertyNames']),
    ...convertUnion(isNullAnAlternative ? [...union, { type: 'null' }] : union, { oneOf, anyOf }, conversion),
    ...convertOverlayKeywords(inOverlay, convert),
  });
  const admitted =
    takesNull && !isNullAnAlternative ? withNull(result, onlyTypeTakesNull === true, conversion) : result;
  return conversion.version === '3.0' ? in30(admitted, conversion) : in31(admitted);
}

/** `oneOf` refuses a value that fits two alternatives, so it is used only where none can, or where it was written. */
function convertUnion(
  alternatives: Schema[] | undefined,
  written: { oneOf: unknown; anyOf: unknown },
  conversion: Conversion,
): OpenApiSchema {
  const convert = (list: unknown): unknown =>
    Array.isArray(list) ? list.map((each) => convertSchema(each, conversion)) : undefined;
  const inOverlay = compact<OpenApiSchema>({ oneOf: convert(written.oneOf), anyOf: convert(written.anyOf) });
  if (!alternatives) return inOverlay;
  if (written.anyOf === true) return { anyOf: convert(alternatives), ...inOverlay };
  if (written.oneOf === true && areLoosened(alternatives, conversion)) {
    const anyOf = convert(alternatives);
    return inOverlay.anyOf ? { anyOf: [{ allOf: [{ anyOf }, inOverlay] }] } : { anyOf };
  }
  if (written.oneOf === true) return { oneOf: convert(alternatives), ...inOverlay };
  // In a fragment the keyword is not chosen yet, and `x-oneOf: true` records that for the conversion back.
  if (conversion.isFragment) return { oneOf: convert(alternatives), 'x-oneOf': true, ...inOverlay };
  return {
    [areExclusive(alternatives, conversion.contentOf) ? 'oneOf' : 'anyOf']: convert(alternatives),
    ...inOverlay,
  };
}

function convertOverlayKeywords(
  inOverlay: OpenApiOverlay,
  convert: (child: Schema) => OpenApiSchema,
): OpenApiSchema {
  const keywords = mapSchemas('keywords3', inOverlay, convert);
  const mapping = valueAt(keywords, ['discriminator', 'mapping']);
  if (!isObject(mapping)) return keywords;
  const targets = mapValues(mapping, (target) => (isReference(target) ? target.$ref : target));
  return { ...keywords, discriminator: { ...(keywords.discriminator as object), mapping: targets } };
}

function convertDiscriminator(
  propertyName: string,
  name: string | undefined,
  conversion: Conversion,
): object {
  const subtypes = name === undefined ? [] : (conversion.subtypes.get(name) ?? []);
  const mapping = subtypes.map((subtype) => [
    getOwn(conversion.source.definitions, subtype)?.['x-discriminator-value'] ?? subtype,
    conversion.schemaReference(toReference(['definitions', subtype])),
  ]);
  return mapping.length > 0
    ? { propertyName, mapping: Object.fromEntries(mapping) as object }
    : { propertyName };
}
