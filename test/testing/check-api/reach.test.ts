import { checkApi } from 'apidocket/testing';
import express from 'express';
import { Get, JsonController, Param, Post } from 'routing-controllers';
import { serve } from '../../support/app';
import { check, documentOf, integer, json, object, query, REACH, table, text, uuids } from './support';

const expectAllReached = async (operations, options = {}, components = {}) =>
  expect((await check(operations, { ...REACH, ...options }, components)).findings).toEqual([]);

test.each([
  ['at the top', (id) => ({ id })],
  ['under unusual names', (id) => ({ out: { made: { ticket_id: id } } })],
  ['in envelopes', (id) => ({ code: 200, data: { ticket: { id } } })],
  ['under an unrelated name', (id) => ({ ok: true, heatSlot: { uuid: id } })],
  ['named after the collection', (id) => ({ authorId: 1, ticketId: id })],
  ['under a name of its own', (id) => ({ requestId: id + 500, insertId: id })],
  ['in a list', (id) => ({ identifiers: [{ id }] })],
  ['as the whole body', (id) => id],
  ['as the whole payload', (id) => ({ data: id })],
])('an id is linked when a create returns it %s', async (_, wrap) => {
  const tickets = table({ seeded: 2 });
  await expectAllReached({
    'POST /tickets': { handle: () => [200, wrap(tickets.add().id)] },
    'DELETE /tickets/{id}': { handle: tickets.remove },
  });
  tickets.expectSeedsUnchanged();
});

test('an id is taken from Location, and no redirect is followed', async () => {
  const create = {
    responses: { 303: { description: '' } },
    handle: (_, response) => response.redirect(303, '/rows/42'),
  };
  const { sent } = await check({ 'POST /rows': create, 'PUT /rows/{id}': {} });
  expect([sent.includes('PUT /rows/42'), sent.filter((line) => line.startsWith('GET'))]).toEqual([true, []]);
});

test('a key that the create sent names its resource', async () => {
  const names = new Set();
  await expectAllReached({
    'POST /users': { body: object({ login: text }), handle: ({ body }) => (names.add(body.login), 201) },
    'DELETE /users/{login}': { id: text, handle: ({ params }) => (names.delete(params.login) ? 200 : 404) },
  });
});

test('a UUID is linked to a path under its collection, a nested resource, and a field named like a collection', async () => {
  const [items, options] = [table({ newId: uuids(1) }), table({ newId: uuids(2) })];
  const found = (resources, id) => (resources.rows.has(id) ? 200 : 404);
  await expectAllReached({
    'POST /shop/item': {
      body: object({ options: { type: 'array', items: object({ price: integer }) } }),
      handle: () => ({ item: { ...items.add(), options: [options.add()] } }),
    },
    'GET /shop/item/{id}': { id: text, handle: items.read },
    'POST /shop/item/photo/{id}': { id: text, handle: ({ params }) => found(items, params.id) },
    'DELETE /shop/option/{id}': { id: text, handle: options.remove },
    'POST /shop/review': { body: object({ item: text }), handle: ({ body }) => found(items, body.item) },
  });
});

test('a POST that always returns one UUID can still be the parent of an addition, and of nothing else', async () => {
  const uuid = uuids(1)(1);
  const handle = ({ params }) => (params.id === uuid ? 200 : 404);
  const { ids } = await check(
    {
      'POST /buoy': { handle: () => ({ buoy: { uuid } }) },
      'POST /buoy/photo/{id}': { id: text, handle },
      'POST /buoy/{id}/sink': { id: text, handle },
    },
    REACH,
  );
  expect(ids).toEqual(['not-reached POST /buoy/{id}/sink']);
});

