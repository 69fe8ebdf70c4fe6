import { check, guarded, object, table, text } from './support';

const as = (name: string, roles?: unknown[], outsider?: boolean) => ({
  headers: { authorization: `Bearer ${name}` },
  roles,
  outsider,
});
const nameOf = ({ headers }) => headers.authorization?.slice(7);
const ACCESS: any = { checks: { 'accepted-invalid': false, 'accepted-list': false } };

/** An operation that documents some roles, and lets in the users whom `allowed` names. */
const guard = (roles: unknown[], allowed: string[], handle: (request) => unknown = () => 200) => ({
  ...guarded,
  'x-roles': roles,
  handle: (request) => (allowed.includes(nameOf(request)) ? handle(request) : nameOf(request) ? 403 : 401),
});

describe('roles', () => {
  const users = { clerk: as('clerk', ['clerk']), boss: as('boss', ['boss']) };
  const claims = (approvers: string[], roles = ['boss']) => {
    const rows = table();
    return {
      'POST /claims': guard(['clerk'], ['clerk'], rows.create),
      'POST /claims/{id}/approve': guard(roles, approvers, rows.read),
    };
  };

  test('a clerk creates what a boss approves', async () => {
    const { ids, report } = await check(claims(['boss']), { users });
    const succeeded = report.log
      .filter(({ status }) => status! < 300)
      .map(({ user, operation }) => `${user}: ${operation}`);
    expect([ids, new Set(succeeded)]).toEqual([
      [],
      new Set(['clerk: POST /claims', 'boss: POST /claims/{id}/approve']),
    ]);
  });

  test('a user without the role who succeeds is reported', async () => {
    expect((await check(claims(['boss', 'clerk']), { users })).findings).toMatchObject([
      {
        id: 'open-to-other-roles POST /claims/{id}/approve',
        message: expect.stringMatching(/'boss'.*'clerk'/),
        status: 200,
      },
    ]);
  });

  test('the next user is tried where the document states no role', async () => {
    expect((await check(claims(['boss'], []), { users })).ids).toEqual([]);
  });

  test('a role that no user has is named', async () => {
    const { findings } = await check(claims(['boss']), { users: { clerk: users.clerk } });
    expect(findings).toMatchObject([
      { code: 'not-reached', message: expect.stringContaining("Add a user with the role 'boss'") },
    ]);
  });

  test('a role may be any JSON value', async () => {
    const operations = { 'GET /audit': guard([{ level: 2 }], ['high']) };
    expect(
      (
        await check(operations, {
          users: { low: as('low', [{ level: 1 }]), high: as('high', [{ level: 2 }]) },
        })
      ).ids,
    ).toEqual([]);
  });

  test('a role is found inside an object that lists roles', async () => {
    const operations = { 'GET /audit': guard([{ anyOf: ['boss', 'auditor'] }], ['boss']) };
    expect((await check(operations, { users })).ids).toEqual([]);
  });

  test('nothing is assumed about the roles of the option headers', async () => {
    expect((await check(claims(['clerk']), { headers: users.clerk.headers })).ids).toEqual([]);
  });

  test('an operation that is open to anyone is one finding', async () => {
    const { ids } = await check({ 'GET /audit': { ...guarded, 'x-roles': ['boss'] } }, { users });
    expect(ids).toEqual(['open-to-strangers GET /audit']);
  });
});

