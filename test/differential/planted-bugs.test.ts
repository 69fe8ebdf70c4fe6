// The app has a real SQL database, tenants and roles, its own error handler, and bugs that can be switched on.
import { checkApi } from 'apidocket/testing';
import { driver, isExpress5, isKoa } from '../support/app';
import { fixture } from '../support/fixture';

// Whichever test runs first also loads checkApi's own modules.
jest.setTimeout(90_000);

const { load } = fixture('planted-bugs');
let paths: object;
beforeAll(async () => {
  await load('data').database.initialize();
  // The first build loads most of the library, which would count against the first test's deadline.
  paths = load('app').createApp(driver).docs.swagger().paths;
}, 180_000);
afterAll(() => load('data').database.destroy());

/** Fills the database, and returns a function that reads the seeded rows again. */
async function seed() {
  const { database, Customer, Order, Label } = load('data');
  await database.synchronize(true);
  const { id } = await database.manager.save(Customer, {
    name: 'Seed',
    email: 'seed@example.org',
    pin: '0000',
  });
  for (const tenant of ['north', 'south'])
    await database.manager.save(Order, { tenant, title: 'Seed', state: 'new', frozen: false });
  await database.query("INSERT INTO label VALUES (1, 'Seed 1'), (2, 'Seed 2'), (200, 'Seed 200')");
  return async () => [
    await database.manager.findBy(Customer, { id }),
    await database.manager.findBy(Order, [{ id: 1 }, { id: 2 }]),
    await database.manager.findBy(Label, [{ id: 1 }, { id: 2 }, { id: 200 }]),
  ];
}

/** Runs checkApi with some bugs switched on, and asserts that no seeded row has changed. */
async function check(
  planted: string[],
  options = {},
  { toDocument = (docs) => docs, withTraps = false } = {},
) {
  const readSeeded = await seed();
  const before = await readSeeded();
  const { bugs } = load('data');
  bugs.clear();
  for (const bug of planted) bugs.add(bug);
  const { docs, app } = load('app').createApp(driver, { withTraps });
  const { signIn } = load('guard');
  const users = {
    clerk: { headers: () => signIn('clerk'), roles: ['clerk'] },
    manager: { headers: () => signIn('manager'), roles: ['manager'] },
    rival: { headers: () => signIn('rival'), roles: ['clerk', 'manager'], outsider: true },
  };
  const findings = await checkApi(toDocument(docs), app, { users, ...options });
  expect(await readSeeded()).toEqual(before);
  return findings;
}

const PLANTED = {
  duplicate: 'server-error POST /customers a second time',
  absent: 'server-error POST /customers',
  blank: 'server-error POST /customers name',
  quote: 'server-error GET /customers text',
  enum: 'server-error GET /customers sort',
  zero: 'server-error GET /customers size',
  unknown: 'server-error GET /customers/{id} id',
  leak: 'invalid-response GET /customers/{id} 200',
  null: 'server-error PATCH /customers/{id} name',
  open: 'open-to-strangers PATCH /customers/{id}',
  parent: 'server-error DELETE /customers/{id} with children',
  'foreign key': 'server-error POST /bikes customerId',
  pair: 'server-error POST /bikes kind+electric',
  hang: 'no-answer POST /bikes nickname',
  type: 'invalid-response GET /bikes/{bikeId} 200',
  bound: 'accepted-invalid GET /bikes/{bikeId}/quote hours',
  undeleted: 'not-deleted DELETE /bikes/{bikeId}',
  'empty list': 'server-error POST /bikes/{bikeId}/repairs parts',
  'off by one': 'server-error POST /bikes/{bikeId}/repairs minutes',
  locked: 'not-reached GET /bikes/{bikeId}/repairs',
  list: 'accepted-list',
  role: 'open-to-other-roles POST /orders/{id}/approve',
  'tenant list': 'open-to-other-users GET /orders',
  'tenant read': 'open-to-other-users GET /orders/{id}',
  'tenant update': 'open-to-other-users PATCH /orders/{id}',
  'tenant delete': 'open-to-other-users DELETE /orders/{id}',
  'behind a state': 'server-error PATCH /orders/{id} title',
  'two fields': 'server-error POST /orders/{id}/ship carrier',
  'rate limit': 'inconclusive POST /orders/{id}/cancel',
};

/** The operations that a bug's resource has. A run of just those takes a fraction of the time. */
function operationsNear(id: string) {
  const resources = id.includes('/orders') ? /^\/orders/ : /^\/(customers|bikes)/;
  return Object.entries(paths)
    .filter(([path]) => resources.test(path))
    .flatMap(([path, item]: any) => Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`));
}

// The framework makes no difference to most bugs, so the other servers get those that a framework has a part in.
const BUGS =
  isKoa || isExpress5 ? ['leak', 'null', 'open', 'list', 'role', 'tenant read'] : Object.keys(PLANTED);

test.each(BUGS)('the bug "%s" is one finding', async (bug) => {
  const options = { only: operationsNear(PLANTED[bug]), ...(bug === 'hang' && { timeout: 3000 }) };
  expect((await check([bug], options)).map(({ id }) => id)).toEqual([PLANTED[bug]]);
});

test.each([
  ['2.0', (docs) => docs.swagger()],
  ['3.0', (docs) => docs.openapi({ version: '3.0' })],
  ['3.1', (docs) => docs.openapi()],
])('the app without bugs has no finding, by its %s document', async (_, toDocument) => {
  expect(await check([], {}, { toDocument })).toEqual([]);
});

test('operations that could only be reached through seeded rows are held back, and the rest are reached', async () => {
  const findings = await check([], { checks: ['not-reached', 'inconclusive'] }, { withTraps: true });
  expect(findings.map(({ id }) => id).sort()).toEqual([
    'not-reached DELETE /books/{id}',
    'not-reached DELETE /shelves/{id}',
    'not-reached DELETE /shop/categories/{id}',
    'not-reached DELETE /suppliers/{id}',
    'not-reached POST /admin/reset',
  ]);
});

test('findings are the same on each run, small, and free of credentials', async () => {
  const planted = ['null', 'off by one', 'leak', 'foreign key', 'enum'];
  const findings = await check(planted);
  expect(JSON.stringify(findings)).not.toContain('secret-');
  const shown = findings.find(({ id }) => id === PLANTED.null)!;
  expect(shown).toEqual({
    id: PLANTED.null,
    code: 'server-error',
    operation: 'PATCH /customers/{id}',
    message: 'The server responded with 500 (name): NOT NULL constraint failed: customer.name',
    request: 'PATCH /customers/<id> {"name":null}',
    status: 500,
    also: [],
  });

  const [first, ...others] = findings;
  const again = await check(planted, { accept: [first.id, 'no-answer GET /customers'] });
  expect(again).toEqual([
    ...others,
    expect.objectContaining({ id: 'unused-accept no-answer GET /customers' }),
  ]);
});
