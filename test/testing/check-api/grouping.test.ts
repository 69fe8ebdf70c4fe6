import { check, integer, object, text } from './support';

const fields = object({ a: text, b: text, firstName: text }, []);
const nullField = (body) => Object.keys(body).find((key) => body[key] === null);
const failing = (messageFor: (body) => string | false | undefined) => ({
  body: fields,
  handle: ({ body }) =>
    messageFor(body) ? [500, { sql: 'INSERT '.repeat(99), message: messageFor(body) }] : 200,
});
const causesOf = async (operations, options = {}) =>
  (await check(operations, { checks: ['server-error', 'invalid-response'], ...options })).findings.map(
    ({ id, also }) => [id, ...also],
  );

test.each([
  ['the same words', () => 'null in a NOT NULL column'],
  ["SQLite's words", (key, table) => `NOT NULL constraint failed: ${table}.${key.replace('N', '_n')}`],
  [
    "PostgreSQL's words",
    (key, table) => `null value in column "${key}" of relation "${table}" violates not-null constraint`,
  ],
])('one error in %s is one finding, across fields and operations', async (_, words) => {
  const inTable = (table) => failing((body) => nullField(body) && words(nullField(body), table));
  expect(await causesOf({ 'POST /toasts': inTable('toast'), 'POST /jams': inTable('jam') })).toEqual([
    ['toasts', 'jams'].flatMap((path) =>
      ['a', 'b', 'firstName'].map((key) => `server-error POST /${path} ${key}`),
    ),
  ]);
});

describe('two errors in one field', () => {
  const operations = {
    'POST /toasts': failing((body) =>
      nullField(body) ? 'NOT NULL' : String(body.a).includes("'") && 'SQL syntax error',
    ),
  };

  test('are two findings, each with its message first', async () => {
    const { findings } = await check(operations, { checks: ['server-error'] });
    expect(findings.map(({ id, message }) => [id, message.split(' {')[0]])).toEqual([
      ['server-error POST /toasts a', 'The server responded with 500 (a): NOT NULL'],
      ['server-error POST /toasts a (unusual text)', 'The server responded with 500 (a): SQL syntax error'],
    ]);
  });

  test('are accepted apart, each by any of its ids', async () => {
    expect(
      await causesOf(operations, {
        accept: ['server-error POST /toasts b', 'server-error POST /toasts firstName'],
      }),
    ).toEqual([['server-error POST /toasts a (unusual text)']]);
  });
});

test.each([
  ['different messages', (body) => (body.a === null ? 'Bug 1' : body.b === null && 'Bug 2')],
  ['different kinds of change', (body) => (body.a === null || body.b === '') && 'Cannot save'],
  ['a message that says nothing', (body) => (body.a === null || body.b === null) && 'Internal Server Error'],
])('errors with %s stay apart', async (_, messageFor) => {
  expect(await causesOf({ 'POST /toasts': failing(messageFor) })).toEqual([
    ['server-error POST /toasts a'],
    ['server-error POST /toasts b'],
  ]);
});

test('a schema violation that operations share is one finding, and another in the same response is a second', async () => {
  const user = { $ref: '#/components/schemas/User' };
  const leaked = { name: 'Ann', hash: 'x' };
  const { findings } = await check(
    {
      'GET /me': { returns: user, handle: () => leaked },
      'GET /users': { returns: { type: 'array', items: user }, handle: () => [leaked, leaked] },
      'GET /team': {
        returns: object({ lead: user, size: integer }),
        handle: () => ({ lead: leaked, size: 'two' }),
      },
    },
    {},
    { schemas: { User: object({ name: text }) } },
  );
  expect(findings).toMatchObject([
    {
      id: 'invalid-response GET /me 200',
      also: ['invalid-response GET /users 200', 'invalid-response GET /team 200'],
      message: expect.stringContaining('hash'),
    },
    { id: 'invalid-response GET /team 200', also: [], message: expect.stringContaining('/size') },
  ]);
});

test('an error whose message has a new number each time is one finding', async () => {
  let count = 0;
  expect(await causesOf({ 'POST /toasts': failing(() => `Job a${++count} failed`) })).toEqual([
    ['server-error POST /toasts'],
  ]);
});

test('an undocumented status is one finding where its message is the same', async () => {
  const refusing = (message) => ({
    responses: { 200: { description: '' } },
    handle: () => [403, { message }],
  });
  expect(
    await causesOf({
      'GET /a': refusing('Banned'),
      'GET /b': refusing('Banned'),
      'GET /c': refusing('Too young'),
    }),
  ).toEqual([
    ['invalid-response GET /a 403', 'invalid-response GET /b 403'],
    ['invalid-response GET /c 403'],
  ]);
});

test('a body that nothing validates is one finding, and a refusal is one only when asked for', async () => {
  const body = object({ name: text, age: integer });
  expect((await check({ 'POST /people': { body } })).ids).toEqual([
    'accepted-invalid POST /people body',
    'accepted-list',
  ]);
  const picky = {
    'POST /people': {
      body,
      handle: (request) => (typeof request.body.name === 'string' && request.body.age === 1 ? 200 : 400),
    },
  };
  expect((await check(picky)).ids).toEqual([]);
  expect((await check(picky, { checks: { 'refused-request': true } })).ids).toEqual([
    'refused-request POST /people age',
  ]);
});
