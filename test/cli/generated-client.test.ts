import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/scratch';

const { write, run } = scratchFolder();

const FROM_SWAGGER = `
import type { AddressInfo } from 'node:net';
import { Api, Genre } from './Api';

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    const baseUrl = 'http://127.0.0.1:' + (server.address() as AddressInfo).port;
    const { api } = new Api({ baseUrl, securityWorker: () => ({ headers: { authorization: 'Bearer librarian-key' } }) });
    const added = await api.bookControllerAdd({ title: { en: 'Emma' }, author: { name: 'Jane Austen' }, genre: Genre.History });
    const label = await api.bookControllerLabel(added.data.data.id);
    const name: string = label.data.data.author.name;
    // @ts-expect-error the label holds only some fields
    void label.data.data.genre;
    console.log(name);
    server.close();
    server.closeAllConnections();
  });
`;

const FROM_OPENAPI = `
import type { AddressInfo } from 'node:net';
import * as api from './Api';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
export const isNullable: Same<api.Book['translator'], api.Author | null | undefined> = true;

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    api.defaults.baseUrl = 'http://127.0.0.1:' + (server.address() as AddressInfo).port;
    api.defaults.headers = { authorization: 'Bearer librarian-key' };
    const added = await api.bookControllerAdd({ title: { en: 'Emma' }, author: { name: 'Jane Austen' }, translator: null, genre: 'history' });
    const label = added.status === 201 ? await api.bookControllerLabel(added.data.data.id) : added;
    // @ts-expect-error there is no such genre
    void (() => api.bookControllerList({ genre: 'none' }));
    console.log(label.status === 200 && label.data.data.author.name);
    server.close();
    server.closeAllConnections();
  });
`;

const FROM_ORVAL = `
import type { AddressInfo } from 'node:net';
import * as api from './Api';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
export const isNullable: Same<api.Book['translator'], api.Author | null | undefined> = true;

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    const absolute = fetch;
    globalThis.fetch = (path, init) => absolute('http://127.0.0.1:' + (server.address() as AddressInfo).port + path, init);
    const signedIn = { headers: { authorization: 'Bearer librarian-key' } };
    const added = await api.bookControllerAdd({ title: { en: 'Emma' }, author: { name: 'Jane Austen' }, translator: null, genre: 'history' }, signedIn);
    const label = added.status === 201 ? await api.bookControllerLabel(added.data.data.id, signedIn) : added;
    console.log(label.status === 200 && label.data.data.author.name);
    server.close();
    server.closeAllConnections();
  });
`;

const FROM_TYPES = `
import type { AddressInfo } from 'node:net';
import type { components, operations } from './Api';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Schemas = components['schemas'];
export const isNullable: Same<Schemas['Book']['translator'], Schemas['Author'] | null | undefined> = true;
type Add = operations['BookController.add'];

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    const book: Add['requestBody']['content']['application/json'] = { title: { en: 'Emma' }, author: { name: 'Jane Austen' }, translator: null, genre: 'history' };
    const response = await fetch('http://127.0.0.1:' + (server.address() as AddressInfo).port + '/api/books', {
      method: 'POST',
      headers: { authorization: 'Bearer librarian-key', 'content-type': 'application/json' },
      body: JSON.stringify(book),
    });
    const added = (await response.json()) as Add['responses'][201]['content']['application/json'];
    console.log(added.data.author.name);
    server.close();
    server.closeAllConnections();
  });
`;

const SWAGGER_CLIENT = [
  'node_modules/.bin/swagger-typescript-api',
  'generate',
  '--path',
  'api.json',
  '--output',
  '.',
  '--silent',
];
const OPENAPI_CLIENT = ['node_modules/.bin/oazapfts', 'api.json', 'Api.ts'];
const ORVAL_CLIENT = [
  'node_modules/.bin/orval',
  '--input',
  'api.json',
  '--output',
  'Api.ts',
  '--client',
  'fetch',
];
const TYPES_ONLY = ['node_modules/.bin/openapi-typescript', 'api.json', '--output', 'Api.ts'];

test.each([
  ['swagger-typescript-api', '2.0', SWAGGER_CLIENT, FROM_SWAGGER],
  ['oazapfts', '3.0', OPENAPI_CLIENT, FROM_OPENAPI],
  ['oazapfts', '3.1', OPENAPI_CLIENT, FROM_OPENAPI],
  ['orval', '3.0', ORVAL_CLIENT, FROM_ORVAL],
  ['orval', '3.1', ORVAL_CLIENT, FROM_ORVAL],
  ['openapi-typescript', '3.0', TYPES_ONLY, FROM_TYPES],
  ['openapi-typescript', '3.1', TYPES_ONLY, FROM_TYPES],
])(
  "what %s generates from the example's %s document compiles, and calls the live app",
  (_, version, generator, program) => {
    const flags = version === '2.0' ? [] : ['--openapi', version];
    write('call.ts', program);
    const steps = [
      ['dist/cli.js', 'generate', join(ROOT, 'example-app/dist/docs.js'), '--out', 'api.json', ...flags],
      ['dist/cli.js', 'validate', 'api.json'],
      generator,
      [
        'node_modules/typescript7/bin/tsc',
        '--ignoreConfig',
        '--strict',
        '--skipLibCheck',
        '--module',
        'node20',
        '--types',
        'node',
        'call.ts',
      ],
    ];
    for (const [script, ...args] of steps)
      expect(run(process.execPath, [join(ROOT, script), ...args])).toEqual(
        expect.objectContaining({ status: 0 }),
      );
    expect(run(process.execPath, ['call.js'])).toEqual({ status: 0, stdout: 'Jane Austen\n', stderr: '' });
  },
  90_000,
);
