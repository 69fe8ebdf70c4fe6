// What `apidocket types` finds in control flow, case by case and with no server. All cases are files of one project.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../../support/scratch';
import { appSetUp } from './app-set-up';
import { calls } from './calls';
import { controlFlow } from './control-flow';
import { errorFields } from './error-fields';
import { errorHandlers } from './error-handlers';
import { partlyKnown } from './partly-known';
import { responses } from './responses';
import { describeFile, SHARED_FILE, sourceOf } from './support';

const TOPICS = {
  calls,
  'control flow': controlFlow,
  'the fields of errors': errorFields,
  'error handlers': errorHandlers,
  'responses and middleware': responses,
  "the app's set-up": appSetUp,
  'code that is not followed': partlyKnown,
};

const { folder, write } = scratchFolder();
const cases = Object.values(TOPICS).flatMap((topic) => Object.values(topic));
const nameOf = (each) => `Case${cases.indexOf(each)}`;

/** Reads the project with the TypeScript that is installed under a name. */
function read(compiler: string, env = {}) {
  const project = join(folder, `${compiler}${Object.keys(env)}`);
  cpSync(join(folder, 'src'), join(project, 'src'), { recursive: true });
  cpSync(join(ROOT, 'test/fixtures/tsconfig.json'), join(project, 'tsconfig.json'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules', compiler), join(project, 'node_modules/typescript'));
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'types'], {
    cwd: project,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { sourceTypes } = require(join(project, 'src/api-types.ts'));
  return { entries: sourceTypes.entries.map((entry) => JSON.parse(entry)), summary: stdout };
}

let result: ReturnType<typeof read>;
beforeAll(() => {
  write('src/shared.ts', SHARED_FILE);
  for (const each of cases) write(`src/${nameOf(each)}.ts`, sourceOf(each, nameOf(each)));
  result = read('typescript7');
}, 120_000);

describe.each(Object.entries(TOPICS))('%s', (_, topic) => {
  test.each(Object.entries(topic))('%s', (_, each) => {
    expect(describeFile(result.entries, nameOf(each))).toEqual(each.expected);
  });
});

test('the summary names each place that is not followed once', () => {
  const linesAbout = (name: string) =>
    result.summary.split('\n').filter((line) => line.includes(`src/${nameOf(partlyKnown[name])}.ts:`));
  expect(linesAbout('an import that does not resolve')).toEqual([
    expect.stringMatching(/\.ts:5 .*the import of '\.\/not-built' does not resolve/),
  ]);
  expect(linesAbout('a function that is looked up by an unknown key')).toEqual([
    expect.stringMatching(/the call of .*step.* is not followed/),
  ]);
  expect(linesAbout('a @throws of an unknown class')).toEqual([
    expect.stringContaining('@throws names Vanished'),
  ]);
});

test('TypeScript 6 with the shortcuts off finds the same', () => {
  const { entries } = read('typescript', { APIDOCKET_TEST_NO_SHORTCUTS: '1' });
  const describeAll = (list) => cases.map((each) => describeFile(list, nameOf(each)));
  expect(describeAll(entries)).toEqual(describeAll(result.entries));
}, 120_000);
