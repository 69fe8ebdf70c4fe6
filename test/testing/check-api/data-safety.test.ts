import { check, integer, json, object, query, REACH, table, text, uuids } from './support';

const named = object({ name: { ...text, example: 'Seed 1' } });
const writes = (sent: string[]) => sent.filter((line) => !line.startsWith('GET'));

describe('a response that is no evidence of a new resource', () => {
  test.each([
    ['the same id each time', { handle: () => ({ id: 1 }) }],
    ["an envelope's code", { handle: () => ({ code: 200, message: 'ok' }) }],
    ["an envelope's code with a 201", { handle: () => [201, { code: 201 }] }],
    ['a bare 1', { handle: () => [200, 1] }],
    ['a bare 1 with a 201', { handle: () => [201, 1] }],
    ['a related resource', { handle: () => [201, { createdBy: { id: 1 } }] }],
    [
      'a match for the example, with a 201',
      { body: named, handle: ({ body }) => (body.name === 'Seed 1' ? [201, { id: 1 }] : 400) },
    ],
    [
      'a match for each short code',
      {
        body: object({ code: { ...text, pattern: '^[A-Z]$' } }),
        handle: ({ body }) => ({ id: String(body.code).charCodeAt(0) }),
      },
    ],
  ])('%s is never deleted', async (_, create) => {
    const { ids, sent } = await check({ 'POST /books': create, 'DELETE /books/{id}': {} }, REACH);
    expect(ids).toEqual(['not-reached DELETE /books/{id}']);
    expect(sent.filter((line) => line.startsWith('DELETE'))).toEqual([]);
  });

  test('an id that a list showed is not owned, even after a 201', async () => {
    const books = table({ seeded: 2 });
    const { ids } = await check({
      'POST /books': { handle: () => [201, { id: 2 }] },
      'GET /books': { handle: () => ({ data: books.list() }) },
      'DELETE /books/{id}': { handle: books.remove },
    });
    expect(ids).toEqual(['not-reached DELETE /books/{id}']);
    books.expectSeedsUnchanged();
  });

  test.each([[undefined], [uuids(1)]])(
    'what a lookup returns is not owned, whatever its ids',
    async (newId) => {
      const books = table({ seeded: 30, newId });
      let next = 0;
      await check({
        'POST /books/find': { handle: () => books.list()[next++ % 30] },
        'DELETE /books/{id}': { id: newId ? text : integer, handle: books.remove },
      });
      books.expectSeedsUnchanged();
    },
  );
});

test.each([
  ['with 200 and 201', 201, 200],
  ['always with 200', 200, 200],
  ['always with 201', 201, 201],
])(
  'a create that returns an existing match %s is still used, through made-up values',
  async (_, ofNew, ofOld) => {
    const tags = table({ seeded: 3 });
    const findOrAdd = ({ body }) => {
      const old =
        typeof body.name === 'string' ? tags.list().find(({ name }) => name === body.name) : tags.list()[0];
      return old ? [ofOld, Object.assign(old, { isTouched: true })] : [ofNew, tags.add(body)];
    };
    const { ids } = await check(
      { 'POST /tags': { body: named, handle: findOrAdd }, 'DELETE /tags/{id}': { handle: tags.remove } },
      REACH,
    );
    expect(ids).toEqual([]);
    expect(['1', '2', '3'].map((id) => tags.rows.has(id))).toEqual([true, true, true]);
  },
);

test.each([[undefined], [object({ name: text })]])(
  "a sign-in that responds with 201 does not make the caller's account the run's",
  async (body) => {
    const users = table({ seeded: 1, newId: uuids(1) });
    const operations = {
      'POST /sessions': { body, handle: () => [201, users.list()[0]] },
      'GET /sessions/{id}': { id: text },
      'DELETE /users/{id}': { id: text, handle: users.remove },
    };
    await check(operations, { values: body ? { name: 'Seed 1' } : {} });
    users.expectSeedsUnchanged();
  },
);

