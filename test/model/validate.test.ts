import { openapiV2 } from '@apidevtools/openapi-schemas';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { validateSwagger } from 'apidocket/model';
import fc from 'fast-check';
import { ref } from '../support/app';
import { documentWith, ok, publicExamples } from '../support/examples';

const withGet = (operation, path = '/a') =>
  documentWith({ paths: { [path]: { get: { ...ok(), ...operation } } } });
const query = { name: 'q', in: 'query', type: 'string' };
const body = { name: 'b', in: 'body', schema: {} };

test.each<[unknown, string, RegExp]>([
  [null, '', /must be object/],
  [documentWith({ info: { title: 'T' } }), '/info', /'version' is missing/],
  [documentWith({ paths: { a: {} } }), '/paths/a', /must start with a slash/],
  [withGet({ sumary: '' }), '/paths/~1a/get/sumary', /Did you mean 'summary'/],
  [withGet({ responses: {} }), '/paths/~1a/get/responses', /at least one response/],
  [withGet({ responses: { 200: {} } }), '/paths/~1a/get/responses/200', /'description' is missing/],
  [
    withGet({ parameters: [{ ...query, in: 'cookie' }] }),
    '/paths/~1a/get/parameters/0/in',
    /'cookie' is not allowed/,
  ],
  [
    withGet({ parameters: [{ ...query, type: 'object' }] }),
    '/paths/~1a/get/parameters/0/type',
    /'object' is not allowed/,
  ],
  [
    withGet(ok({ properties: { a: { type: 'int' } } })),
    '/paths/~1a/get/responses/200/schema/properties/a/type',
    /'int' is not allowed/,
  ],
  [
    documentWith({ securityDefinitions: { a: { type: 'apiKey', in: 'header' } } }),
    '/securityDefinitions/a',
    /'name' is missing/,
  ],
  [withGet(ok(ref('Gone'))), '/paths/~1a/get/responses/200/schema', /'#\/definitions\/Gone' names nothing/],
  [withGet({}, '/{id}'), '/paths/~1{id}/get', /no path parameter of that name/],
  [
    withGet({ parameters: [{ ...query, in: 'path', required: true }] }),
    '/paths/~1a/get',
    /not in the path template/,
  ],
  [
    documentWith({
      paths: { '/a': { get: { ...ok(), operationId: 'x' }, put: { ...ok(), operationId: 'x' } } },
    }),
    '/paths/~1a/put/operationId',
    /Duplicate operationId/,
  ],
  [withGet({ parameters: [query, query] }), '/paths/~1a/get/parameters/1', /Duplicate query parameter 'q'/],
  [withGet({ parameters: [body, { ...body, name: 'c' }] }), '/paths/~1a/get', /only one body/],
  [
    withGet({ parameters: [body, { ...query, in: 'formData' }] }),
    '/paths/~1a/get',
    /both a body and formData/,
  ],
  [withGet({ parameters: [{ ...query, type: 'array' }] }), '/paths/~1a/get/parameters/0', /needs 'items'/],
  [
    withGet({ security: [{ token: [] }] }),
    '/paths/~1a/get/security/0',
    /'token' is not in securityDefinitions/,
  ],
])('problem %# gets one message', (document, pointer, message) => {
  expect(validateSwagger(document)).toEqual([{ pointer, message: expect.stringMatching(message) }]);
});

test('a $ref in an example is data, and path parameters can be shared', () => {
  const id = { name: 'id', in: 'path', type: 'string', required: true };
  const paths = {
    '/{id}': {
      parameters: [{ $ref: '#/parameters/id' }],
      get: ok({ example: ref('Gone'), properties: { $ref: {} } }),
    },
  };
  expect(validateSwagger(documentWith({ paths, parameters: { id } }))).toEqual([]);
});

test('whatever is broken in a document, nothing throws and all that the official schema refuses is found', () => {
  const official = addFormats(new Ajv({ strict: false })).compile(openapiV2);
  const source = String(publicExamples('json').find(([name]) => name === 'petstore.json')![1]);
  const slots = (value): [object, string][] =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key] as [object, string], ...slots(value[key])])
      : [];
  const property = fc.property(
    fc.nat(),
    fc.constantFrom<unknown>(undefined, null, 1, 'x', [], [null], {}, { $ref: 1 }, true),
    (position, wrong) => {
      const document = JSON.parse(source);
      const all = slots(document);
      const [holder, key] = all[position % all.length];
      holder[key] = wrong;
      const sent = JSON.parse(JSON.stringify(document));
      expect(validateSwagger(sent).length > 0 || official(sent)).toBe(true);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});
