import { compact, getOwn, isObject, mapValues } from '../../support/json';
import type { OpenApiSchema } from '../openapi';
import { toReference } from '../references';
import type { Schema } from '../swagger';
import type { Conversion } from './conversion';

/** A schema in OpenAPI 3's dialect. `name` is given for a definition. */
export function convertSchema(schema: Schema, conversion: Conversion, name?: string): OpenApiSchema {
  const {
    $ref,
    type,
    'x-nullable': nullable,
    'x-oneOf': oneOf,
    'x-deprecated': deprecated,
    ...rest
  } = schema;
  const convert = (child: Schema): OpenApiSchema => convertSchema(child, conversion);
  if ($ref !== undefined) {
    const { $ref: _, ...siblings } = schema;
    if (Object.keys(siblings).length === 0) return { $ref: conversion.schemaReference($ref) };
    return convert({ ...siblings, allOf: [{ $ref }, ...(schema.allOf ?? [])] });
  }

  const { items, properties, additionalProperties, allOf, discriminator } = schema;
  const listed = [type ?? []].flat();
  const types = listed.filter((each) => each !== 'null').map((each) => (each === 'file' ? 'string' : each));
  const result: OpenApiSchema = compact({
    type: types.length > 1 ? types : types[0],
    ...rest,
    format: type === 'file' ? 'binary' : schema.format,
    enum: type === 'null' ? [null] : schema.enum,
    items: Array.isArray(items) ? items.map(convert) : items && convert(items),
    properties: properties && mapValues(properties, convert),
    additionalProperties: isObject(additionalProperties)
      ? convert(additionalProperties)
      : additionalProperties,
    allOf: allOf?.map(convert),
    oneOf: oneOf?.map(convert),
    discriminator: discriminator && convertDiscriminator(discriminator, name, conversion),
    deprecated,
  });
  const takesNull = nullable === true || listed.includes('null');
  if (takesNull && Array.isArray(result.enum) && !result.enum.includes(null)) {
    result.enum = [...(result.enum as unknown[]), null];
  }
  return conversion.version === '3.0' ? in30(result, takesNull) : in31(result, takesNull, convert);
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

function in30(schema: OpenApiSchema, takesNull: boolean): OpenApiSchema {
  const nullable = takesNull ? { nullable: true } : {};
  if (Array.isArray(schema.items)) schema.items = { anyOf: schema.items };
  if (!Array.isArray(schema.type)) return { ...schema, ...nullable };
  const { type, items = {}, ...rest } = schema;
  const anyOf = (type as string[]).map((each) => ({
    type: each,
    ...(each === 'array' && { items }),
    ...nullable,
  }));
  return { ...rest, anyOf };
}

function in31(
  schema: OpenApiSchema,
  takesNull: boolean,
  convert: (child: Schema) => OpenApiSchema,
): OpenApiSchema {
  const { example, 'x-propertyNames': keys, ...result } = schema;
  if (example !== undefined) result.examples = [example];
  if (keys) result.propertyNames = convert(keys as Schema);
  if (Array.isArray(result.items)) {
    result.prefixItems = result.items;
    delete result.items;
  }
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    const moved = result[exclusive] === true && bound in result;
    if (moved) result[exclusive] = result[bound];
    delete result[moved ? bound : exclusive];
  }
  if (!takesNull) return result;

  if (result.type) result.type = [result.type, 'null'].flat();
  const { allOf, oneOf, ...rest } = result as { allOf?: OpenApiSchema[]; oneOf?: OpenApiSchema[] };
  if (!allOf && !oneOf) return result;
  const other = allOf?.length === 1 && !oneOf ? allOf[0] : compact({ allOf, oneOf });
  return { ...rest, anyOf: [other, { type: 'null' }] };
}