test('a match for a value in values is not deleted, even after a 201', async () => {
  const tags = table({ seeded: 1 });
  const operations = {
    'POST /tags': { body: named, handle: () => [201, tags.list()[0]] },
    'DELETE /tags/{id}': { handle: tags.remove },
  };
  await check(operations, { values: { name: 'Seed 1' } });
  tags.expectSeedsUnchanged();
});

test('an example that names an existing resource is not sent to an upsert', async () => {
  const tags = table({ seeded: 1 });
  const upsert = ({ body }) =>
    Object.assign(tags.list().find(({ name }) => name === body.name) ?? tags.add(), body, {
      isTouched: true,
    });
  await check({ 'POST /tags': { body: named, handle: upsert } });
  tags.expectSeedsUnchanged();
});

describe('an id from another collection', () => {
  const run = async (blog, shop, id) =>
    check(
      {
        'POST /blog/categories': { body: named, handle: blog.create },
        'GET /shop/categories/{id}': { id, handle: shop.read },
        'DELETE /shop/categories/{id}': { id, handle: shop.remove },
        'POST /shop/merge': {
          body: object({ categoryId: id }),
          handle: ({ body }) => shop.remove({ params: { id: String(body.categoryId) } }),
        },
      },
      REACH,
    );

  test('is not used when a read there shows something else', async () => {
    const shop = table({ seeded: 30 });
    expect((await run(table(), shop, integer)).ids).toContain('not-reached DELETE /shop/categories/{id}');
    shop.expectSeedsUnchanged();
  });

  test('is used when a read there returns what was created', async () => {
    const shared = table({ seeded: 3 });
    expect((await run(shared, shared, integer)).ids).not.toContain(
      'not-reached DELETE /shop/categories/{id}',
    );
    shared.expectSeedsUnchanged();
  });

  test('is tried anywhere if it is a UUID', async () => {
    const files = table({ seeded: 1, newId: uuids(1) });
    const { ids } = await check({
      'POST /uploads': { handle: files.create },
      'POST /uploads/{id}/seal': { id: text },
      'DELETE /files/{id}': { id: text, handle: files.remove },
    });
    expect(ids).toEqual([]);
    files.expectSeedsUnchanged();
  });
});

test.each([
  ['a bare list', { type: 'array', items: integer }, (body) => body],
  [
    'a list with an example',
    object({ ids: { type: 'array', items: integer, example: [1, 2] } }),
    (body) => body.ids,
  ],
  ['one id', object({ id: integer }), (body) => [body.id]],
  ['a field named like the collection', object({ order: integer }), (body) => [body.order]],
])('a POST that deletes gets only ids that the run created, in %s', async (_, body, idsIn) => {
  const orders = table({ seeded: 3 });
  const remove = {
    body,
    handle: (request) => (idsIn(request.body).every((id) => orders.rows.delete(String(id))) ? 200 : 404),
  };
  expect((await check({ 'POST /orders/delete': remove })).ids).toEqual(['not-reached POST /orders/delete']);
  expect(
    (await check({ 'POST /orders': { handle: orders.create }, 'POST /orders/delete': remove })).ids,
  ).toEqual([]);
  orders.expectSeedsUnchanged();
});

test.each([
  [{ ...integer, maximum: 30 }, 31],
  [{ ...text, pattern: '^\\d\\d$' }, 99],
])('no unknown id is made up where %j allows only a few', async (id, free) => {
  const { sent } = await check({
    'POST /slots': { handle: () => [201, { id: free }] },
    'PUT /slots/{id}': { id },
    'DELETE /slots/{id}': { id },
  });
  expect(new Set(sent.map((line) => line.split('/')[2]))).toEqual(
    new Set([undefined, String(free), 'not-an-id']),
  );
});

