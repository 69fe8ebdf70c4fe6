import Ajv2020 from 'ajv/dist/2020';
import { dereference, toOpenApi3 } from 'apidocket/model';
import { convertObj } from 'swagger2openapi';
import { ref } from '../support/app';
import { deepFreeze, documentWith, ok, publicExamples } from '../support/examples';
import { clone, operationsOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

async function convert(parts, version: '3.0' | '3.1' = '3.1'): Promise<any> {
  const result = toOpenApi3(deepFreeze(documentWith(parts)), { version });
  await expectValidOpenApi(result);
  return result;
}

/** Evens out what the two converters spell differently and mean alike. */
function meaningOf(document) {
  const even = (key, value) => {
    if (key === 'content') {
      return Object.fromEntries(
        Object.entries<any>(value).map(([type, { schema, example, examples }]) => [
          type === '*/*' ? 'application/json' : type,
          { schema, example: example ?? examples?.response.value },
        ]),
      );
    }
    if (value?.in === 'query' && value.schema.type === 'array')
      return { ...value, style: value.style ?? 'form', explode: undefined };
    return value?.$ref?.startsWith?.('#/components/requestBodies')
      ? document.components.requestBodies[value.$ref.split('/')[3]]
      : value;
  };
  const { schemas, securitySchemes } = document.components ?? {};
  return JSON.parse(
    JSON.stringify(
      { operations: operationsOf(document), servers: document.servers, schemas, securitySchemes },
      even,
    ),
  );
}

test.each(publicExamples('json'))('%s converts as swagger2openapi converts it', async (_, bytes) => {
  const source = JSON.parse(String(bytes));
  await convert(source);
  const { openapi } = await convertObj(clone(source), { resolve: false, refSiblings: 'allOf' });
  expect(meaningOf(await convert(source, '3.0'))).toEqual(meaningOf(openapi));
});

const extended = {
  definitions: {
    Id: { type: 'integer', minimum: 0, exclusiveMinimum: true, example: 1 },
    All: {
      type: 'object',
      properties: {
        text: { type: 'string', enum: ['a'], 'x-nullable': true, 'x-deprecated': true },
        id: { allOf: [ref('Id')], 'x-nullable': true },
        either: { 'x-oneOf': [ref('Id'), { type: 'string' }], 'x-nullable': true },
        map: { type: 'object', additionalProperties: {}, 'x-propertyNames': { pattern: '^a' } },
      },
    },
  },
};

test('extensions become native in 3.1', async () => {
  const { components } = await convert(extended);
  const accepts = new Ajv2020({ strict: false }).compile({ components, $ref: '#/components/schemas/All' });
  const takes = [
    { text: null, id: null, either: null },
    { text: 'a', id: 1, either: 'x', map: { ab: 1 } },
  ];
  const refuses = [{ text: 'b' }, { id: 0 }, { either: true }, { map: { b: 1 } }];
  expect([takes.map((value) => accepts(value)), refuses.filter((value) => accepts(value))]).toEqual([
    [true, true],
    [],
  ]);
  expect(JSON.stringify(components)).not.toContain('"x-');
  expect(components.schemas.Id).toEqual({ type: 'integer', exclusiveMinimum: 0, examples: [1] });
});

test('extensions become native in 3.0, as far as it can', async () => {
  const { text, either, map } = (await convert(extended, '3.0')).components.schemas.All.properties;
  expect(text).toEqual({ type: 'string', enum: ['a', null], nullable: true, deprecated: true });
  expect(either.oneOf.slice(1)).toEqual([
    { type: 'string' },
    { type: 'object', nullable: true, allOf: [{ enum: [null] }] },
  ]);
  expect(map['x-propertyNames']).toEqual({ pattern: '^a' });
});

test('parameters, cookies and forms', async () => {
  const list = (name, collectionFormat, location = 'query') => ({
    name,
    in: location,
    type: 'array',
    items: { type: 'string' },
    collectionFormat,
  });
  const { paths } = await convert({
    paths: {
      '/a': {
        parameters: [{ name: 'f', in: 'formData', type: 'file', 'x-multiple': true, required: true }],
        post: {
          parameters: [
            list('a', undefined),
            list('b', 'multi'),
            list('c', 'ssv'),
            list('d', 'pipes'),
            list('e', 'csv', 'header'),
            list('g', 'csv', 'formData'),
          ],
          'x-cookies': [{ name: 's', in: 'cookie', type: 'string', 'x-example': 'x' }],
          ...ok({ type: 'file' }),
        },
      },
    },
  });
  const { parameters, requestBody, responses } = paths['/a'].post;
  expect(parameters.map(({ style, explode }) => `${style} ${explode}`).slice(0, 5)).toEqual([
    'form false',
    'form true',
    'spaceDelimited false',
    'pipeDelimited false',
    'simple undefined',
  ]);
  expect(parameters[5]).toEqual({ name: 's', in: 'cookie', schema: { type: 'string' }, example: 'x' });
  expect(requestBody).toMatchObject({
    required: true,
    content: {
      'multipart/form-data': {
        schema: { required: ['f'], properties: { f: { items: { format: 'binary' } } } },
        encoding: { g: { explode: false } },
      },
    },
  });
  expect(responses[200].content).toEqual({
    'application/octet-stream': { schema: { type: 'string', format: 'binary' } },
  });
});

test('servers, schemes, shared parts and names that OpenAPI 3 forbids', async () => {
  const source = {
    host: 'example.com',
    basePath: '/v1',
    schemes: ['https'],
    securityDefinitions: {
      'my login': { type: 'basic' },
      app: { type: 'oauth2', flow: 'application', tokenUrl: 'https://example.com/t', scopes: {} },
    },
    security: [{ 'my login': [] }],
    parameters: {
      q: { name: 'q', in: 'query', type: 'string' },
      b: { name: 'b', in: 'body', schema: ref('Page«User»/properties/n') },
    },
    responses: { r: { description: 'R', schema: ref('Page«User»') } },
    definitions: { 'Page«User»': { properties: { n: { type: 'integer' } } } },
    paths: {
      '/a': {
        put: {
          parameters: [{ $ref: '#/parameters/q' }, { $ref: '#/parameters/b' }],
          responses: { 200: { $ref: '#/responses/r' } },
        },
      },
    },
  };
  const { servers, security, components, paths } = await convert(source);
  expect([servers, security]).toEqual([[{ url: 'https://example.com/v1' }], [{ myLogin: [] }]]);
  expect(components.securitySchemes).toMatchObject({
    myLogin: { type: 'http', scheme: 'basic' },
    app: { flows: { clientCredentials: { scopes: {} } } },
  });
  expect(paths['/a'].put).toMatchObject({
    parameters: [{ $ref: '#/components/parameters/q' }],
    responses: { 200: { $ref: '#/components/responses/r' } },
  });
  await convert(dereference(documentWith(source)));
  expect(() => toOpenApi3(documentWith({}), { version: '3' as any })).toThrow("Use '3.0' or '3.1'");
});
