// A valid file converts to a valid file, between every pair of versions.
import Ajv from 'ajv';
import { fromOpenApi3, parseDocument, toOpenApi3, validateDocument } from 'apidocket/model';
import fc from 'fast-check';

const VERSIONS = ['2.0', '3.0', '3.1'] as const;
const info = { title: 'T', version: '1' };
const text = { type: 'string' };
const ok = { 200: { description: '' } };

function convert(document, version: (typeof VERSIONS)[number]): any {
  const swagger = 'swagger' in document ? document : fromOpenApi3(document);
  return version === '2.0' ? swagger : toOpenApi3(swagger, { version });
}
const in31 = (operation, more = {}): any => ({
  openapi: '3.1.0',
  info,
  paths: { '/a': { post: { responses: ok, ...operation } } },
  ...more,
});
const operationOf = (document) => document.paths['/a'].post;
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const one = fc.constantFrom;

const externalDocs = one({ url: '/docs' }, { url: 'https://example.com' });
const SCALARS = [
  text,
  { type: 'integer', minimum: 1, default: 2 },
  { type: 'boolean' },
  { type: 'string', enum: ['a', 'b'], default: 'a' },
  { type: 'string', format: 'binary' },
  { type: 'number', 'x-note': 'hi' },
];
const ONLY_IN = {
  '2.0': [{ type: 'string', 'x-nullable': true }],
  '3.0': [
    {},
    { enum: [1, 'a'], default: 1 },
    { type: 'string', nullable: true, default: null },
    { nullable: true },
    { type: 'number', minimum: 0, exclusiveMinimum: true },
  ],
  '3.1': [
    ...[
      {},
      { const: 1 },
      { enum: [] },
      { type: 'null' },
      { type: ['string', 'integer', 'null'], default: 1 },
      { type: 'number', exclusiveMinimum: 0 },
    ],
    ...[
      { type: 'integer', oneOf: [{ const: 1 }, { const: 2 }] },
      { type: 'string', contentMediaType: 'image/png' },
      { $ref: '#b' },
    ],
    ...[
      { type: 'array' },
      { type: 'object', required: [] },
      { type: 'string', examples: ['a', 'b'] },
      { const: 'a', enum: ['a'] },
    ],
  ],
};

function schemasOf(version) {
  const shared = { $ref: version === '2.0' ? '#/definitions/B' : '#/components/schemas/B' };
  return fc.letrec((tie) => {
    const inner = tie('schema');
    const list = fc.array(inner, { minLength: 1, maxLength: 2 });
    const keywords = {
      '2.0': ['allOf'],
      '3.0': ['allOf', 'oneOf', 'anyOf'],
      '3.1': ['allOf', 'oneOf', 'anyOf', 'prefixItems'],
    }[version];
    const compound = fc.oneof(
      inner.map((items) => ({ type: 'array', items })),
      inner.map((a) => ({ type: 'object', properties: { a }, required: ['a'] })),
      inner.map((additionalProperties) => ({ type: 'object', additionalProperties })),
      fc.tuple(one(...keywords), list).map(([keyword, parts]) => ({ [keyword as string]: parts })),
      ...(version === '2.0'
        ? []
        : [inner.map((not) => ({ not })), externalDocs.map((docs) => ({ ...text, externalDocs: docs }))]),
    );
    return { schema: fc.oneof({ maxDepth: 3 }, one(...SCALARS, ...ONLY_IN[version], shared), compound) };
  }).schema;
}

function openApiDocuments(version) {
  const schema = schemasOf(version);
  const notes = some({
    allowEmptyValue: one(true),
    allowReserved: one(true),
    explode: fc.boolean(),
    deprecated: one(true),
    example: one(1),
  });
  const styled = some({ style: one('form', 'simple', 'deepObject', 'pipeDelimited', 'spaceDelimited') });
  const parameter = fc
    .tuple(one('query', 'header', 'cookie'), schema, notes, styled)
    .map(([place, own, more, style]) => ({ name: 'p', in: place, schema: own, ...more, ...style }));
  const form = fc.tuple(
    one('multipart/form-data', 'application/x-www-form-urlencoded', 'application/json', 'text/plain'),
    schema,
    styled,
  );
  const requestBody = form.map(([type, o, style]) => ({
    content: {
      [type]: {
        schema: { type: 'object', properties: { o } },
        ...(type.includes('form') && { encoding: { o: style } }),
      },
    },
  }));
  const response = fc.tuple(schema, schema).map(([body, header]) => ({
    description: '',
    headers: { h: { schema: header } },
    content: { 'application/json': { schema: body } },
  }));
  const flows = one('/token', 'token', 'https://example.com/token').map((tokenUrl) => ({
    password: { tokenUrl, scopes: {} },
  }));
  return fc
    .record({
      operation: some({ parameters: fc.array(parameter, { maxLength: 1 }), requestBody, externalDocs }),
      responses: fc.dictionary(one('200', '4XX', '5XX', 'default'), response, {
        minKeys: 1,
        maxKeys: 2,
        noNullPrototype: true,
      }),
      root: some({
        externalDocs,
        servers: one(
          [{ url: '/v1' }],
          [{ url: 'https://{a}.example.com', variables: { a: { default: 'x' } } }],
        ),
      }),
      contact: some({ url: one('/us') }),
      flows,
    })
    .map(({ operation, responses, root, contact, flows: own }) => ({
      ...in31({ ...operation, responses }, root),
      openapi: `${version}.0`,
      info: { ...info, contact },
      components: {
        schemas: { B: version === '3.1' ? { ...text, $anchor: 'b' } : text },
        securitySchemes: { o: { type: 'oauth2', flows: own } },
      },
    }));
}