describe('outsiders', () => {
  const users = { owner: as('owner'), other: as('other', undefined, true) };

  /** Notes of two tenants. Only the operation `leaky` ignores the tenant. A sound one responds to a miss with `miss`. */
  function notes(leaky: string, miss: unknown = 404) {
    const { rows, add } = table();
    const visible = (name, request) =>
      [...rows.values()].filter(({ tenant }) => name === leaky || tenant === nameOf(request));
    const onNote = (act) => (request, name) => {
      const note = visible(name, request).find(({ id }) => String(id) === request.params.id);
      return note ? act(note, request) : miss;
    };
    const handlers = {
      'POST /notes': (request) => [201, add({ title: request.body.title, tenant: nameOf(request) })],
      'GET /notes': (request, name) => visible(name, request),
      'GET /notes/{id}': onNote((note) => note),
      'GET /notes/{id}/length': onNote(({ id }) => ({ words: id + 1 })),
      'PUT /notes/{id}': onNote((note, { body }) => ((note.title = body.title), 200)),
      'POST /notes/{id}/star': onNote((note) => ((note.stars = (note.stars ?? 0) + 1), 200)),
      'DELETE /notes/{id}': onNote(({ id }) => (rows.delete(String(id)), 200)),
    };
    const entries = Object.entries(handlers).map(([name, handle]) => [
      name,
      {
        ...guard([], ['owner', 'other'], (request) => handle(request, name)),
        ...(/^(POST \/notes$|PUT)/.test(name) && { body: object({ title: text }) }),
      },
    ]);
    return Object.fromEntries(entries);
  }

  test.each(Object.keys(notes('')).slice(1))('%s is reported if it ignores the tenant', async (name) => {
    for (const miss of [404, 200])
      expect((await check(notes(name, miss), { ...ACCESS, users })).ids).toEqual([
        `open-to-other-users ${name}`,
      ]);
  });

  test.each([[404], [403], [200], [[200, []]]])(
    'an app that responds to a miss with %j has no finding',
    async (miss) => {
      expect((await check(notes('', miss), { ...ACCESS, users })).ids).toEqual([]);
    },
  );

  test('an operation that asks for no credentials is meant for everyone', async () => {
    const books = table();
    const operations = {
      'POST /books': { ...guard([], ['owner'], books.create), body: object({ title: text }) },
      'GET /books/{id}': { handle: books.read },
    };
    expect((await check(operations, { ...ACCESS, users })).ids).toEqual([]);
  });

  test("an outsider's own resource with the same number is left alone", async () => {
    const tenants = { owner: table(), other: table({ seeded: 50 }) };
    const scoped = (action) =>
      guard([], ['owner', 'other'], (request) => tenants[nameOf(request)][action](request));
    const operations = {
      'POST /notes': { ...scoped('create'), body: object({ title: text }) },
      'GET /notes/{id}': scoped('read'),
      'DELETE /notes/{id}': scoped('remove'),
    };
    expect((await check(operations, { ...ACCESS, users })).ids).toEqual([]);
    tenants.other.expectSeedsUnchanged();
  });

  test('an outsider whose credentials never work makes the check inconclusive', async () => {
    const handle = (request) => (nameOf(request) === 'owner' ? [] : 401);
    expect((await check({ 'GET /notes': { ...guarded, handle } }, { users })).ids).toEqual([
      'inconclusive GET /notes',
    ]);
  });
});

test("an outsider who alone has a role is not given the number of another tenant's resource", async () => {
  const users = { clerk: as('clerk', ['clerk']), other: as('other', ['boss'], true) };
  const { sent } = await check(
    {
      'POST /notes': guard(['clerk'], ['clerk'], table().create),
      'DELETE /notes/{id}': guard(['boss'], ['other']),
    },
    { users, checks: ['not-reached'] },
  );
  expect(sent.filter((line) => line.startsWith('DELETE'))).toEqual([]);
});

test('a user whose credentials never work makes the check of roles inconclusive', async () => {
  const handle = (request) => (nameOf(request) === 'boss' ? 200 : 401);
  const users = { boss: as('boss', ['boss']), clerk: as('typo', ['clerk']) };
  const { ids } = await check(
    { 'GET /me': { ...guarded, handle }, 'GET /wages': { ...guarded, 'x-roles': ['boss'], handle } },
    { users },
  );
  expect(ids).toEqual(['inconclusive GET /wages']);
});

test("a list that shows only the numbers of another tenant's resources is reported", async () => {
  const notes = table();
  const users = { ann: as('ann'), other: as('other', undefined, true) };
  const { ids } = await check(
    { 'POST /notes': { handle: notes.create }, 'GET /notes': { ...guarded, handle: notes.list } },
    { users, checks: ['open-to-other-users'] },
  );
  expect(ids).toEqual(['open-to-other-users GET /notes']);
});
