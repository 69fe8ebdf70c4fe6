import { checkApi, monitorApi } from 'apidocket/testing';
import supertest from 'supertest';
import { createApp } from '../../example-app/src/app';
import { docs } from '../../example-app/src/docs';
import { isExpress5 } from '../support/app';
import { expectValid, routesOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

const app = createApp();

// Every response that `call` gets is also compared with the document.
const monitored = monitorApi(docs, app);
afterEach(() => expect(monitored.takeProblems()).toEqual([]));

const call = (method: string, path: string, apiKey = '', body?: object) =>
  supertest(monitored)[method](`/api${path}`).auth(apiKey, { type: 'bearer' }).send(body);

const EMMA = { title: 'Emma', author: { name: 'Jane Austen' }, genre: 'history' };
const addBook = async () => (await call('post', '/books', 'librarian-key', EMMA).expect(201)).body;

describe('the documentation', () => {
  test('is valid, has no warnings, and lists the routes that Express serves', async () => {
    const { body } = await supertest(app).get('/v2/api-docs').auth('librarian-key', { type: 'bearer' });
    const served = (isExpress5 ? (app as any).router : app._router).stack
      .filter((layer) => layer.route?.path.startsWith('/api'))
      .flatMap(({ route }) =>
        Object.keys(route.methods).map((method) => `${method} ${route.path.replace(/:(\w+)/g, '{$1}')}`),
      );
    expect(routesOf(body).sort()).toEqual(served.sort());
    expect(docs.warnings).toEqual([]);
    for (const group of [undefined, 'lending', 'staff']) {
      await expectValid(docs.swagger({ group }));
      await expectValidOpenApi(docs.openapi({ group }));
    }
  });

  test('is where / leads', async () => {
    const { text } = await supertest(app).get('/').redirects(1).expect(200);
    expect(text).toContain('swagger-ui');
  });

  test('has only the models that the source names', () => {
    expect(Object.keys(docs.swagger().definitions!).join(' ')).toBe(
      'Author Book BookChanges Enrolment ErrorBody Genre Loan Member NewBook NewLoan NewMember PageOfBook',
    );
  });

  test('states the rate limit, through the plugin', () => {
    expect(docs.swagger().paths['/api/loans'].post).toMatchObject({
      operationId: 'borrowBook',
      description: 'You may call this 60 times a minute.',
    });
  });

  test.each([
    ['NOT_SIGNED_IN', 'get', '/members', '/members', ''],
    ['NOT_ALLOWED', 'get', '/members', '/members', 'member-key'],
    ['BOOK_NOT_FOUND', 'get', '/books/{id}', '/books/999', ''],
    ['LOAN_NOT_FOUND', 'delete', '/loans/{id}', '/loans/999', 'member-key'],
  ])('shows the real body of %s as its example', async (code, method, template, path, apiKey) => {
    const { status, body } = await call(method, path, apiKey);
    const { examples } =
      docs.openapi().paths![`/api${template}`][method].responses[status].content['application/json'];
    expect(examples[code].value).toEqual(body);
  });
});

describe('the service', () => {
  test('lets anyone read the catalogue', async () => {
    const page = await call('get', '/books?genre=science').expect(200);
    expect(page.body).toMatchObject({ total: 1, items: [{ id: 2 }] });
    await call('get', '/books/statistics').expect({ total: 2, byGenre: { fiction: 1, science: 1 } });
    await call('get', '/books/1/label').expect({ title: 'Frankenstein', author: { name: 'Mary Shelley' } });
    await call('get', '/books/1.5').expect(400);
  });

  test('names the rules that a request broke', async () => {
    await call('post', '/books', 'librarian-key', { ...EMMA, author: { name: '' } }).expect(400, {
      code: 'VALIDATION_FAILED',
      message: 'Some values are not valid',
      details: ['name must be longer than or equal to 1 characters'],
    });
  });

  test('lets a librarian correct and withdraw a book, and never reuses its id', async () => {
    const { id } = await addBook();
    await call('patch', `/books/${id}`, 'librarian-key', { genre: 'fiction' }).expect({
      ...EMMA,
      id,
      genre: 'fiction',
    });
    await call('delete', `/books/${id}`, 'librarian-key').expect(204);
    await call('get', `/books/${id}`).expect(404);
    expect((await addBook()).id).toBe(id + 1);
  });

  test('keeps a book on loan until its borrower returns it', async () => {
    const { id: bookId } = await addBook();
    const { body: loan } = await call('post', '/loans', 'member-key', { bookId }).expect(201);
    await call('get', '/loans', 'member-key').expect([loan]);
    await call('post', '/loans', 'librarian-key', { bookId }).expect(409);
    await call('delete', `/books/${bookId}`, 'librarian-key').expect(409);
    await call('delete', `/loans/${loan.id}`, 'librarian-key').expect(404);
    await call('delete', `/loans/${loan.id}`, 'member-key').expect(204);
    await call('delete', `/books/${bookId}`, 'librarian-key').expect(204);
  });

  test('gives a new member a key, and refuses a login that is taken', async () => {
    const details = { login: 'newcomer', role: 'member' };
    const { body } = await call('post', '/members', 'librarian-key', details).expect(201);
    await call('get', '/loans', body.apiKey).expect(200, []);
    await call('post', '/members', 'librarian-key', details).expect(409);
  });

  test('keeps to its document, and to its roles', async () => {
    const findings = await checkApi(docs, app, {
      users: {
        librarian: { headers: { authorization: 'Bearer librarian-key' }, roles: ['librarian'] },
        member: { headers: { authorization: 'Bearer member-key' }, roles: ['member'], outsider: true },
      },
    });
    expect(findings).toEqual([]);
  }, 60_000);

  // This test is last, because it uses up the minute's calls.
  test('limits how often a caller may borrow', async () => {
    const borrow = () => call('post', '/loans', 'member-key', { bookId: 999 });
    for (let calls = 0; calls < 60; calls++) await borrow();
    await borrow().expect(429);
  });
});
