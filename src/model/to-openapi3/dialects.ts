import { compact, isEmptyObject, isExtension } from '../../support/json';
import { distinctBy } from '../../support/lists';
import type { OpenApiDocument, OpenApiHeader, OpenApiSchema } from '../openapi';
import { holdsBytes, VALUE_KEYWORDS } from '../schema-kinds';
import { visitNode } from '../visit';
import type { Conversion } from './conversion';

/** The keywords of an OpenAPI 3.0 schema. */
const KEYWORDS_OF_30 = new Set([
  ...VALUE_KEYWORDS,
  ...['$ref', 'type', 'nullable', 'items', 'allOf', 'oneOf', 'anyOf', 'not', 'discriminator'],
  ...['properties', 'additionalProperties', 'required', 'minProperties', 'maxProperties'],
  ...['title', 'description', 'default', 'example', 'xml', 'externalDocs'],
  ...['readOnly', 'writeOnly', 'deprecated'],
]);

/** Each bound with the flag that makes it exclusive. */
export const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;

/** A schema that also admits null, with its type as a list, as in 3.1. */
export function withNull(
  schema: OpenApiSchema,
  onlyInType: boolean,
  { isFragment }: Conversion,
): OpenApiSchema {
  const result = { ...schema };
  if (result.type && result.type !== 'null') result.type = [result.type, 'null'].flat();
  if (onlyInType) return result;
  if (Array.isArray(result.enum) && !result.enum.includes(null)) result.enum = [...result.enum, null];
  const { allOf, oneOf, anyOf, ...rest } = result as Record<string, OpenApiSchema[] | undefined>;
  const compositions = compact({ allOf, oneOf, anyOf });
  if (isEmptyObject(compositions))
    return !result.type && isOnlyNull(result) ? { ...result, type: 'null', enum: undefined } : result;
  if (isFragment) return { ...result, nullable: true };
  const isAlone = Object.keys(compositions).length === 1;
  const single = allOf?.length === 1 ? allOf : undefined;
  // A discriminator belongs beside the alternatives that it chooses from.
  const { discriminator, ...outer } = rest;
  const inner = (!discriminator && isAlone && (anyOf ?? single)) || [
    compact({ ...compositions, discriminator }),
  ];
  return { ...outer, anyOf: [...inner, { type: 'null' }] };
}

/** A converted schema in OpenAPI 3.0's dialect. A keyword that only 3.1 has becomes an extension. */
export function in30(schema: OpenApiSchema, { isFragment }: Conversion): OpenApiSchema {
  const result = compact(schema);
  if (Array.isArray(result.items)) result.items = { anyOf: result.items };
  // `items` and `additionalProperties` would reject too much without `prefixItems` and `patternProperties`, which 3.0 lacks.
  if (Array.isArray(result.prefixItems) && !isFragment)
    result.items = anyElementOf(result, result.prefixItems);
  if (result.patternProperties && !isFragment) delete result.additionalProperties;
  if (holdsBytes(result) && !isFragment)
    Object.assign(result, { type: 'string', format: result.format ?? 'binary' });
  if (Array.isArray(result.enum) && result.enum.length === 0) {
    delete result.enum;
    result.not = {};
  }
  if (Array.isArray(result.anyOf)) result.anyOf = result.anyOf.map(alternativeIn30);
  if (Array.isArray(result.oneOf)) result.oneOf = result.oneOf.map(alternativeIn30);
  const typed = typedIn30(result);
  if (isFragment) return typed;
  const nameOf = (key: string): string => (KEYWORDS_OF_30.has(key) || isExtension(key) ? key : `x-${key}`);
  return Object.fromEntries(Object.entries(typed).map(([key, value]) => [nameOf(key), value]));
}

/** The `items` of a tuple in 3.0, which has one schema for all positions. */
function anyElementOf({ items = {}, maxItems }: OpenApiSchema, places: OpenApiSchema[]): OpenApiSchema {
  const isClosed = typeof maxItems === 'number' && maxItems <= places.length;
  const all = isClosed ? places : [...places, items as OpenApiSchema];
  const anyOf = distinctBy(all, JSON.stringify);
  if (anyOf.some(isEmptyObject)) return {};
  return anyOf.length > 1 ? { anyOf } : { ...anyOf[0] };
}

