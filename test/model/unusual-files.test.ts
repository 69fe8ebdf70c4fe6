// Forms that occur in hand-written and generated files, beyond those of the specification's examples.
import { ApiDocsError } from 'apidocket';
import {
  fromOpenApi3,
  parseDocument,
  parseSwagger,
  toOpenApi3,
  validateDocument,
  validateSwagger,
} from 'apidocket/model';
import { ref } from '../support/app';
import { documentWith, ok } from '../support/examples';
import { expectValidSwagger } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

const HEAD = 'swagger: "2.0"\ninfo: {title: T, version: "1"}\npaths: {}\n';
const withOperation = (operation, rest = {}) =>
  documentWith({ paths: { '/a': { post: { ...ok(), ...operation } } }, ...rest });
const pointersOf = (document) => validateDocument(document).map(({ pointer }) => pointer);

describe('reading', () => {
  test.each([
    ['  example: {\n    "a": 1\n  }\n', { example: { a: 1 } }],
    ['  example: [\n    1\n  ]\n', { example: [1] }],
    ['  text: "first line\n  second line"\n', { text: 'first line second line' }],
    ["  text: 'first line\n  second line'\n", { text: 'first line second line' }],
  ])("YAML that goes on at its key's indent: %j", (text, value) => {
    expect(parseSwagger(`${HEAD}x-data:\n${text}`)['x-data']).toEqual(value);
  });

  test.each(['json', 'yaml'])('%s nests to the stated limit, and no further', (format) => {
    const nested = (levels: number) => {
      const value = '['.repeat(levels - 1) + ']'.repeat(levels - 1);
      return format === 'yaml' ? `${HEAD}x-deep: ${value}` : `{"swagger":"2.0","x-deep":${value}}`;
    };
    expect(parseSwagger(nested(500))).toHaveProperty('x-deep');
    expect(() => parseSwagger(nested(501))).toThrow('500');
  });

  test('parseDocument takes all three versions, and parseSwagger points to it', () => {
    const newer = JSON.stringify(toOpenApi3(withOperation({})));
    expect([parseDocument(HEAD), parseDocument(newer)]).toMatchObject([
      { swagger: '2.0' },
      { openapi: '3.1.0' },
    ]);
    expect(() => parseSwagger(newer)).toThrow('parseDocument');
    expect(() => parseDocument('openapi: 4.0.0')).toThrow('4.0.0');
  });
});

describe('validating', () => {
  const shared = { definitions: { Pet: { type: 'object' } }, responses: { Gone: { description: 'Gone' } } };

  test.each([
    [{ responses: { 200: ref('Pet') } }, '/paths/~1a/post/responses/200'],
    [{ parameters: [ref('Pet')] }, '/paths/~1a/post/parameters/0'],
    [ok({ $ref: '#/responses/Gone' }), '/paths/~1a/post/responses/200/schema'],
  ])('a reference to another kind of object is a problem: %j', (operation, pointer) => {
    expect(pointersOf(withOperation(operation, shared))).toEqual([expect.stringContaining(pointer)]);
  });

  test.each(['3.0.3', '3.1.0'])(
    'in %s a reference need not be percent-encoded, but a URL must be',
    (openapi) => {
      const responses = {
        200: {
          description: '',
          links: { self: { operationRef: '#/paths/~1a~1{id}/get' } },
          content: {
            'application/json': {
              schema: { $ref: 'schemas/Café list.yaml' },
              examples: { one: { externalValue: 'examples/a_{id}.json' } },
            },
          },
        },
        201: { $ref: '#/paths/~1a~1{id}/get/responses/200' },
      };
      const paths = {
        '/tides/{id}': { $ref: 'paths/tides_{id}.yaml' },
        '/a/{id}': { get: { parameters: [{ $ref: 'parameters/{id}.yaml' }], responses } },
      };
      const document: any = { openapi, info: { title: '', version: '' }, paths };
      const swagger = fromOpenApi3(document);
      expect([document, swagger, toOpenApi3(swagger)].flatMap(pointersOf)).toEqual([]);
      expect(swagger.paths['/tides/{id}']).toEqual(paths['/tides/{id}']);
      expect(pointersOf({ ...document, externalDocs: { url: 'not a url' } })).toEqual(['/externalDocs/url']);
    },
  );

  test('a parameter in another file may be that of the path', () => {
    const get = { ...ok(), parameters: [{ $ref: 'common.yaml#/parameters/id' }] };
    expect(validateSwagger(documentWith({ paths: { '/a/{id}': { get } } }))).toEqual([]);
  });

  test('every one of many problems is found, and a repeat in a long enum', () => {
    const definitions = Object.fromEntries(
      Array.from({ length: 5000 }, (_, index) => [`M${index}`, { type: 'text' }]),
    );
    expect(validateSwagger(documentWith({ definitions }))).toHaveLength(5000);
    const values = Array.from({ length: 30_000 }, (_, index) => `v${index}`);
    const withEnum = (list) => documentWith({ definitions: { Long: { enum: list } } });
    expect([pointersOf(withEnum(values)), pointersOf(withEnum([...values, 'v7']))]).toEqual([
      [],
      ['/definitions/Long/enum'],
    ]);
  });

  test.each(['3.0', '3.1'] as const)('an OpenAPI %s document is held to its own schema', (version) => {
    const document: any = toOpenApi3(withOperation({}), { version });
    expect(pointersOf(document)).toEqual([]);
    document.paths['/a'].post.responses[200].schema = {};
    expect(pointersOf(document)).toEqual([expect.stringContaining('/paths/~1a/post/responses/200')]);
  });
});

