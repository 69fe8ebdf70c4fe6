// The reader takes some types and names from the syntax to save checker queries. That must never change the file.
// TypeScript 7 does the reading, as its round trips are what the shortcuts are for, and as it starts fastest.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder, useTypeScript7 } from '../support/scratch';

const FIXTURES = join(ROOT, 'test/fixtures');
const { folder } = scratchFolder();

beforeAll(() => useTypeScript7(folder));

function linesOfFile(project: string, env = {}) {
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'types', '-o', '-'], {
    cwd: project,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  expect(status).toBe(0);
  return stdout.split('\n');
}

const fixtures = readdirSync(FIXTURES).filter((name) => existsSync(join(FIXTURES, name, 'src')));

test.each(fixtures)(
  'the fixture %s gives the same file with the shortcuts off',
  (name) => {
    const project = join(folder, name);
    cpSync(join(FIXTURES, 'tsconfig.json'), join(project, 'tsconfig.json'));
    cpSync(join(FIXTURES, name), project, { recursive: true });
    const [fast, checked] = [
      linesOfFile(project),
      linesOfFile(project, { APIDOCKET_TEST_NO_SHORTCUTS: '1' }),
    ];
    const onlyIn = (lines: string[], others: string[]) => lines.filter((line) => !others.includes(line));
    expect([onlyIn(fast, checked), onlyIn(checked, fast)]).toEqual([[], []]);
  },
  120_000,
);