test("the document's links connect what no name does", async () => {
  const cases = table({ seeded: 2 });
  const links = {
    close: { operationId: 'close', parameters: { 'path.id': '$response.body#/receipt/no' } },
    note: { operationRef: '#/paths/~1notes/post', requestBody: { about: '$response.header.X-Case' } },
    owner: { operationId: 'fire', parameters: { id: '$response.body#/clerk' } },
  };
  const file = (_, response) => {
    const { id } = cases.add();
    response.set('X-Case', String(id));
    return { receipt: { no: id }, clerk: 1 };
  };
  const { ids } = await check(
    {
      'POST /complain': { responses: { 200: { description: '', ...json({}), links } }, handle: file },
      'DELETE /cases/{id}': { operationId: 'close', handle: cases.remove },
      'POST /notes': {
        body: object({ about: integer }),
        handle: ({ body }) => (body.about > 2 && cases.rows.has(String(body.about)) ? 200 : 404),
      },
      'DELETE /clerks/{id}': { operationId: 'fire' },
    },
    REACH,
  );
  expect(ids).toEqual(['not-reached DELETE /clerks/{id}']);
  cases.expectSeedsUnchanged();
});

describe('a state machine', () => {
  const orders = table();
  const move = (from, to) => ({
    handle: ({ params, body }) => {
      const order = orders.rows.get(params.id);
      if (!order || order.state !== from) return order ? 409 : 404;
      return Object.assign(order, { state: to ?? body.state });
    },
  });
  const create = { 'POST /orders': { handle: () => orders.add({ state: 'new' }) } };
  const actions = Object.entries({
    'POST /orders/{id}/pay': move('new', 'paid'),
    'POST /orders/{id}/ship': move('paid', 'sent'),
    'POST /orders/{id}/deliver': move('sent', 'done'),
    'POST /orders/{id}/cancel': move('new', 'off'),
    'GET /orders/{id}/invoice': move('paid', 'paid'),
    'DELETE /orders/{id}': move('off', 'gone'),
  });

  test.each([
    ['declared', actions],
    ['reversed', actions.toReversed()],
  ])('has each branch reached, in the %s order', (_, entries) =>
    expectAllReached({ ...create, ...Object.fromEntries(entries) }),
  );

  test('has its earlier actions taken under only', () =>
    expectAllReached({ ...create, ...Object.fromEntries(actions) }, { only: ['POST /orders/{id}/deliver'] }));

  test('is moved by an enum member of an update', () =>
    expectAllReached({
      ...create,
      'PATCH /orders/{id}': {
        ...move('new', undefined),
        body: object({ state: { ...text, enum: ['new', 'held', 'paid'] } }),
      },
      'POST /orders/{id}/ship': move('paid', 'sent'),
    }));
});

test('the other enum members are tried', () =>
  expectAllReached({
    'POST /verdicts': {
      body: object({ state: { ...text, enum: ['open', 'won', 'lost'] } }),
      handle: ({ body }) => (body.state === 'lost' ? 200 : 400),
    },
  }));

test('two ids of one collection can be two resources', () => {
  const handle = ({ body }) => (body.fromAccountId === body.toAccountId ? 400 : 200);
  return expectAllReached({
    'POST /accounts': { handle: table().create },
    'POST /transfers': { body: object({ fromAccountId: integer, toAccountId: integer }), handle },
  });
});

test.each([
  ['a declared If-Match, from the create', [query('If-Match', text, { in: 'header' })], false],
  ['a declared If-Match, from a read', [query('If-Match', text, { in: 'header' })], true],
  ['an undeclared If-Match, after a 428', [], true],
])('an ETag is carried into %s', async (_, parameters, hasRead) => {
  const pages = table();
  const tagged = (page, response) => (page ? (response.set('ETag', `"v${page.version}"`), page) : 404);
  const change = ({ params, headers }) => {
    const page = pages.rows.get(params.id);
    if (!page || !headers['if-match']) return page ? 428 : 404;
    return headers['if-match'] === `"v${page.version}"` ? { version: ++page.version } : 412;
  };
  await expectAllReached({
    'POST /pages': {
      handle: (_, response) =>
        hasRead ? pages.add({ version: 1 }) : tagged(pages.add({ version: 1 }), response),
    },
    'PUT /pages/{id}': { parameters, body: object({ title: text }), handle: change },
    ...(hasRead && {
      'GET /pages/{id}': { handle: ({ params }, response) => tagged(pages.rows.get(params.id), response) },
    }),
  });
});

