import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CONTROLLER, SOLUTION, tsconfig } from '../support/projects';
import { ROOT, scratchFolder } from '../support/scratch';

const { folder, write, run } = scratchFolder();
const CLI = join(ROOT, 'dist/cli.js');
const types = (project: string, ...args: string[]) => run(process.execPath, [CLI, 'types', ...args], project);
const read = (name: string) => readFileSync(join(folder, name), 'utf8');

test('writes beside the sources, only on a change, and --check names what is out of date', () => {
  write('app/tsconfig.json', tsconfig());
  write('app/test/none.ts', '');
  write(
    'app/src/docs.ts',
    "import { sourceTypes } from './api-types'; process.exit(9); const wrong: number = '';",
  );
  write(
    'app/src/a.ts',
    CONTROLLER(
      'A',
      'Note',
      "/** Ends */ /** a *\\/ and \u2028 `; throw 1; //' */ interface Note { text: string }",
    ),
  );
  write('app/src/b.ts', CONTROLLER('B', 'Row', "class Row { more = JSON.parse('1') }"));
  expect(types('app', '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not exist'),
  });
  expect(types('app')).toEqual({
    status: 0,
    stdout:
      'Wrote src/api-types.ts. 1 of 2 handlers are fully known. Partly known: 1. Unknown: 0.\n  src/b.ts:3 B.show: Row.more is any.\n',
    stderr: '',
  });
  const text = read('app/src/api-types.ts');
  const note = require(join(folder, 'app/src/api-types.ts'))
    .sourceTypes.entries.map((line) => JSON.parse(line))
    .find(({ entry }) => entry === 'type');
  expect([note.doc.text, text.includes(folder), /^import/m.test(text)]).toEqual([
    "a *\\/ and \u2028 `; throw 1; //'",
    false,
    false,
  ]);

  const file = write('app/src/api-types.ts', text.replaceAll('\n', '\r\n'));
  write('app/src/a.ts', `\uFEFF${read('app/src/a.ts').replaceAll('\n', '\r\n')}`);
  const { mtimeMs } = statSync(file);
  expect([types('.', '-p', 'app').status, statSync(file).mtimeMs]).toEqual([0, mtimeMs]);
  write('app/src/b.ts', CONTROLLER('C', 'string'));
  const { status, stdout } = types('app', '--check', '--no-comments');
  expect([
    status,
    stdout
      .split('\n')
      .slice(1, -1)
      .map((line) => line.trim()),
  ]).toEqual([
    1,
    [
      'changed  type Note',
      'added    controller C',
      'added    handler C.show',
      'removed  controller B',
      'removed  handler B.show',
      'removed  class Row',
      'removed  type Row',
    ],
  ]);
});

test('a type whose base cannot be found is not called fully known', () => {
  write('lost/tsconfig.json', tsconfig());
  write(
    'lost/a.ts',
    CONTROLLER('A', 'Row', "import { Base } from 'gone'; interface Row extends Base { id: number }"),
  );
  write(
    'lost/b.ts',
    CONTROLLER('B', 'Row', "import { mixin } from 'gone'; class Row extends mixin() { id = 1 }"),
  );
  expect(types('lost').stdout).toMatch(
    /0 of 2 handlers[^]*A.show: Row.* cannot find[^]*B.show: Row.* cannot find/,
  );
});

test('follows references to projects that are not built, and sees null in a loose one', () => {
  for (const [name, text] of Object.entries(SOLUTION)) write(`solution/${name}`, text);
  mkdirSync(join(folder, 'solution/node_modules/@shop'), { recursive: true });
  symlinkSync(join(folder, 'solution/common'), join(folder, 'solution/node_modules/@shop/common'));
  expect(types('solution').stdout).toBe('Wrote app/src/api-types.ts. 1 of 1 handlers are fully known.\n');
  expect(read('solution/app/src/api-types.ts')).toContain('"of":["null","number"]');
});

test('the file stays where it is, and two such files are an error', () => {
  write('moving/tsconfig.json', tsconfig());
  write('moving/lib/a.ts', CONTROLLER('A', 'string'));
  expect(types('moving').stdout).toMatch(/^Wrote lib.api-types.ts/);
  write('moving/test/b.ts', CONTROLLER('B', 'string'));
  expect([types('moving', '--check').status, types('moving').stdout]).toEqual([
    1,
    expect.stringMatching(/^Wrote lib.api-types.ts/),
  ]);
  write('moving/api-types.ts', read('moving/lib/api-types.ts'));
  expect(types('moving')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Both api-types.ts and lib/api-types.ts'),
  });
});

