// Two git branches each add a method to one controller. Their types files must merge, and the result must be right.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileText, meaningOf, readEntries } from '../../../src/source/file';
import { loadCompiler } from '../../../src/source/reader/compilers/load-compiler';
import { readSource } from '../../../src/source/reader/read-source';
import { tsconfig } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const { folder, write, run } = scratchFolder();

/** Stands in for the library, whose declarations take seconds to load. */
const LIBRARY = `
export declare const JsonController: () => ClassDecorator;
export declare const Get: (path: string) => MethodDecorator;
export declare const ResponseSchema: (model: unknown) => MethodDecorator;
export declare const UseBefore: (middleware: unknown) => MethodDecorator;
export declare class HttpError extends Error { httpCode: number; constructor(status: number, message?: string) }`;

/** A method with its own types, error class and middleware. The other branch uses `Note` too. */
const addition = (name: string, status: number, more = '') => ({
  declarations: `
interface ${name}View { book: Book; note: Note; ${more} }
class ${name}Model { id = 1 }
class ${name}Error extends HttpError { code = '${name.toUpperCase()}'; constructor() { super(${status}) } }`,
  method: `
  @Get('/${name}') @UseBefore((_q: any, s: any, next: any) => Date.now() ? next() : s.status(${status + 1}).json({ at: 1 }))
  @ResponseSchema(${name}Model) get${name}(): ${name}View { throw new ${name}Error() }`,
});
const OURS = addition('Loan', 409);
const THEIRS = addition('Lock', 423);

/** The same, where each branch also brings another type named `Book`. */
const OURS_WITH_BOOK = addition('Loan', 409, "copy: import('./Loan').Book");
const THEIRS_WITH_BOOK = addition('Lock', 423, "copy: import('./Lock').Book");

type Addition = typeof OURS | undefined;

async function entriesWith(first: Addition, second: Addition) {
  write(
    'books.ts',
    `import { Get, HttpError, JsonController, ResponseSchema, UseBefore } from 'routing-controllers';
${first?.declarations ?? ''}
interface Book { title: string }
interface Note { text: string }
${second?.declarations ?? ''}
@JsonController() export class BookController {
  @Get('/count') count() { return 1 }
  ${first?.method ?? ''}
  @Get('/book') find(): Book { return { title: '' } }
  ${second?.method ?? ''}
}`,
  );
  const configFile = join(folder, 'tsconfig.json');
  const compiler = await loadCompiler(configFile);
  try {
    return readSource(compiler, configFile, { withComments: true }).entries;
  } finally {
    compiler.close();
  }
}

let entries: Record<'base' | 'ours' | 'theirs' | 'both', Awaited<ReturnType<typeof entriesWith>>>;

beforeAll(async () => {
  write('node_modules/routing-controllers/package.json', '{ "name": "routing-controllers" }');
  write('node_modules/routing-controllers/index.d.ts', LIBRARY);
  for (const name of ['Loan', 'Lock']) write(`${name}.ts`, `export interface Book { is${name}: true }`);
  write('tsconfig.json', tsconfig({ files: ['books.ts'] }, { lib: ['es5'], strict: true }));
  entries = {
    base: await entriesWith(undefined, undefined),
    ours: await entriesWith(OURS, undefined),
    theirs: await entriesWith(undefined, THEIRS),
    both: await entriesWith(OURS, THEIRS),
  };
}, 120_000);

function merge(base: string, ours: string, theirs: string) {
  const files = Object.entries({ ours, base, theirs }).map(([name, text]) => write(`${name}.ts`, text));
  const { status } = run('git', ['merge-file', ...files]);
  return { conflicts: status, text: readFileSync(files[0], 'utf8') };
}

function exportOf(text: string) {
  return new Function(`return ${text.slice(text.indexOf('= {') + 1)}`)();
}

function expectCleanMerge(ours: string, theirs: string, both: typeof entries.both) {
  const { conflicts, text } = merge(fileText(entries.base), ours, theirs);
  const expected = fileText(both);
  expect(expected).toMatch(/LoanModel[^]*LockModel/);
  expect([conflicts, meaningOf(text)]).toEqual([0, meaningOf(expected)]);
  expect(readEntries(exportOf(text))).toEqual({ ...readEntries(exportOf(expected)), hasEdited: false });
}

const updated = (branch: typeof entries.base) => fileText(branch, fileText(entries.base));

test('files that were updated in place merge into what the merged source gives', () => {
  expectCleanMerge(updated(entries.ours), updated(entries.theirs), entries.both);
});

test('so do files that were written anew', () => {
  expectCleanMerge(fileText(entries.ours), fileText(entries.theirs), entries.both);
});

test('so do files that each gain another type of an existing name', async () => {
  const ours = updated(await entriesWith(OURS_WITH_BOOK, undefined));
  const theirs = updated(await entriesWith(undefined, THEIRS_WITH_BOOK));
  expectCleanMerge(ours, theirs, await entriesWith(OURS_WITH_BOOK, THEIRS_WITH_BOOK));
});

test('a new method changes no existing line', () => {
  const base = fileText(entries.base);
  const kept = new Set(base.split('\n'));
  expect(
    fileText(entries.both, base)
      .split('\n')
      .filter((line) => kept.has(line)),
  ).toEqual(base.split('\n'));
});

test('a file with the markers of a conflict is out of date', () => {
  const text = fileText(entries.base);
  expect(meaningOf(text.replace('\n  //', '\n<<<<<<< ours\n=======\n>>>>>>> theirs\n  //'))).not.toEqual(
    meaningOf(text),
  );
});

test('an entry that two branches wrote differently is not used', () => {
  const { version, entries: lines } = exportOf(fileText(entries.base));
  const other = lines.find((line) => line.includes('"type","id":"Book"')).replace('title', 'name');
  const read = readEntries({ version, entries: [...lines, other] });
  expect([read.hasEdited, read.entries.some(({ id }) => id === 'Book')]).toEqual([true, false]);
});