test.each([
  ['the other sample files are tried', 'sample.pdf application/pdf', {}],
  [
    'a File in values keeps its name, type and content',
    'a.ods application/x-sheet abc',
    { sheet: new File(['abc'], 'a.ods', { type: 'application/x-sheet' }) },
  ],
  [
    'a File without a type gets that of its name',
    'a.gif image/gif',
    { sheet: () => new File(['abc'], 'a.gif') },
  ],
])('for an upload, %s', async (_, wanted, values) => {
  const content = { 'multipart/form-data': { schema: object({ sheet: { ...text, format: 'binary' } }) } };
  const app = express().use(express.text({ type: '*/*' }), ({ body }, response) => {
    const [, ...file] = /filename="(.*)"\r\nContent-Type: (.*)\r\n\r\n(.*)/.exec(String(body)) ?? [];
    response.status(file.join(' ').startsWith(wanted) ? 200 : 400).json({});
  });
  expect(
    await checkApi(documentOf({ 'POST /charts': { requestBody: { required: true, content } } }), app, {
      ...REACH,
      values,
    }),
  ).toEqual([]);
});

test("a path variable goes by its handler's own name, where two routes share one template", async () => {
  @JsonController()
  class InviteController {
    @Get('/invite/:mail') send(@Param('mail') mail: string) {
      return { mail };
    }
    @Post('/invite/:ticket') redeem(@Param('ticket') ticket: string) {
      return ticket === 't-1' ? {} : undefined;
    }
  }
  const { docs, app } = await serve(InviteController);
  const [{ message }] = await checkApi(docs, app, REACH);
  expect(message).toContain("values: { 'POST /invite/{mail}': { ticket: … } }");
  expect(await checkApi(docs, app, { ...REACH, values: { mail: 'a@example.com', ticket: 't-1' } })).toEqual(
    [],
  );
});

test('a recursive model ends with null', async () => {
  const keys = ['up', 'left', 'right'];
  const node = { $ref: '#/components/schemas/Node' };
  const Node = object({
    value: integer,
    ...Object.fromEntries(keys.map((key) => [key, { nullable: true, allOf: [node] }])),
  });
  const handle = ({ body }) => (keys.every((key) => body[key] === null) ? 200 : 400);
  await expectAllReached({ 'POST /nodes': { body: node, handle } }, {}, { schemas: { Node } });
});

test('signing in takes the values of signing up, and a field called body is only a field', async () => {
  const accounts = new Set();
  const account = object({ email: { ...text, format: 'email' }, password: text });
  const operations = {
    'POST /login': {
      body: account,
      handle: ({ body }) => (accounts.has(`${body.email} ${body.password}`) ? 200 : 401),
    },
    'POST /comments': {
      body: object({ body: text, email: text }),
      handle: ({ body }) => (body.body === 'Hi' ? 201 : 400),
    },
    'POST /signup': {
      body: account,
      handle: ({ body }) => (accounts.add(`${body.email} ${body.password}`), 201),
    },
  };
  await expectAllReached(operations, { values: { body: 'Hi' } });
  await expectAllReached(operations, { only: ['POST /login'] });
});

test.each(['POST /logout', 'GET /auth/sign-out', 'DELETE /logout'])(
  '%s does not end the session of the other operations',
  async (name) => {
    let isLive = true;
    const handle = () => (isLive ? 200 : 401);
    const signOut = () => [handle(), { wasLive: isLive, isLive: (isLive = false) }];
    const { ids } = await check(
      { [name]: { handle: signOut }, 'GET /orders': { handle }, 'POST /notify': { handle } },
      { headers: { cookie: 'sid=abcdef' } },
    );
    expect(ids).toEqual([]);
  },
);

test.each([
  ['that values names', 'POST /pages', 'PUT /pages/{id}', { id: 1 }],
  ['that has no id', 'POST /draft', 'PUT /draft', { 'PUT /draft': {} }],
])('an ETag is carried into If-Match for a resource %s', async (_, create, update, values) => {
  let version = 0;
  await expectAllReached(
    {
      [create]: { handle: (_, response) => response.set('ETag', `"v${++version}"`).json({ id: 1 }) },
      [update]: {
        parameters: [query('If-Match', text, { in: 'header' })],
        handle: ({ headers }) => (headers['if-match'] === `"v${version}"` ? 200 : 412),
      },
    },
    { values },
  );
});