const swaggerDocuments = fc
  .record({
    place: one('query', 'header', 'formData'),
    value: fc.oneof(
      one(...SCALARS),
      one('csv', 'ssv', 'tsv', 'pipes').map((collectionFormat) => ({
        type: 'array',
        items: text,
        collectionFormat,
      })),
    ),
    notes: some({ allowEmptyValue: one(true) }),
    schema: schemasOf('2.0'),
  })
  .map(({ place, value, notes, schema }) => ({
    swagger: '2.0',
    info,
    definitions: { B: text },
    paths: {
      '/a': {
        post: {
          parameters: [{ name: 'p', in: place, ...value, ...notes }],
          responses: { 200: { description: '', schema } },
        },
      },
    },
  }));

test.each(VERSIONS)('from %s', (from) => {
  const documents = from === '2.0' ? swaggerDocuments : openApiDocuments(from);
  const staysValid = (document) => {
    fc.pre(validateDocument(document).length === 0);
    for (const to of VERSIONS) expect([to, validateDocument(convert(document, to))]).toEqual([to, []]);
  };
  fc.assert(fc.property(documents as fc.Arbitrary<object>, staysValid), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 400),
  });
});

test('a union of tuples is still satisfied in 3.0, and an anchor still resolves', () => {
  const pair = (type: string) => ({ type: 'array', prefixItems: [{ type }, text] });
  const schemas = {
    A: { oneOf: [pair('number'), pair('boolean')] },
    B: { properties: { b: { ...text, $anchor: 'b' } } },
    C: { $ref: '#b' },
  };
  const { components } = convert(in31({}, { components: { schemas } }), '3.0');
  const takes = (name: string, value) =>
    new Ajv({ strict: false }).validate({ components, $ref: `#/components/schemas/${name}` }, value);
  expect([takes('A', [1, 'a']), takes('C', 'a'), takes('C', 1)]).toEqual([true, true, false]);
  expect(validateDocument(in31({}, { components: { schemas: { C: schemas.C } } }))).toMatchObject([
    { message: expect.stringContaining("'#b' names nothing") },
  ]);
});

test('a field of bytes is a file in every version', () => {
  const schema = { properties: { f: { ...text, contentMediaType: 'application/octet-stream' } } };
  const document = in31({ requestBody: { content: { 'multipart/form-data': { schema } } } });
  expect(operationOf(convert(document, '2.0')).parameters[0].type).toBe('file');
  expect(
    operationOf(convert(document, '3.0')).requestBody.content['multipart/form-data'].schema.properties.f
      .format,
  ).toBe('binary');
});

test('a round trip changes nothing', () => {
  const media = {
    schema: { type: 'object', properties: { o: { type: 'object' } } },
    encoding: { o: { style: 'form' } },
  };
  const document = in31({
    parameters: [{ name: 'p', in: 'query', schema: { ...text, 'x-note': 'hi' } }],
    requestBody: { content: { 'multipart/form-data': media } },
  });
  expect(convert(document, '3.1')).toEqual(document);
  const parameters = ['formData', 'query'].map((place) => ({
    name: 'p',
    in: place,
    type: 'array',
    items: text,
    collectionFormat: 'tsv',
  }));
  const back = convert(
    convert({ swagger: '2.0', info, paths: { '/a': { post: { parameters, responses: ok } } } }, '3.1'),
    '2.0',
  );
  expect(operationOf(back).parameters.map(({ collectionFormat }) => collectionFormat)).toEqual([
    'tsv',
    'tsv',
  ]);
});

test.each(VERSIONS)('a schema of 480 nested lists is validated in %s', (version) => {
  const nest = (depth: number, leaf) =>
    depth === 0 ? leaf : { type: 'array', items: nest(depth - 1, leaf) };
  const pointers = (leaf) =>
    validateDocument(
      convert({ swagger: '2.0', info, paths: {}, definitions: { A: nest(480, leaf) } }, version),
    ).map(({ pointer }) => pointer);
  expect([pointers(text), pointers({ minLength: -1 })]).toEqual([
    [],
    [expect.stringMatching(/A(\/items){480}\/minLength$/)],
  ]);
});

test.each(['{"swagger":"2.0",\n}', '{"tags":[1, ]}'])('a trailing comma is named as one: %s', (json) => {
  expect(() => parseDocument(json)).toThrow('trailing comma');
});