describe('converting', () => {
  async function converted(document, version: '3.0' | '3.1' = '3.1'): Promise<any> {
    const result = toOpenApi3(document, { version });
    await expectValidOpenApi(result);
    return result;
  }

  test('the base path / adds no slash to the server', async () => {
    const { servers } = await converted(
      documentWith({ host: 'example.com', basePath: '/', schemes: ['https'] }),
    );
    expect(servers).toEqual([{ url: 'https://example.com' }]);
  });

  test('bytes keep every media type that is produced', async () => {
    const produces = ['application/octet-stream', 'application/json'];
    const { paths } = await converted(
      withOperation({ produces, ...ok({ type: 'string', format: 'binary' }) }),
    );
    expect(Object.keys(paths['/a'].post.responses[200].content)).toContain(produces[0]);
  });

  test.each(['3.0', '3.1'] as const)(
    "another tool's extension of another shape is carried into %s",
    async (version) => {
      const foreign = { type: 'string', 'x-deprecated': 'use B', 'x-oneOf': ['a', 'b'] };
      const document = withOperation({ 'x-cookies': true }, { definitions: { A: foreign } });
      const { paths, components } = await converted(document, version);
      expect([paths['/a'].post['x-cookies'], components.schemas.A]).toEqual([true, foreign]);
    },
  );

  test("a form's tsv, and the type null, are kept", async () => {
    const parameters = [
      { name: 'tags', in: 'formData', type: 'array', items: { type: 'string' }, collectionFormat: 'tsv' },
    ];
    const result = await converted(
      withOperation({ parameters }, { definitions: { Nothing: { type: ['null'] } } }),
    );
    expect(JSON.stringify(result.paths)).toContain('"x-collectionFormat":"tsv"');
    expect(result.components.schemas.Nothing).toEqual({ type: 'null' });
  });

  test.each([
    [[{ token: ['delete'] }, { token: ['update'] }], [{ token: [] }]],
    [
      [{ oidc: ['a'], key: [] }, { key: [], oidc: ['b'] }, {}],
      [{ oidc: [], key: [] }, {}],
    ],
    [[{ key: [] }, { key: [] }], [{ key: [] }]],
    [[{ oauth: ['a', 'a'] }], [{ oauth: ['a'] }]],
  ])('the security %j has no duplicates in Swagger, and comes back whole', async (security, inSwagger) => {
    const securitySchemes = {
      token: { type: 'http', scheme: 'bearer' },
      oidc: { type: 'openIdConnect', openIdConnectUrl: 'https://example.com' },
      key: { type: 'apiKey', in: 'header', name: 'key' },
      oauth: { type: 'oauth2', flows: { password: { tokenUrl: 'https://example.com', scopes: { a: '' } } } },
    };
    const document: any = {
      openapi: '3.1.0',
      info: { title: '', version: '' },
      security,
      paths: { '/a': { get: { security, responses: { 204: { description: '' } } } } },
      components: { securitySchemes },
    };
    const swagger = fromOpenApi3(document);
    await expectValidSwagger(swagger);
    expect([swagger.security, swagger.paths['/a'].get!.security]).toEqual([inSwagger, inSwagger]);
    expect(toOpenApi3(swagger)).toEqual(document);
  });

  test('no paths is a clear error', () => {
    expect(() => toOpenApi3(documentWith({ paths: undefined }))).toThrow(ApiDocsError);
  });
});
