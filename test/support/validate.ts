// Validates documents with tools and code that share nothing with the library.
import { openapiV2 } from '@apidevtools/openapi-schemas';
import SwaggerParser from '@apidevtools/swagger-parser';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';

const matchesOfficialSchema = new Ajv({ strict: false, validateFormats: false }).compile(openapiV2);

export const clone = (value) => JSON.parse(JSON.stringify(value));

function* schemasIn(schema, isDefinition = false) {
  yield { schema, isDefinition };
  const { properties = {}, items, additionalProperties, allOf = [], 'x-oneOf': oneOf = [] } = schema;
  for (const child of [...Object.values(properties), items, additionalProperties, ...allOf, ...oneOf]) {
    if (typeof child === 'object') yield* schemasIn(child);
  }
}

export const operationsOf = (document): any[] =>
  Object.entries<any>(document.paths).flatMap(([path, item]) =>
    Object.entries<any>(item).map(([method, operation]) => ({ path, method, ...operation })),
  );

export const routesOf = (document) => operationsOf(document).map(({ method, path }) => `${method} ${path}`);

/** What breaks the rules that Swagger 2.0 tools have beyond the specification. */
function toolProblems(document, kept: string[]) {
  const problems: string[] = [];
  const definitions = document.definitions ?? {};
  const schemaHolders = operationsOf(document).flatMap((each) => [
    ...(each.parameters ?? []),
    ...Object.values<any>(each.responses ?? {}),
  ]);
  const shared = [
    ...Object.values<any>(document.parameters ?? {}),
    ...Object.values<any>(document.responses ?? {}),
  ];
  const used = new Set(kept);
  const check = (root, isDefinition) => {
    for (const { schema, isDefinition: isTop } of schemasIn(root, isDefinition)) {
      const report = (what) => problems.push(`${what}: ${JSON.stringify(schema)}`);
      if (schema.$ref) used.add(schema.$ref.split('/')[2]);
      if (schema.$ref && Object.keys(schema).length > 1) report('beside a $ref');
      if (schema.additionalProperties === true) report('additionalProperties: true');
      if (schema.properties && schema.additionalProperties && !isTop) report('inline map with properties');
      if (schema.type === 'array' && !schema.items) report('no items');
    }
  };
  // An x-openapi overlay may refer to a definition too.
  JSON.stringify(document, (key, value) => {
    if (key === 'x-openapi')
      for (const [, name] of JSON.stringify(value).matchAll(/"#\/definitions\/([^"/]*)/g)) used.add(name);
    return value;
  });
  for (const { schema } of [...schemaHolders, ...shared]) if (schema) check(schema, false);
  for (const name of used) {
    if (!Object.hasOwn(definitions, name)) problems.push(`dangling: ${name}`);
    else check(definitions[name], true);
    if (!definitions[name]?.discriminator) continue;
    for (const [other, schema] of Object.entries<any>(definitions)) {
      if (schema.allOf?.[0].$ref === `#/definitions/${name}`) used.add(other);
    }
  }
  for (const name of Object.keys(definitions)) {
    if (!used.has(name)) problems.push(`unused: ${name}`);
    if (!/^[A-Za-z0-9._-]+$/.test(name)) problems.push(`name: ${name}`);
  }
  return problems;
}

/** Objects that occur twice in a value, so that editing one place would edit another. */
function sharedObjects(value, seen = new Set()): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  if (seen.has(value)) return [value];
  seen.add(value);
  return Object.values(value).flatMap((child) => sharedObjects(child, seen));
}

export async function expectValid(document, kept: string[] = []) {
  expect(sharedObjects(document)).toEqual([]);
  expect(JSON.stringify(document, (_, value) => (value === undefined ? null : value))).toBe(
    JSON.stringify(document),
  );
  expect(toolProblems(document, kept)).toEqual([]);
  await expectValidSwagger(document);
}

/** Validates a document against the specification alone. */
export async function expectValidSwagger(document) {
  // The validator inlines every reference, which takes exponential time on random graphs and overflows on long chains.
  const isLarge = Object.keys(document.definitions ?? {}).length > 200;
  const subject = isLarge
    ? JSON.parse(JSON.stringify(document).replaceAll('"$ref":', '"x-ref":'))
    : clone(document);
  // The parser would compile the official schema anew for each document.
  expect(matchesOfficialSchema(document) || matchesOfficialSchema.errors).toBe(true);
  await SwaggerParser.validate(subject, {
    resolve: { external: false },
    dereference: { circular: 'ignore' },
    validate: { schema: false },
  });
}

function toJsonSchema(schema) {
  if (typeof schema !== 'object') return schema;
  const {
    'x-nullable': nullable,
    'x-oneOf': union,
    'x-propertyNames': keys,
    discriminator: _,
    ...rest
  } = schema;
  for (const key of ['items', 'additionalProperties']) if (key in rest) rest[key] = toJsonSchema(rest[key]);
  if (rest.properties) rest.properties = mapSchemas(rest.properties);
  if (rest.allOf) rest.allOf = rest.allOf.map(toJsonSchema);
  if (union) rest.anyOf = union.map(toJsonSchema);
  if (keys) rest.propertyNames = keys;
  return nullable ? { anyOf: [{ type: 'null' }, rest] } : rest;
}

const mapSchemas = (schemas) =>
  Object.fromEntries(Object.entries(schemas).map(([key, each]) => [key, toJsonSchema(each)]));

/** A function that says whether a schema of a document accepts a value. */
export function acceptor(document, schema): (value) => boolean {
  const ajv = addFormats(new Ajv({ strict: false, ownProperties: true }));
  const validate = ajv.compile({
    definitions: mapSchemas(document.definitions ?? {}),
    allOf: [toJsonSchema(schema)],
  });
  return (value) => validate(value);
}

export function expectMeaning(
  document,
  schema,
  { takes, refuses }: { takes: unknown[]; refuses: unknown[] },
) {
  const accepts = acceptor(document, schema);
  expect(takes.filter((value) => !accepts(value))).toEqual([]);
  expect(refuses.filter(accepts)).toEqual([]);
}
