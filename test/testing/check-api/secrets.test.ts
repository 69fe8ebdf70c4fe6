import { check, guarded, object, query, text } from './support';

const TOKEN = `eyJ${'abcdefghij0123456789'.repeat(30)}`;
const keyIn = (location: string, name: string) => ({
  securitySchemes: { key: { type: 'apiKey', in: location, name } },
});
const keyed = { security: [{ key: [] }] };

/** Everything that a run hands out, as text. */
const outputOf = ({ findings, report }) => JSON.stringify([findings, report]);

test.each([
  ['in an error', ({ headers }) => [500, { message: `Bad token ${headers.authorization.slice(7)}` }]],
  [
    'cut short by the app',
    ({ headers }) => [500, { message: `Bad token ${headers.authorization.slice(7, 40)}...` }],
  ],
  ['in a value that breaks its schema', ({ headers }) => ({ mode: headers.authorization })],
])('a long token is hidden when it comes back %s', async (_, handle) => {
  const returns = object({ mode: { ...text, enum: ['none'] } });
  const result = await check(
    { 'GET /me': { returns, handle } },
    { headers: { Authorization: `Bearer ${TOKEN}` } },
  );
  expect(result.findings[0].message).toContain('<hidden>');
  expect(outputOf(result)).not.toContain('abcdefghij');
});

test('a secret is known by its name or its format, at any depth, and is hidden before it is escaped', async () => {
  const body = object({
    password: text,
    pin: text,
    phrase: { ...text, format: 'password' },
    owner: object({ pwd: text }),
    city: text,
  });
  const values = {
    password: 'pa"ss\\word9',
    pin: '77',
    phrase: 'öpen sesame&',
    owner: { pwd: 'hunter22' },
    city: 'Oslo',
  };
  const handle = (request) => [
    500,
    { message: `Cannot store ${JSON.stringify({ ...request.body, pin: 0 })}` },
  ];
  const result = await check({ 'POST /accounts': { body, handle } }, { values });
  expect(result.findings[0].request).toBe(
    'POST /accounts {"password":"<hidden>","pin":"<hidden>","phrase":"<hidden>","owner":{"pwd":"<hidden>"},"city":"Oslo"}',
  );
  expect(outputOf(result)).not.toMatch(/word9|sesame|hunter22/);
});

test('an API key in the query is hidden, also where only the scheme names it', async () => {
  const handle = ({ url }) => [500, { message: `Failed at ${url}` }];
  const operations = {
    'GET /listed': { ...keyed, parameters: [query('k', text)], handle },
    'GET /unlisted': { ...keyed, handle },
  };
  const result = await check(operations, { values: { k: 'QK 77/123+456' } }, keyIn('query', 'k'));
  expect(result.findings.map(({ request }) => request)).toEqual(
    expect.arrayContaining(['GET /listed?k=<hidden>', 'GET /unlisted?k=<hidden>']),
  );
  expect(outputOf(result)).not.toContain('123');
});

test('a cookie, a Basic password and a token that a response hands out are hidden, and a tenant is not', async () => {
  const headers = {
    authorization: `Basic ${btoa('ann:opensesame')}`,
    cookie: 'sid=c00k1e; theme=dark',
    'x-tenant': 'acme',
  };
  const handle = () => [500, { message: 'opensesame c00k1e t0k3n dark acme', refreshToken: 't0k3n' }];
  const { findings, report } = await check({ 'GET /me': { handle } }, { headers });
  expect(findings[0].message).toBe(
    'The server responded with 500: <hidden> <hidden> <hidden> dark acme {"refreshToken":"<hidden>"}',
  );
  expect(report.log[0].curl).toBe(
    `curl -X GET "$BASE_URL"'/me' -H 'authorization: '"$AUTHORIZATION" -H 'cookie: '"$COOKIE" -H 'x-tenant: acme'`,
  );
});

describe('an unauthenticated request', () => {
  test.each([
    ['query', { values: { k: 'right' } }, (request) => request.query.k],
    ['cookie', { values: { k: 'right' } }, (request) => request.headers.cookie?.slice(2)],
    ['cookie', { headers: { cookie: 'k=right' } }, (request) => request.headers.cookie?.slice(2)],
    ['header', { headers: { K: 'right' } }, (request) => request.headers.k],
  ])('leaves out a key in the %s, given as %j', async (location, options, keyOf) => {
    const operations = {
      'GET /closed': { ...keyed, handle: (request) => (keyOf(request) === 'right' ? 200 : 401) },
      'GET /open': keyed,
    };
    expect((await check(operations, options, keyIn(location, 'k'))).ids).toEqual([
      'open-to-strangers GET /open',
    ]);
  });

  test('keeps an ordinary header beside a credential', async () => {
    const handle = ({ headers }) => (headers['x-tenant'] ? 200 : 400);
    const { ids } = await check(
      { 'GET /open': { ...guarded, handle } },
      { headers: { authorization: 'Bearer t', 'x-tenant': 'acme' } },
    );
    expect(ids).toEqual(['open-to-strangers GET /open']);
  });

  test('drops all headers if none is known to be the credential', async () => {
    const handle = ({ headers }) => (headers['x-user'] ? 200 : 401);
    expect(
      (await check({ 'GET /closed': { ...guarded, handle } }, { headers: { 'x-user': 'ann' } })).ids,
    ).toEqual([]);
  });
});

test('a secret is hidden before its first use, in HTML, in an ordinary header, and where a response hands it out', async () => {
  const responses = {
    200: { description: '', headers: { 'Set-Cookie': { schema: { ...text, maxLength: 1 } } } },
  };
  const result = await check(
    {
      'GET /config': { handle: (_, response) => response.status(500).send('<p>a&lt;hush-1</p>') },
      'GET /card': {
        returns: object({ code: { ...text, format: 'password', maxLength: 1 } }),
        handle: () => ({ code: 'hush-2' }),
      },
      'POST /login': {
        body: object({ password: text }),
        responses,
        handle: (_, response) => response.cookie('sid', 'hush-3').end(),
      },
    },
    {
      checks: ['server-error', 'invalid-response'],
      values: { password: 'a<hush-1' },
      headers: { authorization: 'Bearer hush-4', 'x-forwarded': 'as=hush-4' },
    },
  );
  expect(result.findings).toHaveLength(3);
  expect(outputOf(result)).not.toContain('hush');
});