/** Where an alternative is only null and has its enum beside its type, orval writes a union that does not compile. */
function alternativeIn30(schema: OpenApiSchema): OpenApiSchema {
  const isNull = schema.type === 'null' || (schema.nullable === true && isOnlyNull(schema) && !schema.allOf);
  if (!isNull) return schema;
  const { enum: _, ...rest } = schema;
  return { ...rest, type: 'object', nullable: true, allOf: [{ enum: [null] }] };
}

/** `nullable` counts only beside a `type`, and validators refuse it anywhere else. */
function typedIn30(schema: OpenApiSchema): OpenApiSchema {
  if (schema.type === 'null') return { ...schema, type: 'object', nullable: true, enum: [null] };
  if (!Array.isArray(schema.type)) return schema;
  const types = schema.type.filter((each) => each !== 'null');
  const nullable = types.length < schema.type.length ? { nullable: true } : {};
  if (types.length === 1) return { ...schema, type: types[0], ...nullable };
  const { type: _, items = {}, ...rest } = schema;
  const anyOf = types.map((type) => ({ type, ...(type === 'array' && { items }), ...nullable }));
  return rest.anyOf ? { allOf: [rest, { anyOf }] } : { ...rest, anyOf };
}

/** A converted schema in OpenAPI 3.1's dialect. */
export function in31(schema: OpenApiSchema): OpenApiSchema {
  const { example, ...result } = compact(schema);
  if (example !== undefined) result.examples ??= [example];
  if (Array.isArray(result.items)) {
    result.prefixItems = result.items;
    delete result.items;
  }
  for (const [bound, exclusive] of BOUNDS) {
    const moved = result[exclusive] === true && bound in result;
    if (moved) result[exclusive] = result[bound];
    if (moved || typeof result[exclusive] === 'boolean') delete result[moved ? bound : exclusive];
  }
  return result;
}

/** Whether a schema, in any dialect, admits null and nothing else. */
export function isOnlyNull(schema: OpenApiSchema): boolean {
  const isAlone = (list: unknown, value: unknown): boolean =>
    Array.isArray(list) && list.length === 1 && list[0] === value;
  return isAlone([schema.type].flat(), 'null') || isAlone(schema.enum, null) || schema.const === null;
}

/** Whether a keyword of a schema becomes an extension in 3.0, and so stops validating. */
export function isLostIn30(keyword: string): boolean {
  return (
    !KEYWORDS_OF_30.has(keyword) &&
    !isExtension(keyword) &&
    !/^(\$|content|examples$|nullable$)/.test(keyword)
  );
}

/** Finishes a 3.1 document: fields that only a query parameter may have become extensions elsewhere. */
export function documentIn31(document: OpenApiDocument): OpenApiDocument {
  const tidy = (parameter: OpenApiHeader & { in?: string }): void => {
    const fields = parameter as Record<string, unknown>;
    for (const key of parameter.in === 'query'
      ? []
      : ['allowEmptyValue', 'allowReserved'].filter((each) => each in fields)) {
      fields[`x-${key}`] = fields[key];
      delete fields[key];
    }
  };
  visitNode('document3', document, { parameter3: tidy, header3: tidy });
  return document;
}

/** Finishes a 3.0 document: fields that only OpenAPI 3.1 has become extensions. */
export function documentIn30(document: OpenApiDocument): OpenApiDocument {
  const asExtensions = <Fields extends object>(fields: Fields, ...keys: string[]): Fields =>
    Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [keys.includes(key) ? `x-${key}` : key, value]),
    ) as Fields;
  const result = asExtensions(document, 'webhooks', 'jsonSchemaDialect');
  if (result.info) result.info = asExtensions(result.info, 'summary');
  if (result.info?.license) result.info.license = asExtensions(result.info.license, 'identifier');
  result.components &&= asExtensions(result.components, 'pathItems');
  visitNode('document3', result, {
    operation3: (operation) => void (operation.responses ??= { default: { description: '' } }),
  });
  return result;
}
