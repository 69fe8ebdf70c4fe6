import { checkApi } from 'apidocket/testing';
import express from 'express';
import { check, documentOf, guarded, integer, json, object, query, table, text } from './support';

const flag = { type: 'boolean' };
const FOUND: any = { checks: ['server-error', 'not-reached', 'inconclusive'] };
const crashOnNull = ({ title }) => (title === null ? [500, { message: 'NOT NULL' }] : 200);

describe('a probe that changes the state', () => {
  test('of a parent does not hide a bug of another operation', async () => {
    const projects = table();
    const { ids } = await check(
      {
        'POST /projects': { handle: projects.create },
        'PATCH /projects/{id}': {
          body: object({ archived: flag }),
          handle: ({ params, body }) =>
            Object.assign(projects.rows.get(params.id) ?? {}, { archived: body.archived }),
        },
        'POST /tasks': {
          body: object({ projectId: integer, title: text }),
          handle: ({ body }) =>
            projects.rows.get(String(body.projectId))?.archived ? 409 : crashOnNull(body),
        },
      },
      FOUND,
    );
    expect(ids).toEqual(['server-error POST /tasks title']);
  });

  test.each([409, 400])(
    'of its own resource, which then gives %i, does not hide a later one',
    async (status) => {
      const projects = table();
      const change = ({ params, body }) => {
        const project = projects.rows.get(params.id);
        if (!project || project.archived) return project ? status : 404;
        project.archived = body.archived;
        return crashOnNull(body);
      };
      const body = object({ archived: flag, title: text }, []);
      const { ids } = await check(
        { 'POST /projects': { handle: projects.create }, 'PATCH /projects/{id}': { body, handle: change } },
        FOUND,
      );
      expect(ids).toEqual(['server-error PATCH /projects/{id} title']);
    },
  );
});

describe('a create that works only once', () => {
  const run = (more: (users) => object) => {
    const users = table();
    const create = ({ body }) =>
      users.list().length > 0
        ? [409, { message: 'Taken' }]
        : body.title === null
          ? crashOnNull(body)
          : users.create({ body });
    return check({ 'POST /users': { body: object({ title: text }), handle: create }, ...more(users) }, FOUND);
  };

  test('is inconclusive, with the reason', async () => {
    const { findings } = await run(() => ({}));
    expect(findings).toMatchObject([
      { id: 'inconclusive POST /users', status: 409, message: expect.stringContaining('Taken') },
    ]);
  });

  test('is probed if what it created can be deleted', async () => {
    expect((await run((users) => ({ 'DELETE /users/{id}': { handle: users.remove } }))).ids).toEqual([
      'server-error POST /users title',
    ]);
  });
});

describe('a rate limit', () => {
  const run = (isLimited: (count: number) => boolean, retryAfter: string) => {
    let count = 0;
    const handle = ({ body }, response) =>
      isLimited(++count) ? response.set('Retry-After', retryAfter).sendStatus(429) : crashOnNull(body);
    return check({ 'POST /signs': { body: object({ title: text }), handle } }, FOUND);
  };

  test('is waited out if Retry-After is short', async () => {
    expect((await run((count) => count % 3 === 0, '0')).ids).toEqual(['server-error POST /signs title']);
  });

  test.each([
    ['it lasts', 3, '0'],
    ['Retry-After is long', 3, '3600'],
    ['it refuses the first request', 0, 'soon'],
  ])('is inconclusive if %s', async (_, allowed, retryAfter) => {
    const { findings } = await run((count) => count > allowed, retryAfter);
    expect(findings).toMatchObject([{ id: 'inconclusive POST /signs', status: 429 }]);
  });
});

test('a request that cannot be sent is reported, and the other findings are kept', async () => {
  const values = {
    'x-name': 'line\nbreak',
    code: () => {
      throw new Error('No code today');
    },
  };
  const { findings } = await check(
    {
      'GET /header': { parameters: [query('x-name', text, { in: 'header' })] },
      'GET /code': { parameters: [query('code', text)] },
      'GET /broken': { handle: () => 500 },
    },
    { values },
  );
  expect(findings).toMatchObject([
    { id: 'server-error GET /broken' },
    { id: 'not-reached GET /header', message: expect.stringContaining('could not be sent') },
    { id: 'not-reached GET /code', message: expect.stringContaining('No code today') },
  ]);
});

test('an operation that always fails is not-reached when its own check is turned off', async () => {
  const { ids } = await check({ 'GET /broken': { handle: () => 500 } }, { checks: ['not-reached'] });
  expect(ids).toEqual(['not-reached GET /broken']);
});

