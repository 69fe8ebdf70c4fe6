import { cpSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expectValid } from '../support/judge';
import { ROOT, scratchFolder } from '../support/scratch';

// Outside the project, so that nothing resolves to its node_modules.
const { folder, run } = scratchFolder(tmpdir());

function succeed(app: string, command: string, ...args: string[]) {
  const result = run(command, args, app);
  expect(result).toEqual(expect.objectContaining({ status: 0 }));
  return result.stdout;
}

function install(app: string, source: string) {
  cpSync(join(__dirname, 'consumer'), join(folder, app), { recursive: true });
  succeed(app, 'npm', 'install', '--no-audit', '--no-fund', source);
}

const compile = (app: string, version: string, ...flags: string[]) =>
  succeed(app, 'node', `node_modules/typescript${version}/bin/tsc`, '--outDir', `ts${version}`, ...flags);

describe('from the tarball', () => {
  beforeAll(() => {
    succeed('.', 'npm', 'pack', ROOT);
    install(
      'app',
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
      ),
    );
  });

  test('TypeScript 5, 6, 7 and SWC give the same document', async () => {
    for (const version of ['5', '6', '7']) compile('app', version);
    succeed('app', 'node', 'swc.js', 'swc', 'es2022');
    succeed('app', 'node', 'swc.js', 'swc5', 'es5');
    const [first, ...others] = ['ts5', 'ts6', 'ts7', 'swc', 'swc5'].map((out) =>
      succeed('app', 'node_modules/.bin/apidocket', 'generate', `${out}/app.js`),
    );
    await expectValid(JSON.parse(first));
    for (const other of others) expect(other).toBe(first);
  });

  test('an ES module can use every entry point', () => {
    compile('app', '6');
    expect(succeed('app', 'node', 'ts6/use.mjs')).toBe('Needs permission /API/USERS/{ID}\n');
  });

  test.each([
    ['apidocket/model', /node_modules\/(?!apidocket\/)/],
    ['apidocket', /node_modules\/(?!apidocket\/|reflect-metadata\/)/],
  ])('loading %s loads nothing heavy', (entry, heavy) => {
    const loaded = succeed('app', 'node', '-p', `require('${entry}'), Object.keys(require.cache).join('\\n')`)
      .trim()
      .split('\n');
    expect(loaded.filter((file) => heavy.test(file))).toEqual([]);
  });
});

test('from a git URL', () => {
  install('git', `git+file://${ROOT}`);
  compile('git', '6');
  expect(succeed('git', 'node', 'ts6/use.mjs')).toContain('Needs permission');
});
