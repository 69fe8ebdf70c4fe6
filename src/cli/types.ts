import { dirname, relative, resolve } from 'node:path';
import { fileText, isOurFile, meaningOf } from '../source/file';
import type { Compiler } from '../source/reader/compilers/compiler';
import { loadCompiler } from '../source/reader/compilers/load-compiler';
import type { ReadOptions } from '../source/reader/project';
import { configFileAt, readSource } from '../source/reader/read-source';
import { changedParts } from './differences';
import { CommandError, EXIT, type ExitCode } from './failure';
import { STANDARD_STREAM, writeText } from './files';
import { placeOfFile, textAt } from './types-file';
import { summaryOf } from './types-summary';
import { watchSources } from './watch';

/** Options of `apidocket types`. */
export interface TypesOptions {
  project: string;
  out: string | undefined;
  check: boolean;
  watch: boolean;
  comments: boolean;
}

/** `apidocket types`: writes the types file, or with `check` reports whether it is up to date. */
export async function types(options: TypesOptions): Promise<ExitCode> {
  if (options.check && options.watch) throw new CommandError('Use --check or --watch, not both.');
  if (options.out === STANDARD_STREAM) return printTypes(options);
  if (options.out !== undefined && !/(?<!\.d)\.[cm]?ts$/.test(options.out)) {
    throw new CommandError(
      `The file is a TypeScript module, so end its name in .ts, not as '${options.out}'.`,
    );
  }
  const configFile = configFileAt(options.project);
  const compiler = await loadCompiler(configFile);
  if (!options.watch) return closing(compiler, () => runOnce(compiler, configFile, options).code);

  const first = runOnce(compiler, configFile, options);
  // The first run's output path is kept, as the file would otherwise move if it were deleted.
  const settled = { ...options, out: first.out };
  watchSources(dirname(configFile), first.inputs, first.out, () => {
    compiler.forget();
    return runOnce(compiler, configFile, settled).inputs;
  });
  console.log('Watching for changes.');
  return first.code;
}

async function printTypes({ project, check, watch, comments }: TypesOptions): Promise<ExitCode> {
  if (check || watch) throw new CommandError('--check and --watch need a file, not standard output.');
  const configFile = configFileAt(project);
  const compiler = await loadCompiler(configFile);
  const reading = closing(compiler, () => readSource(compiler, configFile, readOptions(comments)));
  writeText(fileText(reading.entries), undefined);
  console.error(summaryOf(reading));
  return EXIT.fine;
}

/** The variable is for the test that the reader's shortcuts change nothing. It is no part of the command's interface. */
function readOptions(withComments: boolean): ReadOptions {
  return { withComments, usesShortcuts: process.env.APIDOCKET_TEST_NO_SHORTCUTS === undefined };
}

function closing<Result>(compiler: Compiler, use: () => Result): Result {
  try {
    return use();
  } finally {
    compiler.close();
  }
}

function runOnce(
  compiler: Compiler,
  configFile: string,
  options: TypesOptions,
): { code: ExitCode; inputs: string[]; out: string } {
  const reading = readSource(compiler, configFile, readOptions(options.comments));
  const out = resolve(options.out ?? placeOfFile(reading, configFile));
  const shown = relative('', out);
  const before = textAt(out);
  const text = fileText(reading.entries, before);
  if (before !== undefined && !isOurFile(before)) {
    throw new CommandError(
      `${shown} was not written by this command, so it is left alone. Name another file with -o.`,
    );
  }
  // The files are compared by meaning, so that line endings and a formatter's layout do not count.
  const changesIn = (earlier: string): string[] =>
    earlier === text ? [] : changedParts(meaningOf(earlier), meaningOf(text));
  const found = before === undefined ? ['The file does not exist.'] : changesIn(before);
  const isOutdated = found.length > 0;
  if (isOutdated && options.check) {
    console.log([`${shown} is out of date. Run this command without --check.`, ...found].join('\n  '));
    return { code: EXIT.findings, inputs: reading.inputs, out };
  }
  if (isOutdated) writeText(text, out);
  console.log(`${isOutdated ? `Wrote ${shown}` : `${shown} is up to date`}. ${summaryOf(reading)}`);
  return { code: EXIT.fine, inputs: reading.inputs, out };
}
