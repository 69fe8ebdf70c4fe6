import { dereference, filterOperations, visit, withDefaults } from 'apidocket/model';
import { ref } from '../support/app';
import { deepFreeze, documentWith, ok } from '../support/examples';

test('visit goes depth first, gives each place, and sees edits', () => {
  const document = documentWith({
    paths: {
      '/a': {
        get: {
          parameters: [{ $ref: '#/parameters/p' }],
          ...ok({ type: 'array', example: { $ref: 'data' } }),
        },
      },
      'x-a': {},
    },
  });
  const seen: string[] = [];
  const log =
    (kind) =>
    (_, { pointer }) =>
      void seen.push(`${kind} ${pointer}`);
  visit(document, {
    pathItem: log('pathItem'),
    operation: log('operation'),
    parameter: log('parameter'),
    reference: log('reference'),
    response: log('response'),
    schema(schema, place) {
      log('schema')(schema, place);
      if (schema.type === 'array') schema.items = {};
    },
  });
  expect(seen).toEqual([
    'pathItem /paths/~1a',
    'operation /paths/~1a/get',
    'reference /paths/~1a/get/parameters/0',
    'response /paths/~1a/get/responses/200',
    'schema /paths/~1a/get/responses/200/schema',
    'schema /paths/~1a/get/responses/200/schema/items',
  ]);
});

test('withDefaults writes out what is implied, and nothing else', () => {
  const parameters = [{ name: 'q', in: 'query', type: 'array', items: { type: 'integer', minimum: 1 } }];
  const document = deepFreeze(
    documentWith({
      produces: ['text/csv'],
      security: [{ a: [] }],
      paths: {
        '/a': { get: { parameters, security: [], ...ok({ properties: { a: { xml: {} }, b: ref('B') } }) } },
      },
    }),
  );
  expect(withDefaults(document).paths['/a'].get).toEqual({
    deprecated: false,
    produces: ['text/csv'],
    security: [],
    parameters: [
      {
        ...parameters[0],
        required: false,
        allowEmptyValue: false,
        collectionFormat: 'csv',
        uniqueItems: false,
        items: { type: 'integer', minimum: 1, exclusiveMinimum: false },
      },
    ],
    ...ok({ properties: { a: { readOnly: false, xml: { attribute: false, wrapped: false } }, b: ref('B') } }),
  });
  expect(withDefaults(withDefaults(document))).toEqual(withDefaults(document));
});

describe('dereference', () => {
  test('inlines local references, and keeps those in a cycle or to another file', () => {
    const definitions = {
      Alias: ref('a~1b%20c'),
      'a/b c': { type: 'string' },
      Node: { properties: { next: ref('Node'), name: ref('Alias'), far: { $ref: 'other.json#/X' } } },
      Ping: { items: ref('Pong') },
      Pong: { items: ref('Ping') },
    };
    const paths = { '/a': { get: { responses: { 200: { $ref: '#/responses/r' } } } } };
    const result: any = dereference(
      deepFreeze(documentWith({ paths, definitions, responses: { r: ok(ref('Node')).responses[200] } })),
    );
    expect(result.paths['/a'].get).toEqual(
      ok({ properties: { next: ref('Node'), name: { type: 'string' }, far: { $ref: 'other.json#/X' } } }),
    );
    expect(result.definitions.Ping).toEqual(definitions.Ping);
  });

  test('names a dangling reference, and refuses runaway growth', () => {
    expect(() => dereference(documentWith({ definitions: { A: ref('B') } }))).toThrow(
      "/definitions/A: '#/definitions/B' names nothing",
    );
    const doubling = Array.from({ length: 60 }, (_, n) => [
      `D${n + 1}`,
      { allOf: [ref(`D${n}`), ref(`D${n}`)] },
    ]);
    expect(() =>
      dereference(documentWith({ definitions: { D0: {}, ...Object.fromEntries(doubling) } })),
    ).toThrow('dereference growth limit');
  });
});

describe('filterOperations', () => {
  const document = deepFreeze(
    documentWith({
      tags: [{ name: 'cats' }, { name: 'pets' }, { name: 'idle' }],
      paths: {
        '/cat': { get: { tags: ['cats'], ...ok(ref('Cat')) } },
        '/pet': { get: { tags: ['pets'], ...ok(ref('Pet')) } },
      },
      definitions: {
        Pet: { discriminator: 'kind' },
        Cat: { allOf: [ref('Pet')] },
        Dog: { allOf: [ref('Pet'), { items: ref('Bone') }] },
        Bone: { items: ref('Bone') },
        Idle: {},
      },
    }),
  );

  test.each([
    ['/cat', ['Pet', 'Cat', 'Idle'], ['cats', 'idle']],
    ['/pet', ['Pet', 'Cat', 'Dog', 'Bone', 'Idle'], ['pets', 'idle']],
    ['/none', ['Idle'], ['idle']],
  ])('keeping %s drops just what only the others used', (kept, definitions, tags) => {
    const result = filterOperations(document, (_, { path }) => path === kept);
    expect([Object.keys(result.definitions!), result.tags!.map(({ name }) => name)]).toEqual([
      definitions,
      tags,
    ]);
  });

  test('keeping all changes nothing', () => {
    expect(filterOperations(document, () => true)).toEqual(document);
  });
});
