import Ajv2020 from 'ajv/dist/2020';
import {
  filterOperations,
  fromOpenApi3,
  toOpenApi3,
  validateDocument,
  validateSwagger,
} from 'apidocket/model';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ref } from '../support/app';
import { deepFreeze } from '../support/examples';
import { clone, expectValidSwagger } from '../support/validate';
import { meaningOf } from '../support/meaning';
import { expectValidOpenApi } from '../support/openapi';

const root = dirname(require.resolve('@readme/oas-examples/package.json'));
const examples = ['3.0', '3.1'].flatMap((version) =>
  readdirSync(join(root, version, 'json'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => `${version}/json/${name}`),
);
const documentOf = (parts): any => ({
  openapi: '3.1.0',
  info: { title: 'T', version: '1' },
  paths: {},
  ...parts,
});

async function expectLaw(source) {
  const swagger = fromOpenApi3(deepFreeze(source));
  // A few of the public files break the specification themselves, and conversion must add no problem to theirs.
  const ownProblems = validateDocument(source).map(({ pointer }) => pointer);
  expect(validateSwagger(swagger).filter(({ pointer }) => !ownProblems.includes(pointer))).toEqual([]);
  if (!Object.keys(swagger.paths).some((path) => /(\{\w+\}).*\1/.test(path)))
    await expectValidSwagger(swagger);
  const back = toOpenApi3(swagger, { version: source.openapi.slice(0, 3) });
  expect(meaningOf(back, source)).toEqual(meaningOf(source));
  return swagger;
}

test.each(examples)('%s comes back meaning the same, and valid in the other version', async (name) => {
  const source = JSON.parse(readFileSync(join(root, name), 'utf8'));
  const swagger = await expectLaw(source);
  const isValid = await expectValidOpenApi(source).then(
    () => true,
    () => false,
  );
  // The parser follows a $ref in an example too, and 3.1 spells a schema's example otherwise.
  if (isValid && !name.endsWith('/response-examples.json'))
    for (const version of ['3.0', '3.1'] as const) await expectValidOpenApi(toOpenApi3(swagger, { version }));
});

const optional = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const named = (keys: string[], value, minKeys = 0) =>
  fc.dictionary(fc.constantFrom(...keys), value, { minKeys, noNullPrototype: true });
const TYPES = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null'];
const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, 1, 2.5, '', 'a'),
    fc.array(tie('value'), { maxLength: 2 }),
    named(['a', 'b'], tie('value')),
  ),
})).value;

test('a random schema accepts the same values after a round trip', () => {
  const { schema } = fc.letrec<any>((tie) => {
    const list = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
    const keywords: Record<string, fc.Arbitrary<unknown>> = {
      type: fc.oneof(fc.constantFrom(...TYPES), fc.subarray(TYPES, { minLength: 1, maxLength: 3 })),
      enum: fc.subarray([null, 0, 'a', true], { minLength: 1 }),
      const: fc.constantFrom(null, 1, 'a'),
      minimum: fc.nat(2),
      exclusiveMinimum: fc.nat(2),
      required: fc.subarray(['a', 'b']),
      $ref: fc.constantFrom('#/components/schemas/Shared', '#/components/schemas/Shared/properties/a'),
      ...Object.fromEntries(
        ['items', 'not', 'additionalProperties', 'propertyNames', 'contains', 'if', 'then'].map((key) => [
          key,
          tie('schema'),
        ]),
      ),
      ...Object.fromEntries(['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((key) => [key, list])),
      ...Object.fromEntries(
        ['properties', 'patternProperties'].map((key) => [key, named(['a', 'b'], tie('schema'))]),
      ),
    };
    const keyword = fc.oneof(
      ...Object.entries(keywords).map(([key, each]) => ({
        weight: /type|Of/.test(key) ? 4 : 1,
        arbitrary: each.map((given) => [key, given]),
      })),
    );
    const leaf = fc.oneof(
      fc.boolean(),
      fc.constantFrom(...TYPES).map((type) => ({ type })),
    );
    return {
      schema: fc.oneof({ maxDepth: 3 }, leaf, {
        weight: 3,
        arbitrary: fc.array(keyword, { maxLength: 3 }).map(Object.fromEntries),
      }),
    };
  });
  // Ajv's tracking of evaluated properties, which nothing here uses, throws on some schemas.
  const ajv = new Ajv2020({ strict: false });
  ajv.opts.unevaluated = false;
  const Shared = { type: ['object', 'null'], properties: { a: { type: 'integer' } } };
  const results = ({ components }: any, values) =>
    values.map(ajv.compile({ components, $ref: '#/components/schemas/Subject' }));
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 25, maxLength: 25 }), (Subject, values) => {
      const source = documentOf({ components: { schemas: { Subject, Shared } } });
      const swagger = fromOpenApi3(source);
      expect(validateSwagger(swagger)).toEqual([]);
      const [before, after] = [source, toOpenApi3(swagger)].map((document) =>
        results(document, [null, ...values]),
      );
      expect(after).toEqual(before);
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 300) },
  );
}, 600_000);