test('a DELETE that accepts any UUID is not taken as reached', async () => {
  const create = { handle: () => [201, { id: crypto.randomUUID() }] };
  const { ids } = await check({
    'POST /notes': create,
    'GET /notes/{id}': { id: text },
    'DELETE /files/{id}': { id: text },
  });
  expect(ids).toEqual(['not-reached DELETE /files/{id}']);
});

describe('the report', () => {
  const books = table();
  const responses = {
    200: { description: '', ...json({}) },
    404: { description: '' },
    410: { description: '' },
  };
  const operations = {
    'POST /books': {
      body: object({ title: text }),
      handle: ({ body }) => (String(body.title).includes("'") ? 500 : books.create({ body })),
    },
    'GET /books/{id}': { responses, handle: books.read },
    'DELETE /cart': {},
    'GET /mail': {},
  };
  const options: any = { skip: ['GET /mail'], checks: ['server-error'] };

  test('counts the requests and statuses of each operation', async () => {
    const { report, sent } = await check(operations, options);
    const requests = sent.filter((line) => line.startsWith('GET')).length;
    expect(report.operations.slice(1)).toEqual([
      { operation: 'GET /books/{id}', reached: true, requests, statuses: [200, 404], unseenStatuses: [410] },
      { operation: 'DELETE /cart', reached: false, requests: 0, statuses: [], unseenStatuses: [] },
    ]);
    expect(report.skipped).toEqual(['GET /mail']);
    expect(report.log.map(({ method, url }) => `${method} ${url}`)).toEqual(sent);
  });

  test('prints a table, and a curl command for each finding', async () => {
    const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
    await check(operations, { ...options, report: true });
    const [[printed]] = log.mock.calls;
    log.mockRestore();
    expect(printed).toMatch(/^checkApi reached 2 of 3 operations/);
    expect(printed).toMatch(/^GET \/books\/\{id\} +yes +\d+ +200 404 +410$/m);
    expect(printed).toContain(
      `server-error POST /books title\n  curl -X POST "$BASE_URL"'/books' -H 'content-type: application/json' --data-raw '{"title":"Zoë O'\\''Brien & \\"Søn\\", 50% (off)"}'`,
    );
  });
});

test('only checks some operations, and calls just the others that set them up', async () => {
  const [authors, books] = [table(), table()];
  const { ids, sent, report } = await check(
    {
      'POST /authors': {
        body: object({ title: text }),
        handle: ({ body }) => (body.title ? authors.create({ body }) : 500),
      },
      'POST /books': {
        body: object({ authorId: integer }),
        handle: ({ body }) => (authors.rows.has(String(body.authorId)) ? books.create({ body }) : 404),
      },
      'PATCH /books/{id}': {
        operationId: 'editBook',
        body: object({ title: text }),
        handle: ({ body }) => crashOnNull(body),
      },
      'DELETE /books/{id}': { handle: () => 500 },
      'POST /mail': {},
    },
    { ...FOUND, only: ['editBook'], accept: ['server-error DELETE /books/{id}'] },
  );
  expect(ids).toEqual(['server-error PATCH /books/{id} title']);
  expect(new Set(sent.map((line) => line.split('/', 2).join('/')))).toEqual(
    new Set(['POST /authors', 'POST /books', 'PATCH /books']),
  );
  expect(report.skipped).toEqual(['DELETE /books/{id}', 'POST /mail']);
});

test('the items of a stream are checked, and only a declared stream may stay open, also under fake timers', async () => {
  const responses = {
    200: { description: '', content: { 'text/event-stream': { schema: object({ n: integer }) } } },
  };
  const app = express().use(
    (_, response) => void response.type('text/event-stream').write('data: {"n":"wrong"}\n\ndata: {"n'),
  );
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate'] });
  const findings = await checkApi(documentOf({ 'GET /events': { responses }, 'GET /page': {} }), app, {
    timeout: 1500,
  });
  jest.useRealTimers();
  expect(findings.map(({ id }) => id)).toEqual(['invalid-response GET /events 200', 'no-answer GET /page']);
});

test.each([
  [403, 'inconclusive DELETE /keys/{id}'],
  [429, 'inconclusive POST /keys'],
])('a set-up that is refused with %d after its first resource is inconclusive', async (status, id) => {
  const keys = table();
  let count = 0;
  const { ids } = await check(
    {
      'POST /keys': { handle: (request) => (count++ > 0 ? status : keys.create(request)) },
      'DELETE /keys/{id}': { ...guarded, handle: keys.remove },
    },
    { only: ['DELETE /keys/{id}'], headers: { authorization: 'Bearer ann' } },
  );
  expect(ids).toContain(id);
});

test('a read that stops working before its probes is inconclusive', async () => {
  let count = 0;
  const { ids } = await check({ 'GET /keys/{id}': { handle: () => (count++ > 0 ? 401 : 200) } }, FOUND);
  expect(ids).toEqual(['inconclusive GET /keys/{id}']);
});
