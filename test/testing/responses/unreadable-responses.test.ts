// A response that cannot be compared with the document is reported, and never passes in silence.
import { toOpenApi3 } from 'apidocket/model';
import { checkFetchResponse, checkResponse } from 'apidocket/testing';
import express from 'express';
import { once } from 'node:events';
import { type AddressInfo } from 'node:net';
import supertest from 'supertest';
import { ref } from '../../support/app';
import { documentWith, ok } from '../../support/examples';

const PET = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] };
const app = express()
  .get('/html', (_, response) => void response.send('<p>Down</p>'))
  .get('/untyped', (_, response) => void response.end('{"name":1}'))
  .all(['/pet', '/caf%C3%A9'], (_, response) => void response.set('X-Count', 'many').json({ name: 'Rex' }));

const describing = (path: string, operation, method = 'get') =>
  documentWith({ paths: { [path]: { [method]: operation } } });
const codesOf = async (document, path: string) =>
  checkResponse(document, await supertest(app).get(path)).map(({ code }) => code);

test.each([
  ['HTML against an object', '/html', PET],
  ['a body with no content type', '/untyped', PET],
  ['a dangling reference', '/pet', ref('Nothing')],
  ['a reference to another file', '/pet', { $ref: 'common.yaml#/Pet' }],
  ['such a reference deeper down', '/pet', { type: 'object', properties: { name: ref('Nothing') } }],
])('%s is a problem', async (_, path, schema) => {
  expect(await codesOf(describing(path, ok(schema)), path)).toHaveLength(1);
});

test('a path beyond ASCII is found', async () => {
  expect(await codesOf(describing('/café', ok(PET)), '/caf%C3%A9')).toEqual([]);
});

test('a declared header is checked where it is present', async () => {
  const headers = { 'X-Count': { type: 'integer' }, 'X-Absent': { type: 'integer' } };
  const document = describing('/pet', { responses: { 200: { description: 'OK', schema: PET, headers } } });
  expect(await codesOf(document, '/pet')).toEqual(['invalid-header']);
});

test.each(['3.0', '3.1'] as const)('an OpenAPI %s document is taken', async (version) => {
  const against = (schema) => codesOf(toOpenApi3(describing('/pet', ok(schema)), { version }), '/pet');
  expect([await against(PET), await against({ ...PET, required: ['age'] })]).toEqual([[], ['invalid-body']]);
});

test('a response of fetch is checked, and stays readable', async () => {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/pet`, {
    method: 'POST',
  });
  const document = describing('/pet', ok(PET), 'post');
  expect(await checkFetchResponse(document, response, { method: 'POST' })).toEqual([]);
  expect(await checkFetchResponse(document, response)).toMatchObject([{ code: 'undocumented-route' }]);
  expect(await response.json()).toEqual({ name: 'Rex' });
  server.close();
});