test('a random operation comes back meaning the same', async () => {
  const component = (section: string) => fc.constant({ $ref: `#/components/${section}/Shared` });
  const schema = fc.oneof(
    component('schemas'),
    fc.constantFrom<object>(
      { type: 'string', format: 'binary' },
      { type: 'integer', description: 'd', examples: [1] },
      { type: 'array', items: { type: 'string' } },
      { type: 'object', properties: { a: { type: 'array', items: { type: 'number' } } }, required: ['a'] },
    ),
  );
  const examples = fc.oneof(
    optional({ example: value }),
    fc.record({
      examples: named(
        ['a', 'b'],
        fc.oneof(component('examples'), optional({ value, summary: fc.constant('s') })),
      ),
    }),
  );
  const merged = (...parts: fc.Arbitrary<object>[]) =>
    fc.tuple(...parts).map((each) => Object.assign({}, ...each));
  const media = merged(
    optional({
      schema,
      encoding: named(['a'], optional({ explode: fc.boolean(), contentType: fc.constant('text/csv') })),
    }),
    examples,
  );
  const content = (minKeys = 0) =>
    named(
      ['application/json', 'text/csv', 'application/octet-stream', 'multipart/form-data'],
      media,
      minKeys,
    );
  const notes = optional({
    description: fc.constant('text'),
    deprecated: fc.boolean(),
    required: fc.boolean(),
    'x-example': fc.constant(1),
    'x-own': value,
  });
  const header = merged(
    notes,
    fc.oneof(
      merged(fc.record({ schema }), examples, optional({ explode: fc.boolean() })),
      fc.record({ content: fc.record({ 'application/json': media }) }),
    ),
  );
  const place = fc.constantFrom<object>(
    { in: 'query' },
    { in: 'query', style: 'deepObject' },
    { in: 'query', style: 'pipeDelimited' },
    { in: 'header' },
    { in: 'cookie' },
    { in: 'header', name: 'Authorization' },
  );
  const parameters = fc
    .array(merged(header, place), { maxLength: 2 })
    .map((list) => list.map((each, index) => ({ ...each, name: (index === 0 && each.name) || `p${index}` })));
  const response = fc.oneof(
    component('responses'),
    merged(
      fc.constant({ description: 'r' }),
      optional({
        content: content(),
        headers: named(['h'], fc.oneof(header, component('headers'))),
        links: fc.constant({ next: { operationId: 'x' } }),
      }),
    ),
  );
  const responses = named(['200', '404', '2XX', '4XX', '5XX', 'default'], response, 1);
  const operation = merged(
    fc.record({ responses }),
    optional({
      parameters: fc
        .tuple(
          parameters,
          fc.subarray([
            { $ref: '#/components/parameters/Shared' },
            { $ref: '#/components/parameters/Cookie' },
          ]),
        )
        .map((lists) => lists.flat()),
      requestBody: fc.oneof(
        component('requestBodies'),
        merged(
          fc.record({ content: content(1) }),
          optional({ required: fc.boolean(), description: fc.constant('b') }),
        ),
      ),
      callbacks: fc.record({
        done: fc.record({ '{$request.body#/url}': fc.record({ post: fc.record({ responses }) }) }),
      }),
      security: fc.constant([{ oidc: ['read'] }]),
      servers: fc.constant([{ url: '/other' }]),
    }),
  );
  const json = { 'application/json': { schema: { $ref: '#/components/schemas/Shared' } } };
  const components = {
    schemas: { Shared: { type: 'object', properties: { a: { type: 'string' } } } },
    examples: { Shared: { value: 1 } },
    headers: { Shared: { schema: { type: 'integer' } } },
    parameters: {
      Shared: { name: 's', in: 'query', schema: { type: 'string' } },
      Cookie: { name: 'c', in: 'cookie', schema: { type: 'string' } },
    },
    requestBodies: { Shared: { content: json } },
    responses: { Shared: { description: 's', content: json } },
    securitySchemes: { oidc: { type: 'openIdConnect', openIdConnectUrl: 'https://example.com/' } },
  };
  await fc.assert(
    fc.asyncProperty(
      operation,
      async (post) => void (await expectLaw(clone(documentOf({ paths: { '/a': { post } }, components })))),
    ),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 150) },
  );
}, 600_000);

test('the Swagger form uses native fields wherever Swagger has them', async () => {
  const swagger: any = await expectLaw(
    JSON.parse(readFileSync(join(root, '3.0/json/petstore.json'), 'utf8')),
  );
  expect(swagger).toMatchObject({
    host: 'petstore.swagger.io',
    basePath: '/v2',
    schemes: ['http'],
    securityDefinitions: { petstore_auth: { flow: 'implicit' } },
  });
  expect(swagger.paths['/pet'].post.parameters).toMatchObject([{ in: 'body', schema: ref('Pet') }]);
  expect(swagger.paths['/pet/{petId}/uploadImage'].post.parameters).toMatchObject([
    { in: 'path' },
    { in: 'formData' },
    { type: 'file' },
  ]);
  expect(JSON.stringify([swagger.paths['/pet/findByStatus'], swagger.definitions])).not.toContain(
    'x-openapi',
  );
  expect(() => fromOpenApi3(swagger)).toThrow('Only OpenAPI 3.0 and 3.1');
});

test('filtering out an operation drops its overlay components, and the links to it', () => {
  const secret = {
    content: {
      'application/json': {
        schema: { not: { $ref: '#/components/schemas/Secret' } },
        examples: { a: { $ref: '#/components/examples/Secret' } },
      },
    },
  };
  const swagger = fromOpenApi3(
    documentOf({
      paths: {
        '/open': {
          get: {
            responses: { 200: { description: '', links: { next: { $ref: '#/components/links/Next' } } } },
          },
        },
        '/hidden': {
          post: {
            operationId: 'Secret',
            requestBody: { $ref: '#/components/requestBodies/Secret' },
            responses: { 204: { description: '' } },
          },
        },
      },
      components: {
        schemas: { Secret: {} },
        examples: { Secret: { value: 1 } },
        requestBodies: { Secret: secret },
        links: { Next: { operationId: 'Secret' } },
      },
    }),
  );
  expect(JSON.stringify(filterOperations(swagger, (_, { path }) => path === '/open'))).not.toContain(
    'Secret',
  );
  expect(filterOperations(swagger, () => true)).toEqual(swagger);
});
