// Helpers that compare a document's responses with those of a live server.
import { checkResponse } from 'apidocket/testing';
import { operationsOf } from '../../support/validate';
import { expectValidOpenApi } from '../../support/openapi';

/** An empty list would make the server use every loaded interceptor or middleware. */
export class None {}

export const lastName = (path: string) => path.replace('/{n}', '').split('/').at(-1)!;
export const byRoute = (document, describe: (operation) => unknown) =>
  Object.fromEntries(operationsOf(document).map((each) => [lastName(each.path), describe(each)]));

/** Each route's statuses, with the model or type of each body. */
export const bodiesOf = (document) =>
  byRoute(document, ({ responses }) =>
    Object.entries<any>(responses)
      .map(([status, { schema }]) => `${status} ${schema?.$ref?.split('/')[2] ?? schema?.type ?? ''}`.trim())
      .join(', '),
  );

/** Every live response fits the document, and every documented status occurs. */
export async function expectAgreement({ docs, document, http }, headers: Record<string, string>[] = [{}]) {
  await expectValidOpenApi(docs.openapi());
  for (const { path, responses } of operationsOf(document)) {
    const seen = new Set<string>();
    for (const url of new Set(['0', '1'].map((n) => path.replace('{n}', n)))) {
      for (const each of headers) {
        const response = await http.get(url).set(each);
        expect([url, checkResponse(docs, response)]).toEqual([url, []]);
        seen.add(String(response.status));
      }
    }
    expect([path, Object.keys(responses)]).toEqual([path, [...seen].sort()]);
  }
}
