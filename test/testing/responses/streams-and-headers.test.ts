import { checkFetchResponse, checkResponse } from 'apidocket/testing';
import express from 'express';
import { once } from 'node:events';
import { type AddressInfo } from 'node:net';
import request from 'supertest';

const Tick = { type: 'object', properties: { n: { type: 'integer' } }, required: ['n'] };
const tick = { $ref: '#/components/schemas/Tick' };
const arrayOf = (items) => ({ type: 'array', items });

const documentOf = (response): any => ({
  openapi: '3.1.0',
  info: { title: '', version: '' },
  paths: { '/': { get: { responses: { 200: { description: '', ...response } } } } },
  components: { schemas: { Tick }, headers: { Count: { required: true, schema: { type: 'integer' } } } },
});

async function problemsOf(documented, handler) {
  return checkResponse(documentOf(documented), await request(express().get('/', handler)).get('/'));
}

const [EVENTS, LINES] = ['text/event-stream', 'application/x-ndjson'];

test.each<[string, object, string, string[]]>([
  [LINES, tick, '{"n":1}\r\n\n{"n":2}', []],
  [LINES, tick, '', []],
  [LINES, tick, '{"n":1}\n{"n":"a"}\n{"n":\n', ['invalid-body /1/n', 'invalid-body /2']],
  ['application/jsonl', tick, '{"n":1,"x":1}\n', ['undocumented-field /0/x']],
  [LINES, arrayOf(tick), '{"n":1}\n{}\n', ['invalid-body /1']],
  [LINES, arrayOf(tick), '[{"n":1}]\n[{}]\n', ['invalid-body /1/0']],
  [EVENTS, tick, ': hello\n\nretry: 5\n\nevent: tick\nid: 1\ndata:{"n":\r\ndata: 1}\r\n\r\ndata:\n\n', []],
  [EVENTS, tick, 'data: {"n":"a"}\n\ndata: done\n\n', ['invalid-body /0/n', 'invalid-body /1']],
  [EVENTS, tick, 'data: {"n":1}\n\ndata: unfinished\n', []],
  [EVENTS, { type: 'string' }, 'data: {"n":1}\n\n', []],
  [EVENTS, { type: 'string', enum: ['up', '1'] }, 'data: up\n\ndata: 1\n\ndata: no\n\n', ['invalid-body /2']],
])('the items of %s are checked against %j: %j', async (type, schema, text, expected) => {
  const problems = await problemsOf({ content: { [type]: { schema } } }, (_, response) =>
    response.type(type).end(text),
  );
  expect(problems.map(({ code, pointer }) => `${code} ${pointer}`)).toEqual(expected);
});

const json = { content: { 'application/json': { schema: tick } } };

test.each<[object, string | undefined, string?]>([
  [json, '{"n":1}'],
  [json, '{"n":"a"}', "at /n must be integer, but is 'a'"],
  [json, 'n=1', 'is not JSON'],
  [{ content: { 'text/plain': { schema: { type: 'string', maxLength: 1 } } } }, '12', 'must NOT have more'],
  [{ schema: tick }, 'n,1'],
  [{ schema: tick, explode: true }, 'n=a', 'at /n must be integer'],
  [{ schema: arrayOf({ type: 'integer' }) }, '1, 2,x', 'at /2 must be integer'],
  [{ schema: { oneOf: [{ type: 'integer' }, { const: 'none' }] } }, '5'],
  [{ $ref: '#/components/headers/Count' }, undefined, 'is required, but missing'],
])('a header declared as %j and sent as %j', async (header, value, problem = undefined) => {
  const problems = await problemsOf({ headers: { 'X-A': header } }, (_, response) =>
    response.set(value ? { 'X-A': value } : {}).end(),
  );
  const message = expect.stringContaining(`The header X-A ${problem}`);
  expect(problems).toEqual(problem ? [{ code: 'invalid-header', pointer: '', message }] : []);
});

test.each([
  [arrayOf({ type: 'string', pattern: '^\\w+=' }), 0],
  [{ type: 'string', pattern: '^[ab]=' }, 0],
  [{ type: 'string', pattern: '^a=' }, 1],
])('each Set-Cookie is one value, whatever commas it has: %j', async (schema, count) => {
  const app = express().get('/', (_, response) => {
    response.cookie('a', '1', { maxAge: 1000 }).cookie('b', '2').end();
  });
  const document = documentOf({ headers: { 'Set-Cookie': { schema } } });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const fetched = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  server.close();
  expect(await checkFetchResponse(document, fetched)).toHaveLength(count);
  expect(checkResponse(document, await request(app).get('/'))).toHaveLength(count);
});
