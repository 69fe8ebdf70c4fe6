import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { documentWith, ok } from '../support/examples';
import { expectValid } from '../support/validate';
import { ROOT, scratchFolder } from '../support/scratch';

const { write, run } = scratchFolder();
const shell = (line: string) =>
  run('bash', [
    '-o',
    'pipefail',
    '-c',
    line.replaceAll('apidocket', `"${process.execPath}" "${join(ROOT, 'dist/cli.js')}"`),
  ]);
const save = (name: string, parts) => write(name, JSON.stringify(documentWith(parts)));

test('a file named - is standard input or output', async () => {
  save('fine.json', {});
  const { status, stdout } = shell(
    'cat fine.json | apidocket convert - --out - | apidocket convert - --swagger',
  );
  await expectValid(JSON.parse(stdout));
  expect([status, shell('apidocket validate - < fine.json').status, shell('test -e ./-').status]).toEqual([
    0, 0, 1,
  ]);
});

test('findings are exit 1, also when the reader stops early', () => {
  save('bad.json', {
    definitions: Object.fromEntries(
      Array.from({ length: 5000 }, (_, index) => [`M${index}`, { type: 'text' }]),
    ),
  });
  expect(shell('apidocket validate bad.json | head -1')).toMatchObject({ status: 1, stderr: '' });
});

(existsSync('/dev/full') ? test : test.skip)('a full disk is a message', () => {
  save('fine.json', {});
  expect(shell('apidocket convert fine.json > /dev/full')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/space|full/i),
  });
});

test('--force converts an invalid file and lists its problems, as the refusal says', () => {
  save('cosmetic.json', { info: { title: 'T', version: '1', contact: { email: '' } } });
  expect(shell('apidocket convert cosmetic.json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--force'),
  });
  const { status, stdout, stderr } = shell('apidocket convert cosmetic.json --force');
  expect([status, JSON.parse(stdout).openapi, stderr]).toEqual([
    0,
    '3.1.0',
    expect.stringContaining('/info/contact/email'),
  ]);
});

test('convert warns that other files are not converted', () => {
  save('split.json', {
    paths: { '/a/{id}': { get: { ...ok(), parameters: [{ $ref: 'common.yaml#/parameters/id' }] } } },
  });
  expect(shell('apidocket convert split.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('common.yaml'),
  });
});
