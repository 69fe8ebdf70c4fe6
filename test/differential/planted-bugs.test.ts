// The workshop has a real SQL database, UUID keys, a guard, its own error handler, and bugs that can be switched on.
import { checkApi } from 'apidocket/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { driver } from '../support/app';
import { fixture } from '../support/fixture';
import { ROOT } from '../support/scratch';

const { load } = fixture('planted-bugs');
beforeAll(() => load('data').database.initialize());
afterAll(() => load('data').database.destroy());

async function check(planted: string[], options = {}, toDocument = (docs) => docs) {
  const { bugs, database, Customer } = load('data');
  await database.synchronize(true);
  const seeded = await database.manager.save(Customer, {
    name: 'Seed',
    email: 'seed@example.org',
    pin: '0000',
  });
  bugs.clear();
  for (const bug of planted) bugs.add(bug);
  const { docs, app } = load('app').workshop(driver);
  const findings = await checkApi(toDocument(docs), app, { headers: load('guard').signIn, ...options });
  expect(await database.manager.findOneBy(Customer, { id: seeded.id })).toEqual(seeded);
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
};

test.each(Object.entries(PLANTED))('the bug "%s" is one finding', async (bug, id) => {
  const findings = await check([bug], bug === 'hang' ? { timeout: 3000 } : {});
  expect(findings.map((finding) => finding.id)).toEqual([id]);
});

test.each([
  ['2.0', (docs) => docs.swagger()],
  ['3.0', (docs) => docs.openapi({ version: '3.0' })],
  ['3.1', (docs) => docs.openapi()],
])('the mended app has no finding, by its %s document', async (_, toDocument) => {
  expect(await check([], {}, toDocument)).toEqual([]);
});

test('findings are the same on each run, small, and free of credentials', async () => {
  const planted = ['null', 'off by one', 'leak', 'foreign key', 'enum'];
  const findings = await check(planted);
  expect(await check(planted)).toEqual(findings);
  expect(JSON.stringify(findings)).not.toContain('secret-');
  expect(findings).toContainEqual({
    id: PLANTED.null,
    code: 'server-error',
    operation: 'PATCH /customers/{id}',
    message: 'The server answered 500 (name): {"reason":"NOT NULL constraint failed: customer.name"}',
    request: 'PATCH /customers/<id> {"name":null}',
    status: 500,
  });
  const shown = findings.find(({ id }) => id === PLANTED.null)!;
  for (const [key, value] of Object.entries(shown))
    expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(
      `"${key}": ${typeof value === 'string' ? `"${value}"` : value},`,
    );
  const accepted = await check(planted, {
    accept: [...findings.slice(1).map(({ id }) => id), 'no-answer GET /customers'],
  });
  expect(accepted.map(({ id }) => id)).toEqual([findings[0].id, 'unused-accept no-answer GET /customers']);
});