test.each([
  'DELETE /cart',
  'PUT /settings',
  'POST /admin/reset',
  'POST /cache/purge-all',
  'POST /logs/deleteOld',
  'GET /cache/flush',
])('%s is held back until values allows it', async (name) => {
  const held = await check({ [name]: {} });
  expect([held.sent, held.findings[0].message]).toEqual([
    [],
    expect.stringContaining(`values: { '${name}': {} }`),
  ]);
  expect((await check({ [name]: {} }, { values: { [name]: {} } })).ids).toEqual([]);
});

test.each(['bulk-delete', 'deleteMany', 'cancel'])(
  'POST /orders/%s takes the ids of /orders',
  async (verb) => {
    const orders = table({ seeded: 3 });
    const handle = ({ body }) => (body.ids.every((id) => orders.rows.delete(String(id))) ? 200 : 404);
    const remove = { body: object({ ids: { type: 'array', items: integer } }), handle };
    expect(
      (await check({ 'POST /orders': { handle: orders.create }, [`POST /orders/${verb}`]: remove })).ids,
    ).toEqual([]);
    orders.expectSeedsUnchanged();
  },
);

test('an operation id can say that an action destroys', async () => {
  expect((await check({ 'POST /maintenance': { operationId: 'Admin.wipeOrders' } })).sent).toEqual([]);
});

test('an action without an id runs after everything else, and signing out runs last', async () => {
  const books = table();
  const { ids, sent } = await check({
    'POST /logout': {},
    'POST /mailChange': {},
    'POST /newsletter': {},
    'POST /books': { handle: books.create },
    'GET /books/{id}': { handle: books.read },
    'DELETE /books/{id}': { handle: books.remove },
  });
  const paths = writes(sent).map((line) => line.split('/')[1]);
  expect(paths.filter((path, index) => path !== paths[index - 1])).toEqual([
    'books',
    'newsletter',
    'mailChange',
    'logout',
  ]);
  expect(ids).toEqual([]);
});

test('only a resource that values names is changed when nothing creates one', async () => {
  const operations = {
    'GET /rows': { handle: () => [{ id: 1 }] },
    'PUT /rows/{id}': {},
    'DELETE /rows/{id}': {},
    'POST /rows/{id}/archive': {},
    'POST /cancellations': {
      body: object({ rowId: integer }),
      handle: ({ body }) => (body.rowId === 1 ? 500 : 404),
    },
  };
  const { findings, sent } = await check(operations, {
    values: { 'DELETE /rows/{id}': { id: async () => 7 } },
  });
  expect(findings.map(({ code }) => code)).toEqual(Array(3).fill('not-reached'));
  expect(new Set(writes(sent))).toEqual(
    new Set(['POST /cancellations', ...['7', '987654321', 'not-an-id'].map((id) => `DELETE /rows/${id}`)]),
  );
});

test('taking back an invalid create deletes just that resource', async () => {
  const tasks = table();
  const deleted: any[] = [];
  await check(
    {
      'POST /tasks': { body: object({ title: text }), handle: tasks.create },
      'POST /ingest/tasks': { body: object({ title: text }), handle: tasks.create },
      'DELETE /tasks/{id}': {
        handle: ({ params }) => (deleted.push(tasks.rows.get(params.id)), tasks.remove({ params })),
      },
    },
    { only: ['POST /tasks', 'POST /ingest/tasks'] },
  );
  expect(deleted.map(({ title }) => title)).toEqual([undefined, undefined, null, 12345]);
});

test('values is never written to', async () => {
  const values = { mates: ['ann'], owner: { name: 'Bo' } };
  const body = object({
    mates: { type: 'array', items: text },
    owner: object({ name: text }),
    hours: integer,
  });
  const handle = (request) => ({ mates: [request.body.mates ?? []].flat().map((mate) => mate.toString()) });
  const { ids } = await check({ 'POST /musters': { body, handle } }, { values, checks: ['server-error'] });
  expect([values, ids]).toEqual([
    { mates: ['ann'], owner: { name: 'Bo' } },
    ['server-error POST /musters mates'],
  ]);
});

