// The ts blocks of a page are one program. It must compile, run, and print no warning.
import { checkResponse } from 'apidocket/testing';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LATER_CODES } from '../src/builders/core/warnings';
import { expectValid } from './support/judge';
import { ROOT, scratchFolder } from './support/scratch';

const { write, run } = scratchFolder();
const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const blocksOf = (page: string) =>
  [...read(page).matchAll(/^```(.*)\n([^]*?)^```/gm)].map(([, kind, code]) => ({ kind, code }));
const programs = pages.filter((page) => blocksOf(page).some(({ kind }) => kind === 'ts'));

/** In docs/types.md a JSON body is followed by its declaration, whose last constant is the type. */
const samples = blocksOf('docs/types.md').flatMap(({ kind, code }, index, blocks) =>
  kind === 'json'
    ? [{ text: code, type: [...blocks[index + 1].code.matchAll(/^(?:const|class) (\w+)/gm)].at(-1)![1] }]
    : [],
);
const SAMPLE_ROUTES = `
import { ApiResponse, createApiDocs } from 'apidocket';
import { Get, JsonController } from 'routing-controllers';
@JsonController() class Samples {
${samples.map(({ type }, index) => `@Get('/${index}') @ApiResponse({ type: ${type} }) sample${index}() {}`).join('\n')}
}
const docs = createApiDocs({ routing: { controllers: [Samples] } });`;

beforeAll(() => {
  for (const page of programs) {
    const code = blocksOf(page).flatMap((block) => (block.kind === 'ts' ? block.code : []));
    const program = code.join('\n') + (page === 'docs/types.md' ? SAMPLE_ROUTES : '');
    write(
      page.replace(/md$/, 'ts'),
      `${program}\n${program.includes('const docs =') ? 'console.log(JSON.stringify(docs.swagger()));' : ''}`,
    );
  }
  const compilerOptions = { rootDir: '.', outDir: 'out', types: ['node', 'jest'] };
  write(
    'tsconfig.json',
    JSON.stringify({
      extends: join(ROOT, 'example-app/tsconfig.json'),
      compilerOptions,
      include: ['.'],
      exclude: ['out'],
    }),
  );
  write(
    'docs/tsconfig.json',
    JSON.stringify({ extends: '../tsconfig.json', include: ['source-types.ts', 'errors.ts'] }),
  );
  write('readme.json', JSON.stringify({ extends: './tsconfig.json', include: ['README.ts'] }));
  expect(run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types', '-p', 'readme.json']).status).toBe(0);
  expect(run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types'], 'docs').status).toBe(0);
  expect(run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
}, 90_000);

function runPage(page: string) {
  const { stdout, ...result } = run(process.execPath, [
    '--require',
    join(__dirname, 'support/docs-runner.js'),
    `out/${page.replace(/md$/, 'js')}`,
  ]);
  expect(result).toEqual({ status: 0, stderr: '' });
  return stdout.startsWith('{') ? JSON.parse(stdout) : undefined;
}

test.each(programs)('the examples of %s run', async (page) => {
  const document = runPage(page);
  if (document) await expectValid(document);
});

test('the README says what its example gives', () => {
  expect(runPage('README.md').paths['/api/users/{id}'].get).toMatchObject({
    summary: 'Look up a user',
    responses: { 404: {} },
  });
});

test('docs/errors.md says what its example gives', () => {
  const document = runPage('docs/errors.md');
  const { security, responses } = document.paths['/kites/{id}'].get;
  const fieldsOf = (status: number) => {
    const { schema } = responses[status];
    return Object.keys(
      (schema.$ref ? document.definitions[schema.$ref.split('/').at(-1)] : schema).properties,
    );
  };
  expect([security, Object.keys(responses)]).toEqual([[{ bearer: [] }], ['200', '400', '401', '404']]);
  expect([400, 401, 404].map(fieldsOf)).toEqual([['reason'], ['reason'], ['reason']]);
});

test('docs/source-types.md says what its example gives', () => {
  expect(runPage('docs/source-types.md').paths['/orders/{id}'].get).toMatchObject({
    summary: 'Look up an order',
    responses: { 200: { schema: { $ref: '#/definitions/Order' } }, 404: {} },
  });
});

test('strict: true passes exactly the warnings that the manual lists after its first table', () => {
  const later = /### The app is broken[^]*## Errors/.exec(read('docs/warnings.md'))![0];
  const listed = [...later.matchAll(/^\| (`.*?)\|/gm)].flatMap(([, cell]) => cell.match(/[a-z-]+/g)!);
  expect(listed.sort()).toEqual([...LATER_CODES].sort());
});

test('each body in docs/types.md is as its declaration says', () => {
  const document = runPage('docs/types.md');
  const headers = { 'content-type': 'application/json' };
  const problems = samples.flatMap(({ text }, index) =>
    checkResponse(document, { status: 200, headers, text, req: { method: 'GET', path: `/${index}` } }),
  );
  expect([samples.length > 8, problems]).toEqual([true, []]);
});

test('every export and every code has a place in the manual, and every link a target', () => {
  const manual = pages.map(read).join('\n');
  const exported = ['', '/model', '/compat', '/testing', '/express', '/koa'].flatMap((entry) =>
    Object.keys(require(`apidocket${entry}`)),
  );
  expect(exported.filter((name) => !new RegExp(`\`@?${name}\\b`).test(manual))).toEqual([]);

  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ts'),
  );
  const CODE =
    /(?:code: |mistake\(\s*|scope\.(?:warn|fail)\(\s*)'([a-z-]+)'|(?:[.`']|message),\s*'([a-z]+-[a-z-]+)',?\s*\);/g;
  const codes = new Set(
    sources.flatMap((file) => [...read(`src/${file}`).matchAll(CODE)].map((match) => match[1] ?? match[2])),
  );
  expect([codes.size > 25, [...codes].filter((code) => !manual.includes(`\`${code}\``))]).toEqual([true, []]);

  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) => join(ROOT, dirname(page), target)),
  );
  expect(links.filter((target) => !existsSync(target))).toEqual([]);
});