test('linters and formatters leave the file up to date', () => {
  write('linted/tsconfig.json', tsconfig());
  write('linted/a.ts', CONTROLLER('A', 'Note', `/** It's "so" \\\\ */ interface Note { text: string }`));
  types('linted');
  const file = write('linted/api-types.ts', read('linted/api-types.ts').replace('// prettier-ignore', ''));
  const tool = (path: string, ...args: string[]) =>
    run(process.execPath, [join(ROOT, 'node_modules', path), ...args], 'linted');
  write(
    'linted/eslint.config.mjs',
    "import ts from 'typescript-eslint'; export default ts.configs.recommended;",
  );
  expect(tool('eslint/bin/eslint.js', '--max-warnings', '0', file).status).toBe(0);
  const before = read('linted/api-types.ts');
  tool('prettier/bin/prettier.cjs', '--write', '--no-config', '--ignore-path', 'none', file);
  write(
    'linted/api-types.ts',
    read('linted/api-types.ts').replace(/'(\{"entry":"handler.*)'/, (_, line) => JSON.stringify(line)),
  );
  expect([read('linted/api-types.ts') === before, types('linted', '--check').status]).toEqual([false, 0]);
});

test('one cause is one line with its place, and an any that the author wrote is known', () => {
  write('shared/tsconfig.json', tsconfig());
  write('shared/meta.ts', "export class Meta {\n  extra = JSON.parse('1');\n  note?: any;\n}");
  for (const name of 'ABC')
    write(`shared/${name}.ts`, CONTROLLER(name, '{ meta: Meta }', "import { Meta } from './meta';"));
  write('shared/D.ts', CONTROLLER('D', 'any').replace(/: Promise.*/, " { return JSON.parse('1'); }"));
  write(
    'shared/E.ts',
    CONTROLLER('E', 'Page<any>', 'interface Page<T> { items: T[]; more: Record<string, any> }'),
  );
  write('shared/F.ts', CONTROLLER('F', 'any'));
  expect(types('shared').stdout.split('\n')).toEqual([
    'Wrote api-types.ts. 2 of 6 handlers are fully known. Partly known: 3. Unknown: 1.',
    '  meta.ts:2 3 handlers: Meta.extra is any.',
    '  D.ts:5 D.show: the result is any.',
    '',
  ]);
});

test('--watch keeps the file current, through a new folder and a broken tsconfig', async () => {
  write('above.json', tsconfig());
  write('watched/tsconfig.json', tsconfig());
  write('watched/a.ts', CONTROLLER('A', 'string'));
  const child = spawn(process.execPath, [CLI, 'types', '--watch'], { cwd: join(folder, 'watched') });
  let output = '';
  const until = async (stream, text: string) => {
    while (!output.includes(text)) await once(stream, 'data');
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  try {
    await until(child.stdout, 'Watching');
    write('watched/tsconfig.json', '{ broken');
    await until(child.stderr, 'Cannot read');
    write('watched/tsconfig.json', JSON.stringify({ extends: '../above' }));
    await until(child.stdout, 'up to date');
    write('watched/v1.2/b.ts', CONTROLLER('B', 'number'));
    await until(child.stdout, '2 of 2');
    write('above.json', tsconfig({ include: ['watched/v1.2/*'] }));
    output = '';
    await until(child.stdout, 'Wrote api-types.ts. 1 of 1');
    rmSync(join(folder, 'watched/api-types.ts'));
    output = '';
    await until(child.stdout, 'Wrote api-types.ts');
    expect(read('watched/api-types.ts')).toContain('B.show');
  } finally {
    child.kill();
  }
}, 60_000);

describe('exits 2 with a plain message', () => {
  const outside = scratchFolder(tmpdir());
  const expectRefusal = (result, words: string) =>
    expect(result).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^apidocket: .*${words}.*\n$`)),
    });

  test('with no TypeScript, or one that cannot be used', () => {
    outside.write('tsconfig.json', '{}');
    const attempt = () => outside.run(process.execPath, [CLI, 'types']);
    expectRefusal(attempt(), 'TypeScript is not installed');
    for (const [version, words] of [
      ['7.0.2', 'no stable API'],
      ['4.9.5', 'too old'],
    ]) {
      outside.write('node_modules/typescript/package.json', JSON.stringify({ version }));
      expectRefusal(attempt(), words);
    }
  });

  test('with no tsconfig, no controllers, or a file in the way', () => {
    write('bare/a.ts', 'export class Plain {}');
    expectRefusal(types('bare'), 'There is no tsconfig.json');
    write('bare/tsconfig.json', tsconfig({ extends: './gone.json' }));
    expectRefusal(types('bare'), 'gone.json');
    write('bare/tsconfig.json', tsconfig());
    expectRefusal(types('bare'), 'No controller was found');
    write('bare/b.ts', CONTROLLER('B', 'string'));
    expectRefusal(types('bare', '-o', 'a.ts'), 'was not written by this command');
    expectRefusal(types('bare', '-o', 'a.json'), 'end its name in .ts');
    expectRefusal(types('bare', '--check', '--watch'), 'not both');
  });
});
