import { checkResponse } from 'apidocket/testing';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required: string[] = []) => ({ type: 'object', properties, required });
const text = { type: 'string' };

function problemsOf(
  schema,
  body,
  schemas = {},
  { item = {}, response = {}, root = {}, path = '/a', type = 'application/json' } = {},
) {
  const responses = { 200: { description: '', content: { 'application/json': { schema } }, ...response } };
  const document: any = {
    openapi: '3.1.0',
    info: { title: '', version: '' },
    paths: { '/a': { get: { responses }, ...item } },
    components: { schemas },
    ...root,
  };
  const observed = {
    status: 200,
    text: JSON.stringify(body),
    headers: { 'content-type': type },
    req: { method: 'GET', path },
  };
  return checkResponse(document, observed).map(({ code, pointer }) => `${code} ${pointer}`.trim());
}

test('deeply nested unions are checked in linear time', () => {
  const Node = { oneOf: [...'abcd'].map((op) => object({ op: { const: op }, kid: ref('Node') }, ['op'])) };
  const nest = (depth: number, leaf) => (depth === 0 ? leaf : { op: 'd', kid: nest(depth - 1, leaf) });
  expect(problemsOf(ref('Node'), nest(60, { op: 'a' }), { Node })).toEqual([]);
  expect(problemsOf(ref('Node'), nest(60, { op: 'e' }), { Node })).toHaveLength(1);
  const allOf = Array.from({ length: 60 }, (_, n) => ({
    anyOf: [object({ [`a${n}`]: text }), object({ [`b${n}`]: text })],
  }));
  expect(problemsOf({ allOf }, { a1: '', b2: '', c: '' })).toEqual(['undocumented-field /c']);
});

test.each([
  [object({ pin: ref('Pin') }, ['pin'])],
  [{ oneOf: [object({ pin: ref('Pin') }, ['pin']), text] }],
  [{ ...object({ pin: ref('Pin') }), oneOf: [{ required: ['pin'] }, { required: ['other'] }] }],
])('a write-only property is not required, and not sent: %j', (schema) => {
  const schemas = { Pin: { type: ['string', 'null'], writeOnly: true } };
  expect([problemsOf(schema, {}, schemas), problemsOf(schema, { pin: null }, schemas)[0]]).toEqual([
    [],
    'invalid-body /pin',
  ]);
});

describe('a discriminator', () => {
  const discriminator = { propertyName: 'kind', mapping: { cat: ref('Cat').$ref } };
  const child = (key: string) => ({ allOf: [ref('Pet'), object({ [key]: text }, [key])] });
  const children = { Cat: child('purr'), Dog: child('bark') };
  test.each([
    [
      'beside a oneOf',
      { ...object({ kind: text }, ['kind']), oneOf: [ref('Cat'), ref('Dog')], discriminator },
    ],
    ['that is not required', { ...object({ kind: text }), discriminator }],
  ])('%s', (_, Pet) => {
    const of = (body, name = 'Pet') => problemsOf(ref(name), body, { Pet, ...children });
    expect([
      of({ kind: 'cat', purr: '' }),
      of({ kind: 'Dog', bark: '' }),
      of({ kind: 'cat', purr: '' }, 'Cat'),
    ]).toEqual([[], [], []]);
    expect([of({ kind: 'cat', bark: '' })[0], of({ kind: 'eel' })]).toEqual([
      'invalid-body',
      ['invalid-body /kind'],
    ]);
  });
});

test('fields are those of every alternative that fits, also inside a tuple', () => {
  expect(problemsOf({ anyOf: [object({ a: text }), object({ b: text })] }, { a: '', b: '' })).toEqual([]);
  expect(problemsOf({ type: 'array', prefixItems: [object({ a: text })] }, [{ a: '', b: '' }])).toEqual([
    'undocumented-field /0/b',
  ]);
});

test('servers count on a path, and at each value of a variable', () => {
  const item = { servers: [{ url: 'https://example.com/own' }] };
  const root = {
    servers: [
      {
        url: '/{stage}/{tenant}',
        variables: { stage: { default: 'v1', enum: ['v1', 'v2'] }, tenant: { default: 'a' } },
      },
    ],
  };
  const at = (path: string, more = {}) => problemsOf(text, '', {}, { root, path, ...more });
  expect([at('/own/a', { item }), at('/v2/zed/a'), at('/v3/a/a'), at('/v1/a/a', { item })]).toEqual([
    [],
    [],
    ['undocumented-route'],
    ['undocumented-route'],
  ]);
});

test('the most specific media type counts, and a declared Content-Type does not', () => {
  const content = {
    'application/json; v=1': { schema: text },
    'application/json; v=2': { schema: { type: 'number' } },
    'application/*+json': { schema: { type: 'boolean' } },
  };
  const response = { content, headers: { 'Content-Type': { required: true, schema: { enum: ['never'] } } } };
  const as = (type: string, body) => problemsOf({}, body, {}, { response, type });
  expect([
    as('application/json; charset=utf-8; v=2', 1),
    as('application/problem+json', true),
    as('application/json;v=1', 1),
    as('application/json; v=3', 1),
  ]).toEqual([[], [], ['invalid-body'], ['undocumented-content-type']]);
});

test('a pattern that JavaScript cannot read is unchecked', () => {
  expect(problemsOf(object({ a: { type: 'string', pattern: '(?i)^abc$' } }), { a: 'ABC' })).toEqual([
    'unchecked /a',
  ]);
});
