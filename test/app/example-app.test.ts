import SwaggerParser from '@apidevtools/swagger-parser';
import { checkApi } from 'apidocket/testing';
import supertest from 'supertest';
import { createApp } from '../../example-app/src/app';
import { docs } from '../../example-app/src/docs';
import { isExpress5 } from '../support/app';
import { clone, expectValid, routesOf } from '../support/judge';
import { expectValidOpenApi } from '../support/openapi';

const app: any = createApp();
const document = docs.swagger();

/** Calls the API, and holds the answer to the document. */
async function call(method: string, path: string, status: number, key = '', body?: object) {
  const response = await supertest(app)[method](`/api${path}`).auth(key, { type: 'bearer' }).send(body);
  expect(response).toMatchApiDocs(document);
  expect([response.status, response.headers['x-request-id'].length]).toEqual([status, 36]);
  return response.body.data;
}

test("the served document is valid, and lists the routes of Express's own router", async () => {
  const { body } = await supertest(app).get('/v2/api-docs').auth('librarian-key', { type: 'bearer' });
  await SwaggerParser.validate(clone(body));
  const registered = (isExpress5 ? app.router : app._router).stack
    .filter((layer) => layer.route)
    .flatMap(({ route }) =>
      Object.keys(route.methods).map((method) => `${method} ${route.path.replace(/:(\w+)/g, '{$1}')}`),
    );
  expect(routesOf(body).sort()).toEqual(registered.sort());
  expect(docs.warnings).toEqual([]);
  for (const group of [undefined, 'lending', 'staff']) {
    await expectValid(docs.swagger({ group }));
    await expectValidOpenApi(docs.openapi({ group }));
  }
  await call('get', '/books', 200);
});

test('anyone can read the catalogue', async () => {
  expect(await call('get', '/books?genre=science', 200)).toMatchObject({ total: 1, items: [{ id: 2 }] });
  expect(await call('get', '/books/statistics', 200)).toEqual({
    total: 2,
    byGenre: { fiction: 1, science: 1 },
  });
  expect((await call('get', '/books/1/label', 200)).author).toEqual({ name: 'Mary Shelley' });
  await call('get', '/books/99', 404);
  await call('get', '/books/x', 400);
});

test('a librarian can add, correct and withdraw a book', async () => {
  const book = { title: { en: 'Emma' }, author: { name: 'Jane Austen' }, genre: 'history' };
  await call('post', '/books', 403, 'member-key', book);
  await call('post', '/books', 400, 'librarian-key', { ...book, author: {} });
  await call('post', '/books', 400, 'librarian-key', { ...book, title: { fr: 'Emma' } });
  const { id } = await call('post', '/books', 201, 'librarian-key', book);
  await call('patch', `/books/${id}`, 400, 'librarian-key', { genre: 'none' });
  expect(await call('patch', `/books/${id}`, 200, 'librarian-key', { genre: 'fiction' })).toEqual({
    ...book,
    id,
    genre: 'fiction',
  });
  await call('delete', `/books/${id}`, 204, 'librarian-key');
  await call('get', `/books/${id}`, 404);
});

test('a new member can borrow, and the key is never sent back', async () => {
  const member = await call('post', '/members', 201, 'librarian-key', {
    login: 'ann',
    role: 'member',
    apiKey: 'anns-own-key',
  });
  expect(await call('get', '/members', 200, 'librarian-key')).toContainEqual({
    id: member.id,
    login: 'ann',
    role: 'member',
  });
  await call('get', '/loans', 401);
  const { due } = await call('post', '/loans', 201, 'anns-own-key', { bookId: 1 });
  expect(await call('get', '/loans', 200, 'anns-own-key')).toEqual([{ bookId: 1, due }]);
  for (let count = 1; count < 30; count++) await call('post', '/loans', 409, 'member-key', { bookId: 1 });
  await call('post', '/loans', 429, 'member-key', { bookId: 2 });
});

// Last, as it fills the library.
test('the API keeps to its document', async () => {
  // The test above has used up this minute's loans.
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  expect(await checkApi(docs, app, { headers: { authorization: 'Bearer librarian-key' } })).toEqual([]);
}, 60_000);
