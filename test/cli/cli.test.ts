import { load } from 'js-yaml';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { documentWith } from '../support/examples';
import { expectValid, routesOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';
import { ROOT, scratchFolder } from '../support/scratch';

const { folder, write, run } = scratchFolder();
const cli = (...args: string[]) => run(process.execPath, [join(ROOT, 'dist/cli.js'), ...args]);
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const EXAMPLE = join(ROOT, 'example-app/dist/docs.js');

test('--help prints the usage, and --version the version', () => {
  expect(cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('apidocket generate <module>'),
  });
  expect(cli('--version').stdout.trim()).toBe(require('../../package.json').version);
});

describe('generate', () => {
  test('exits though the module keeps a server open, and keeps its logging out of the document', async () => {
    write(
      'noisy.js',
      `
      console.log('starting');
      require('node:fs').writeSync(1, 'raw');
      process.send?.('ready');
      require('node:http').createServer().listen(0, '127.0.0.1');
      exports.api = require(${JSON.stringify(EXAMPLE)}).docs;`,
    );
    const { status, stdout, stderr } = cli('generate', 'noisy.js');
    await expectValid(JSON.parse(stdout));
    expect([status, stderr]).toEqual([0, 'starting\nraw']);
  });

  test('loads an ES module, and writes a group as OpenAPI in YAML', async () => {
    write('esm.mjs', `export default (await import(${JSON.stringify(EXAMPLE)})).docs;`);
    expect(
      cli('generate', 'esm.mjs', '--group', 'staff', '--openapi', '3.0', '--out', 'new/staff.yml').status,
    ).toBe(0);
    const document: any = load(read('new/staff.yml'));
    await expectValidOpenApi(document);
    expect([document.openapi, routesOf(document).length, readdirSync(join(folder, 'new'))]).toEqual([
      '3.0.3',
      5,
      ['staff.yml'],
    ]);
  });

  test('--check compares parsed data, and names what differs', () => {
    const check = () => cli('generate', EXAMPLE, '--out', 'api.json', '--check');
    expect(check()).toMatchObject({ status: 1, stdout: expect.stringContaining('does not exist') });
    cli('generate', EXAMPLE, '--out', 'api.json');
    const document = JSON.parse(read('api.json'));
    write('api.json', `\uFEFF${JSON.stringify(document, null, '\t').replaceAll('\n', '\r\n')}`);
    expect(check().status).toBe(0);

    delete document.paths['/api/books'].post;
    document.definitions.Book.required = [];
    document.definitions.Old = {};
    write('api.json', JSON.stringify(document));
    const { status, stdout } = check();
    expect([status, ...stdout.trim().split(/\n\s*/).slice(1)]).toEqual([
      1,
      'added    POST /api/books',
      'changed  definition Book',
      'removed  definition Old',
    ]);
    expect(JSON.parse(read('api.json'))).toEqual(document);
  });
});

test('validate reports the problems of each file, and convert takes only a valid one', async () => {
  write('good.yaml', 'swagger: 2.0\ninfo: {title: T, version: 1.10}\npaths: {}');
  write('bad.json', JSON.stringify(documentWith({ host: 1 })));
  write('broken.yaml', 'swagger: [');
  expect(cli('validate', 'good.yaml')).toMatchObject({ status: 0, stdout: 'good.yaml is valid.\n' });
  expect(cli('validate', 'bad.json', 'broken.yaml', 'good.yaml')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/bad\.json: \/host: .*\nbroken\.yaml: line 1, /),
  });
  expect(cli('convert', 'bad.json')).toMatchObject({ status: 1, stdout: '' });
  const converted = JSON.parse(cli('convert', 'good.yaml').stdout);
  await expectValidOpenApi(converted);
  expect([converted.openapi, converted.info.version]).toEqual(['3.1.0', '1.10']);
});

describe('warnings and limits', () => {
  const openApi31With = (schemas) =>
    JSON.stringify({
      openapi: '3.1.0',
      info: { title: 'T', version: '1' },
      paths: {},
      components: { schemas },
    });

  test('validate names the other files that it did not check', () => {
    write('split.json', openApi31With({ A: { $ref: 'gone.yaml#/A' }, B: { items: { $ref: 'b.json' } } }));
    expect(cli('validate', 'split.json')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/not checked: gone\.yaml.*b\.json/),
    });
  });

  test('convert names the rules that 3.0 lacks', () => {
    write(
      'rules.json',
      openApi31With({
        A: { type: 'array', prefixItems: [{ type: 'string' }], contains: { type: 'number' } },
      }),
    );
    expect(cli('convert', 'rules.json', '--openapi', '3.0')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('has no contains, prefixItems'),
    });
    expect(cli('convert', 'rules.json')).toMatchObject({ status: 0, stderr: '' });
  });

  test('convert refuses YAML that would not fit in memory, and accepts JSON of the same size', () => {
    const padding = ' '.repeat(17 * 2 ** 20);
    write('large.yaml', `swagger: '2.0'\n#${padding}`);
    write('large.json', openApi31With({}) + padding);
    expect(cli('convert', 'large.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('16 MiB'),
    });
    expect(cli('convert', 'large.json').status).toBe(0);
  });
});

write('app.ts', '@JsonController() export class A {}');
write('none.js', 'exports.a = 1;');
write('exits.js', 'process.exit(0);');
write('waits.mjs', 'await new Promise(() => {});');
write('throws.js', "throw Object.assign(new Error('Login failed'), { code: 18 });");
write('misspelt-option.js', "require('apidocket').createApiDocs({ inof: {} });");

test.each([
  [[], /Name a command/],
  [['generat'], /Did you mean 'generate'/],
  [['generate', 'a', '--outt'], /Unknown option '--outt'/],
  [['validate', 'a', '--check'], /takes no --check/],
  [['validate', 'missing.json'], /Cannot read missing\.json: there is no such file/],
  [['convert', 'a', '--openapi', '4'], /--openapi is 3\.0 or 3\.1/],
  [['generate', EXAMPLE, '--check'], /--check needs --out/],
  [['generate', EXAMPLE, '--out', 'api.txt'], /Cannot tell the format/],
  [['generate', EXAMPLE, '--group', 'staf'], /Did you mean 'staff'/],
  [['generate', 'missing.js'], /Cannot load .*missing\.js/],
  [['generate', 'throws.js'], /Cannot load .*throws\.js: Login failed/],
  [['generate', 'app.ts'], /Compile with tsc/],
  [['generate', 'none.js'], /exports no docs object/],
  [['generate', 'exits.js'], /ended the process/],
  [['generate', 'waits.mjs'], /ended the process/],
  [['generate', 'misspelt-option.js'], /Did you mean 'info'/],
])('%j cannot run, and says why without a stack trace', (args, message) => {
  const { status, stdout, stderr } = cli(...args);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(stderr).not.toMatch(/^\s+at /m);
});
