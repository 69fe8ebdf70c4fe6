// The `ts` blocks of a page form one program, which must compile, run, and print no warning. If it imports
// './api-types', `apidocket types` is run on it first. An HTML comment before a block checks that block:
//   <!-- swagger: /pointer --> or <!-- openapi: /pointer -->   the JSON is a subset of the document there
//   <!-- output -->                                            the program or the command prints these lines
// In docs/recipes.md each section is a program of its own.
// PAGE=docs/errors.md limits the run to one page.
import { checkResponse } from 'apidocket/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectValid } from './support/validate';
import { blocksIn, PAGES, readPage } from './support/manual';
import { ROOT, scratchFolder, TSC, useTypeScript7 } from './support/scratch';

const { folder, write, run } = scratchFolder();
const pages = process.env.PAGE?.split(',') ?? PAGES;
const folderOf = (page: string) => page.replace(/\.md$/, '');

/** In docs/types.md a JSON body is followed by its declaration, whose last constant or class is the type. */
const samples = blocksIn(readPage('docs/types.md')).flatMap(({ language, marker, code }, index, blocks) =>
  language === 'json' && !marker
    ? [{ text: code, type: [...blocks[index + 1].code.matchAll(/^(?:const|class) (\w+)/gm)].at(-1)![1] }]
    : [],
);
const SAMPLE_ROUTES = `
import * as apidocket from 'apidocket';
import * as routes from 'routing-controllers';
@routes.JsonController() class Samples {
${samples.map(({ type }, index) => `@routes.Get('/${index}') @apidocket.ApiResponse({ type: ${type} }) sample${index}() {}`).join('\n')}
}
const sampleDocs = apidocket.createApiDocs({ routing: { controllers: [Samples] } });
require('node:fs').writeFileSync('samples.json', JSON.stringify(sampleDocs.swagger()));`;

const SAVE_DOCUMENTS = `
require('node:fs').writeFileSync('documents.json', JSON.stringify({ swagger: docs.swagger(), openapi: docs.openapi() }));`;

function programsOf(page: string) {
  const sections = page === 'docs/recipes.md' ? readPage(page).split(/^(?=## )/m) : [readPage(page)];
  return sections.flatMap((markdown, index) => {
    const blocks = blocksIn(markdown);
    let code = blocks.flatMap((block) => (block.language === 'ts' ? block.code : [])).join('\n');
    if (!code) return [];
    // A page may show a test that imports its app, but here they are one file.
    code = code.replace(/^import .* from '\.\/app';$/m, '');
    const hasDocs = /^(export )?const docs =/m.test(code);
    if (page === 'docs/types.md') code += SAMPLE_ROUTES;
    if (hasDocs) code += SAVE_DOCUMENTS;
    const title = sections.length > 1 ? `${page} ${markdown.split('\n')[0]}` : page;
    return [{ page, title, file: `app-${index}`, blocks, code, hasDocs }];
  });
}

const programs = pages.flatMap(programsOf);

/** What `apidocket types` printed for each page. */
const summaries = new Map<string, string>();

beforeAll(() => {
  useTypeScript7(folder);
  const compilerOptions = { rootDir: '.', outDir: 'out', types: ['node', 'jest'] };
  const base = join(ROOT, 'example-app/tsconfig.json');
  write('tsconfig.json', JSON.stringify({ extends: base, compilerOptions, include: ['README', 'docs'] }));
  for (const { page, file, code } of programs) write(`${folderOf(page)}/${file}.ts`, code);
  const withSourceTypes = programs.filter(({ code }) => code.includes("from './api-types'"));
  for (const page of new Set(withSourceTypes.map((program) => program.page))) {
    const tsconfig = { extends: join(folder, 'tsconfig.json'), include: ['.'] };
    write(`${folderOf(page)}/tsconfig.json`, JSON.stringify(tsconfig));
    const { stdout, ...result } = run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types'], folderOf(page));
    expect({ page, ...result }).toEqual({ page, status: 0, stderr: '' });
    summaries.set(page, stdout);
  }
  const compiled = run(process.execPath, [TSC]);
  expect(compiled).toEqual({ status: 0, stdout: '', stderr: '' });
}, 600_000);

function runProgram(page: string, file: string) {
  const cwd = join('out', folderOf(page));
  const runner = join(__dirname, 'support/docs-runner.js');
  const { stdout, ...result } = run(process.execPath, ['--require', runner, `${file}.js`], cwd);
  expect(result).toEqual({ status: 0, stderr: '' });
  const readJson = (name: string) => JSON.parse(readFileSync(join(folder, cwd, name), 'utf8'));
  return { output: `${summaries.get(page) ?? ''}${stdout}`, readJson };
}

const valueAt = (document, pointer: string) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((value, key) => value?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document);

function expectPrinted(output: string, block: string) {
  const lines = block.split('\n').filter((line) => !['', '…'].includes(line.trim()));
  for (const line of lines) expect(output).toContain(line.trim());
}

function expectSamplesMatch(document) {
  const headers = { 'content-type': 'application/json' };
  const problems = samples.flatMap(({ text }, index) =>
    checkResponse(document, { status: 200, headers, text, req: { method: 'GET', path: `/${index}` } }),
  );
  expect([samples.length > 8, problems]).toEqual([true, []]);
}

test.each(programs)('the examples of $title run, and give what the page shows', async (program) => {
  const { page, file, blocks, hasDocs } = program;
  const { output, readJson } = runProgram(page, file);
  const documents = hasDocs ? readJson('documents.json') : undefined;
  if (documents) await expectValid(documents.swagger);
  if (page === 'docs/types.md') expectSamplesMatch(readJson('samples.json'));

  for (const { marker, code } of blocks) {
    const [, version, pointer] = /^(swagger|openapi):\s*(\S*)$/.exec(marker) ?? [];
    if (version) {
      const actual = valueAt(documents[version], pointer);
      expect({ [marker]: actual }).toMatchObject({ [marker]: JSON.parse(code) });
    } else if (marker === 'output') expectPrinted(output, code);
    else expect(['', 'prettier-ignore']).toContain(marker);
  }
});
