import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expectValid } from '../support/validate';
import { SOLUTION } from '../support/projects';
import { ROOT, scratchFolder } from '../support/scratch';

// Outside the project, so that nothing resolves to its node_modules.
const { folder, write, run } = scratchFolder(tmpdir());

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

  describe('with types from the source', () => {
    const bin = (name: string, ...args: string[]) =>
      succeed('app/type-forms', `../node_modules/.bin/${name}`, ...args);
    const readWith = (version: string, project: string) => {
      const link = join(folder, 'app', project, 'node_modules/typescript');
      rmSync(link, { force: true });
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(folder, `app/node_modules/typescript${version}`), link);
      const [, file] = /^(?:Wrote )?(\S+\.ts)/.exec(
        succeed(`app/${project}`, '../node_modules/.bin/apidocket', 'types'),
      )!;
      return readFileSync(join(folder, 'app', project, file), 'utf8');
    };
    beforeAll(() => {
      cpSync(join(ROOT, 'test/fixtures/type-forms'), join(folder, 'app/type-forms'), { recursive: true });
      cpSync(join(ROOT, 'test/fixtures/error-responses'), join(folder, 'app/error-responses'), {
        recursive: true,
      });
      cpSync(join(ROOT, 'test/fixtures/tsconfig.json'), join(folder, 'app/error-responses/tsconfig.json'));
    });

    test.each(['type-forms', 'solution', 'error-responses'])(
      'TypeScript 5, 6 and 7 write the same file for the %s',
      (project) => {
        for (const [name, text] of Object.entries(SOLUTION)) write(`app/solution/${name}`, text);
        if (project === 'solution') {
          mkdirSync(join(folder, 'app/solution/node_modules/@shop'), { recursive: true });
          symlinkSync(
            join(folder, 'app/solution/common'),
            join(folder, 'app/solution/node_modules/@shop/common'),
          );
        }
        const [first, ...others] = ['5', '6', '7'].map((version) => readWith(version, project));
        expect([/"null"|"httpCode"/.test(first), ...others]).toEqual([true, first, first]);
      },
    );

    test('tsc 5, 6 and 7 and SWC give one document; tsx and a bundle its responses, and a warning', async () => {
      for (const version of ['5', '6', '7'])
        succeed(
          'app/type-forms',
          'node',
          `../node_modules/typescript${version}/bin/tsc`,
          '--outDir',
          `ts${version}`,
        );
      succeed('app/type-forms', 'node', '../swc.js', 'swc', 'es2022');
      const [first, ...others] = ['ts5', 'ts6', 'ts7', 'swc'].map((out) =>
        JSON.parse(bin('apidocket', 'generate', `${out}/docs.js`)),
      );
      await expectValid(first);
      expect(others).toEqual([first, first, first]);

      write(
        'app/type-forms/src/print.ts',
        "import { docs } from './docs'; console.log(JSON.stringify([docs.swagger(), docs.warnings]));",
      );
      bin(
        'esbuild',
        'src/print.ts',
        '--bundle',
        '--platform=node',
        '--packages=external',
        '--outfile=bundle.js',
      );
      for (const output of [bin('tsx', 'src/print.ts'), succeed('app/type-forms', 'node', 'bundle.js')]) {
        const [{ definitions }, warnings] = JSON.parse(output);
        for (const name of ['User', 'User2', 'Admin', 'PageOfUser', 'BoxOfUserList', 'Product'])
          expect(definitions[name]).toEqual(first.definitions[name]);
        expect(
          warnings.filter(({ code }) => code === 'needs-metadata').map(({ message }) => message),
        ).toEqual(
          expect.arrayContaining(
            [/'id' arrives as text/, /respond with 500/, /is not validated/].map((words) =>
              expect.stringMatching(words),
            ),
          ),
        );
        expect(warnings.filter(({ code }) => /stale|unjoined/.test(code))).toEqual([]);
      }
    });
  });

  test('a saved document is served without the builders or routing-controllers', () => {
    write(
      'app/saved.js',
      `
      const { serveApiDocs } = require('apidocket/express');
      const server = require('express')().use(serveApiDocs({ openapi: '3.1.0', info: { title: 'T', version: '1' }, paths: {} }))
        .listen(0, '127.0.0.1', async () => {
          const { status } = await fetch('http://127.0.0.1:' + server.address().port + '/v2/api-docs');
          console.log(status, Object.keys(require.cache).filter((file) => /routing-controllers|apidocket.dist.index/.test(file)));
          process.exit();
        });`,
    );
    expect(succeed('app', 'node', 'saved.js')).toBe('200 []\n');
  });

  describe('in a bundle with no node_modules beside it', () => {
    const outside = scratchFolder(tmpdir());
    const runAlone = (name: string) => {
      const { stdout, ...result } = outside.run('node', [
        outside.write(name, readFileSync(join(folder, 'app/bundles', name))),
      ]);
      expect(result).toEqual(expect.objectContaining({ status: 0 }));
      return JSON.parse(stdout);
    };
    const esbuild = (name: string, ...flags: string[]) =>
      succeed(
        'app',
        'node_modules/.bin/esbuild',
        'ts6/report.js',
        '--bundle',
        '--platform=node',
        '--external:@koa/cors',
        '--external:cors',
        `--outfile=bundles/${name}`,
        ...flags,
      );
    beforeAll(() => compile('app', '6'));

    test('esbuild and webpack give the documents and the UI', () => {
      const unbundled = JSON.parse(succeed('app', 'node', 'ts6/report.js'));
      expect(unbundled).toMatchObject({ statuses: [200, 200, 200, 200, 200], warnings: [] });
      esbuild('esbuild.js', '--keep-names');
      succeed('app', 'node', 'webpack.js', './ts6/report.js', 'webpack.js');
      expect([runAlone('esbuild.js'), runAlone('webpack.js')]).toEqual([unbundled, unbundled]);
    });

    test('minified names are a warning', () => {
      esbuild('minified.js', '--minify');
      expect(runAlone('minified.js').warnings).toEqual(['minified-names']);
    });
  });

  test('the matcher has its types under vitest 3 and 5, and @jest/globals', () => {
    // Two versions of vitest cannot be installed side by side.
    write('app/newer/package.json', JSON.stringify({ dependencies: { vitest: '5.1.2' } }));
    succeed('app/newer', 'npm', 'install', '--no-audit', '--no-fund');
    for (const [name, runner] of [
      ['vitest', 'vitest'],
      ['newer/vitest', 'vitest'],
      ['globals', '@jest/globals'],
    ]) {
      write(
        `app/${name}.mts`,
        `import 'apidocket/testing'; import { expect } from '${runner}';
        expect(1).toMatchApiDocs({ swagger: '2.0', info: { title: '', version: '' }, paths: {} });
        // @ts-expect-error -- it needs a document
        expect(1).toMatchApiDocs();`,
      );
      succeed(
        'app',
        'node',
        'node_modules/typescript5/bin/tsc',
        '--noEmit',
        '--strict',
        '--skipLibCheck',
        '--module',
        'node16',
        '--target',
        'es2022',
        `${name}.mts`,
      );
    }
  });

  test('an ES module can use every entry point', () => {
    compile('app', '6');
    expect(succeed('app', 'node', 'ts6/use.mjs')).toBe('Needs permission /API/USERS/{ID}\n');
  });

  test.each([
    ['apidocket/model', /node_modules\/(?!apidocket\/)/],
    ['apidocket/express', /node_modules\/(?!apidocket\/)|dist\/(index|responder|ui-files)/],
    ['apidocket/koa', /node_modules\/(?!apidocket\/)|dist\/(index|responder|ui-files)/],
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
