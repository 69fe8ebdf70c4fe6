// A release adds files to api/ and programs/ here, and their sums below. None is ever edited.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder, TSC } from '../support/scratch';

const { lossesBetween } = require('../../scripts/released-api');
const { write, run } = scratchFolder();
const read = (file: string) => readFileSync(join(__dirname, file), 'utf8').replaceAll('\r\n', '\n');
const filesIn = (folder: string) => readdirSync(join(__dirname, folder)).map((name) => `${folder}/${name}`);

test('what was released is not edited', () => {
  const sumOf = (file: string) => createHash('sha256').update(read(file)).digest('hex').slice(0, 16);
  const files = [...filesIn('api').flatMap(filesIn), ...filesIn('programs')];
  expect(Object.fromEntries(files.map((file) => [file, sumOf(file)]))).toEqual({
    'api/first/apidocket.api.md': '20a6aaccc2753246',
    'api/first/compat.api.md': '25160873f17a8bcd',
    'api/first/model.api.md': 'd0270fa66a2440b0',
    'api/first/testing.api.md': 'f530835e3ec70582',
    'api/second/apidocket.api.md': '1a8396db35c07e6a',
    'api/second/compat.api.md': 'c93c8bf95b61cd31',
    'api/second/express.api.md': '3a5f54765ab57fb9',
    'api/second/koa.api.md': 'c4e850e5e35a594d',
    'api/second/model.api.md': '43edfb70317537ab',
    'api/second/testing.api.md': 'aecb498c87ff84fd',
    'api/third/apidocket.api.md': '88aaf2ddae680b55',
    'api/third/compat.api.md': 'c93c8bf95b61cd31',
    'api/third/express.api.md': '3a5f54765ab57fb9',
    'api/third/koa.api.md': 'c4e850e5e35a594d',
    'api/third/model.api.md': '43edfb70317537ab',
    'api/third/testing.api.md': '1274bc676f5efd30',
    'programs/first-release.ts': '226eb1e36b548471',
    'programs/second-release.ts': '86683ccdfd98b306',
    'programs/third-release.ts': 'f14ec71e2d4e4efb',
  });
});

test.each(filesIn('programs'))(
  '%s compiles and runs against the built package',
  (file) => {
    write(file, read(file));
    const compilerOptions = { rootDir: '.', outDir: 'out' };
    write(
      'tsconfig.json',
      JSON.stringify({
        extends: join(ROOT, 'example-app/tsconfig.json'),
        compilerOptions,
        include: [file],
        exclude: [],
      }),
    );
    expect(run(process.execPath, [TSC]).stdout).toBe('');
    expect(run(process.execPath, [`out/${file.replace(/ts$/, 'js')}`])).toEqual({
      status: 0,
      stdout: 'passed\n',
      stderr: '',
    });
  },
  120_000,
);

test('the API check tells a loss from an addition', () => {
  const report = (code: string) => `\`\`\`ts\n${code}\n\`\`\``;
  const released = report(`
    interface Inner { mode?: 'a' | 'b'; size?: number; gone: string }
    export function make(options: Inner, more?: string): Inner[];
    export function call(first: string): void;
    export function mark(): MethodDecorator;
    export function note(): MethodDecorator & ClassDecorator;
    export type Name = string;
    export const old: number;`);
  const widened = released
    .replace("'b'", "'b' | 'c'")
    .replaceAll('Inner', 'Renamed')
    .replace('mark(): ', '$&ClassDecorator & ')
    .replace('first: string', '$&, second?: number');
  const narrowed = report(`
    interface Inner { mode?: 'a'; size: number }
    export function make(options: Inner): Inner[];
    export function call(first: string, second: number): void;
    export function note(): ClassDecorator;
    export type Name = 'only';`);
  expect(lossesBetween(released, widened)).toEqual([]);
  expect(lossesBetween(released, narrowed)).toEqual(
    expect.arrayContaining([
      'make(options).mode no longer takes "b"',
      'make(options).size no longer takes undefined',
      'make(options).gone was removed',
      'make(more) was removed',
      'call() needs more arguments',
      'Name no longer takes string',
      'old was removed',
      expect.stringMatching(/^note\(\)/),
    ]),
  );
});
