// Each generator makes a client from the example app's document. A script that uses the client must compile, and then
// adds a book to the live app and prints its author.
import { join } from 'node:path';
import { ROOT, scratchFolder, TSC } from '../support/scratch';

const { write, run } = scratchFolder();

const PRELUDE = `
import type { AddressInfo } from 'node:net';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
const headers = { authorization: 'Bearer librarian-key' };
const emma = { title: 'Emma', author: { name: 'Jane Austen' } };

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    console.log(await main('http://127.0.0.1:' + (server.address() as AddressInfo).port));
    server.close();
    server.closeAllConnections();
  });
`;

const GENERATORS = {
  'swagger-typescript-api': {
    args: (document: string) => ['generate', '--path', document, '--output', '.', '--silent'],
    script: `
      import { Api, Genre } from './Api';

      async function main(baseUrl: string): Promise<string> {
        const { api } = new Api({ baseUrl, securityWorker: () => ({ headers }) });
        const added = await api.addBook({ ...emma, genre: Genre.Fiction });
        const label = await api.getBookLabel(added.data.id);
        // @ts-expect-error the label has only some of a book's fields
        void label.data.genre;
        return label.data.author.name;
      }`,
  },
  oazapfts: {
    args: (document: string) => [document, 'Api.ts'],
    script: `
      import * as api from './Api';

      export const isNullable: Same<api.Author['born'], number | null | undefined> = true;

      async function main(baseUrl: string) {
        Object.assign(api.defaults, { baseUrl, headers });
        const added = await api.addBook({ ...emma, genre: 'fiction' });
        const label = added.status === 201 ? await api.getBookLabel(added.data.id) : added;
        // @ts-expect-error there is no such genre
        void (() => api.listBooks({ genre: 'none' }));
        return label.status === 200 && label.data.author.name;
      }`,
  },
  orval: {
    args: (document: string) => ['--input', document, '--output', 'Api.ts', '--client', 'fetch'],
    script: `
      import * as api from './Api';

      export const isNullable: Same<api.Author['born'], number | null | undefined> = true;

      async function main(baseUrl: string) {
        const fetchUrl = fetch;
        globalThis.fetch = (path, init) => fetchUrl(baseUrl + path, init);
        const added = await api.addBook({ ...emma, genre: 'fiction' }, { headers });
        const label = added.status === 201 ? await api.getBookLabel(added.data.id) : added;
        return label.status === 200 && label.data.author.name;
      }`,
  },
  'openapi-typescript': {
    args: (document: string) => [document, '--output', 'Api.ts'],
    script: `
      import type { components, operations } from './Api';

      export const isNullable: Same<components['schemas']['Author']['born'], number | null | undefined> = true;
      type AddBook = operations['addBook'];

      async function main(baseUrl: string) {
        const book: AddBook['requestBody']['content']['application/json'] = { ...emma, genre: 'fiction' };
        const response = await fetch(baseUrl + '/api/books', {
          method: 'POST',
          headers: { ...headers, 'content-type': 'application/json' },
          body: JSON.stringify(book),
        });
        const added = (await response.json()) as AddBook['responses'][201]['content']['application/json'];
        return added.author.name;
      }`,
  },
};

function runToSuccess(script: string, ...args: string[]) {
  expect(run(process.execPath, [script, ...args])).toEqual(expect.objectContaining({ status: 0 }));
}

beforeAll(() => {
  const cli = join(ROOT, 'dist/cli.js');
  const generate = ['generate', join(ROOT, 'example-app/dist/docs.js')];
  runToSuccess(cli, ...generate, '--out', '2.0.json');
  runToSuccess(cli, ...generate, '--out', '3.0.json', '--openapi', '3.0');
  runToSuccess(cli, ...generate, '--out', '3.1.json', '--openapi', '3.1');
  runToSuccess(cli, 'validate', '2.0.json', '3.0.json', '3.1.json');
}, 90_000);

test.each([
  ['swagger-typescript-api', '2.0'],
  ['oazapfts', '3.0'],
  ['oazapfts', '3.1'],
  ['orval', '3.0'],
  ['orval', '3.1'],
  ['openapi-typescript', '3.0'],
  ['openapi-typescript', '3.1'],
])(
  "the client that %s generates from the example's %s document compiles, and calls the live app",
  (generator, version) => {
    const { args, script } = GENERATORS[generator];
    write('Api.ts', ''); // Clears the previous test's client.
    write('call.ts', PRELUDE + script);
    runToSuccess(join(ROOT, 'node_modules/.bin', generator), ...args(`${version}.json`));
    runToSuccess(
      TSC,
      ...'--ignoreConfig --strict --skipLibCheck --module node20 --types node call.ts'.split(' '),
    );
    expect(run(process.execPath, ['call.js'])).toEqual({ status: 0, stdout: 'Jane Austen\n', stderr: '' });
  },
  90_000,
);