test.each([
  ['in edges', (rows) => ({ edges: rows.map((node) => ({ node })) })],
  ['deep in envelopes', (content) => ({ data: { page: { content } } })],
  ['as bare ids', (rows) => ({ ids: rows.map(({ id }) => id) })],
  ['as a map', (rows) => Object.fromEntries(rows.map((row) => [row.id, row]))],
])('an id that a list showed %s is not owned', async (_, listOf) => {
  const jobs = table({ seeded: 9 });
  let count = 0;
  await check(
    {
      'GET /jobs': { handle: () => listOf(jobs.list()) },
      'POST /jobs': { handle: () => [201, { id: (count++ % 9) + 1 }] },
      'DELETE /jobs/{id}': { handle: jobs.remove },
    },
    REACH,
  );
  jobs.expectSeedsUnchanged();
});

test.each([
  ['the whole collection', (notes, { body }) => notes.add(body) && [201, notes.list()]],
  ['an envelope with an id of its own', (notes, { body }) => [201, { id: 1, result: notes.add(body) }]],
  ['a redirect to an existing match', (_notes, _request, response) => response.redirect(303, '/notes/1')],
])('an existing resource is not owned when a create responds with %s', async (_, create) => {
  const notes = table({ seeded: 2 });
  const responses = { 201: { description: '', ...json({}) }, 303: { description: '' } };
  await check(
    {
      'POST /notes': {
        body: object({ name: text }),
        responses,
        handle: (request, response) => create(notes, request, response),
      },
      'DELETE /notes/{id}': { handle: notes.remove },
    },
    REACH,
  );
  notes.expectSeedsUnchanged();
});

test('a UUID is not sent where a number is expected', async () => {
  const { sent } = await check(
    {
      'POST /blog/categories': { handle: table({ newId: uuids(1) }).create },
      'DELETE /shop/categories/{id}': {},
    },
    REACH,
  );
  expect(sent.filter((line) => line.startsWith('DELETE'))).toEqual([]);
});

test('a create leaves out an optional id of its own if every allowed one may be taken', async () => {
  const ids: unknown[] = [];
  const body = object({ id: { ...integer, maximum: 30 } }, []);
  await check({ 'POST /slots': { body, handle: ({ body }) => ids.push(body.id) && 201 } });
  expect(ids.length).toBeGreaterThan(2);
  expect(ids.filter((id) => typeof id === 'number')).toEqual([]);
});

test('more ways to name a destructive operation are held back', async () => {
  const names = ['POST /db/resetall', 'POST /orders/trash', 'POST /db/rollback'];
  const { sent } = await check(
    {
      ...Object.fromEntries(names.map((name) => [name, {}])),
      'GET /deleteOrder': { parameters: [query('id', integer)] },
      'GET /trash': {},
    },
    REACH,
  );
  expect(new Set(sent)).toEqual(new Set(['GET /trash']));
});

test.each([
  ['order_no', integer],
  ['orderid', integer],
  ['pk', integer],
  ['selected', { type: 'array', items: integer }],
])('an action gets no made-up number in %s', async (name, schema) => {
  const orders = table({ seeded: 2 });
  const { ids } = await check(
    {
      'POST /orders': { handle: orders.create },
      'POST /orders/archive': {
        body: object({ [name]: schema }),
        handle: ({ body }) => orders.remove({ params: { id: String(body[name]) } }),
      },
    },
    REACH,
  );
  expect(ids).toEqual([]);
  orders.expectSeedsUnchanged();
});

test("a child's number is not sent under another parent that values names", async () => {
  const { sent } = await check(
    {
      'POST /projects': { handle: table({ seeded: 1 }).create },
      'POST /projects/{projectId}/tasks': { handle: table().create },
      'DELETE /projects/{projectId}/tasks/{id}': {},
    },
    { ...REACH, values: { 'DELETE /projects/{projectId}/tasks/{id}': { projectId: 1 } } },
  );
  expect(sent.filter((line) => line.startsWith('DELETE'))).toEqual([]);
});
