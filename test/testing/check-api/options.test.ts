import { checkApi } from 'apidocket/testing';
import { check, documentOf } from './support';

const ann = { headers: { authorization: 'Bearer s3cret' } };

test.each([
  [{ skips: [] }, "Did you mean 'skip'?"],
  [{ skip: ['GET /row/{id}'] }, "Did you mean 'GET /rows/{id}'?"],
  [
    { only: ['GET /row/{id}'] },
    "only: there is no operation 'GET /row/{id}'. Did you mean 'GET /rows/{id}'?",
  ],
  [{ only: [] }, 'nothing would be checked'],
  [{ values: { di: 1 } }, "Did you mean 'id'?"],
  [{ values: { 'GET /rows/{id}': { idd: 1 } } }, "Did you mean 'id'?"],
  [{ checks: ['server-errors'] }, "Did you mean 'server-error'?"],
  [{ report: 'yes' }, "'report' must be true, false or a function"],
  [{ users: { ann: { ...ann, role: [] } } }, "users.ann: 'role' is not an option. Did you mean 'roles'?"],
  [{ users: { ann: {} } }, "users.ann: 'headers' is missing."],
  [{ users: { ann: { ...ann, outsider: true } } }, 'at least one user who is not an outsider'],
  [{ users: { ann }, ...ann }, 'cannot be combined'],
  [{ users: { ann: { headers: () => 's3cret' } } }, "'users.ann.headers' must give an object of strings"],
  [{ users: [ann] }, "'users' must be an object of users by name"],
  [{ headers: 'Bearer s3cret' }, "'headers' must be an object of strings, or a function"],
])('%j is an error that says what is wrong, and quotes no credential', async (options: any, hint) => {
  const { message } = await check({ 'GET /rows/{id}': {} }, options).catch((error) => error);
  expect(message).toContain(hint);
  expect(message).not.toContain('s3cret');
});

test('a URL is not taken in place of an app', async () => {
  await expect(checkApi(documentOf({}), 'http://127.0.0.1:1' as never)).rejects.toThrow('takes no URL');
});
