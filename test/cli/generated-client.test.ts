import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/scratch';

const { write, run } = scratchFolder();

const PROGRAM = `
import type { AddressInfo } from 'node:net';
import { Api, Genre } from './Api';

const server: import('node:http').Server = require(${JSON.stringify(join(ROOT, 'example-app/dist/app.js'))})
  .createApp()
  .listen(0, '127.0.0.1', async () => {
    const baseUrl = 'http://127.0.0.1:' + (server.address() as AddressInfo).port;
    const { api } = new Api({ baseUrl, securityWorker: () => ({ headers: { 'x-api-key': 'librarian-key' } }) });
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

test("a client generated from the example's document compiles, and calls the live app", () => {
  write('call.ts', PROGRAM);
  const steps = [
    ['dist/cli.js', 'generate', join(ROOT, 'example-app/dist/docs.js'), '--out', 'api.json'],
    [
      'node_modules/.bin/swagger-typescript-api',
      'generate',
      '--path',
      'api.json',
      '--output',
      '.',
      '--silent',
    ],
    [
      'node_modules/typescript/bin/tsc',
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
}, 90_000);
