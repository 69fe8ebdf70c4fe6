import { checkApi } from 'apidocket/testing';
import express from 'express';
import { middleware } from 'express-openapi-validator';
import { check, documentOf, integer, json, object, query, text } from './support';

test('an independent validator accepts a request of every kind', async () => {
  const list = { type: 'array', items: { type: 'integer' }, minItems: 2 };
  const node = { $ref: '#/components/schemas/Node' };
  const bodyOf = (content) => ({ requestBody: { required: true, content } });
  const document = documentOf(
    {
      'GET /styles': {
        parameters: [
          query('multi', list),
          query('csv', list, { explode: false }),
          query('piped', list, { style: 'pipeDelimited', explode: false }),
          query('filter', object({ name: { type: 'string', format: 'email' } }), {
            style: 'deepObject',
            explode: true,
          }),
          query(
            'where',
            undefined,
            json(object({ near: { type: 'number', maximum: -3, exclusiveMaximum: true } })),
          ),
          {
            name: 'x-code',
            in: 'header',
            required: true,
            schema: { type: 'string', pattern: '^[A-Z]{2}-\\d{3}$' },
          },
        ],
      },
      'POST /tree': bodyOf(json(node).content),
      'POST /form': bodyOf({
        'application/x-www-form-urlencoded': { schema: object({ day: { type: 'string', format: 'date' } }) },
      }),
      'POST /upload': bodyOf({
        'multipart/form-data': {
          schema: object({ photo: { type: 'string', format: 'binary' }, note: { type: 'string' } }),
        },
      }),
    },
    {
      schemas: {
        Node: {
          oneOf: [
            object({ op: { type: 'string', enum: ['not'] }, kid: node }),
            object({ op: { type: 'string', enum: ['leaf'] } }),
          ],
        },
      },
    },
  );
  const app = express()
    .use(
      express.json(),
      express.urlencoded({ extended: false }),
      middleware({ apiSpec: JSON.parse(JSON.stringify(document)) }),
    )
    .use((_, response) => void response.end())
    .use((error, _request, response, _next) => void response.status(error.status ?? 500).end(error.message));
  expect(await checkApi(document, app, { checks: ['not-reached', 'server-error'] })).toEqual([]);
});

test('paths and parameters are serialized as their styles and media types say', async () => {
  const parameters = [
    query('sizes', { type: 'array', items: integer, minItems: 2 }, { explode: false }),
    query('plain', undefined, { content: { 'text/plain': { schema: text } } }),
    query('x-filter', undefined, { in: 'header', ...json(object({ name: text })) }),
  ];
  const names: unknown[] = [];
  const handle = ({ headers }) => (names.push(JSON.parse(headers['x-filter'] ?? '{}')?.name), 200);
  const { sent } = await check({ 'GET /книги': { parameters, handle } }, { values: { plain: 'a b' } });
  expect(sent[0]).toBe(`GET ${encodeURI('/книги')}?sizes=1,2&plain=a%20b`);
  expect(names).toContainEqual(expect.stringContaining('😀'));
});

test.each(['', '/v1'])(
  "a Swagger document's base path is used only if the app serves under it: '%s'",
  async (prefix) => {
    const paths = { '/ping': { get: { responses: { 200: { description: '' } } } } };
    const document: any = { swagger: '2.0', info: { title: '', version: '' }, basePath: '/v1', paths };
    expect(
      await checkApi(
        document,
        express().get(`${prefix}/ping`, (_, response) => void response.end()),
      ),
    ).toEqual([]);
  },
);
