import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { decode } from '../model/parse/decode';
import { fileText, isOurFile, linesByEntry } from '../source/file';
import { configFileAt, readSource, type SourceReading } from '../source/reader/read-source';
import { changedParts } from './differences';
import { CommandError, EXIT, type ExitCode } from './failure';
import { readBytes, STANDARD_STREAM, writeText } from './files';
import { watchSources } from './watch';

/** Options of `apidocket types`. */
export interface TypesOptions {
  project: string;
  out: string | undefined;
  check: boolean;
  watch: boolean;
  comments: boolean;
}

const FILE_NAME = 'api-types.ts';

/** `apidocket types`: writes what the source says of the handlers, or with `check` compares it with the file. */
export async function types(options: TypesOptions): Promise<ExitCode> {
  if (options.check && options.watch) throw new CommandError('Use --check or --watch, not both.');
  if (options.out === STANDARD_STREAM) return printTypes(options);
  if (options.out !== undefined && !/(?<!\.d)\.[cm]?ts$/.test(options.out)) {
    throw new CommandError(
      `The file is a TypeScript module, so end its name in .ts, not as '${options.out}'.`,
    );
  }
  const configFile = configFileAt(options.project);
  const { code, inputs, out } = await runOnce(configFile, options);
  if (options.watch) {
    watchSources(dirname(configFile), inputs, out, async () => (await runOnce(configFile, options)).inputs);
    console.log('Watching for changes.');
  }
  return code;
}

async function printTypes({ project, check, watch, comments }: TypesOptions): Promise<ExitCode> {
  if (check || watch) throw new CommandError('--check and --watch need a file, not standard output.');
  const reading = await readSource(configFileAt(project), comments);
  writeText(fileText(reading.entries), undefined);
  console.error(summaryOf(reading));
  return EXIT.fine;
}

async function runOnce(
  configFile: string,
  options: TypesOptions,
): Promise<{ code: ExitCode; inputs: string[]; out: string }> {
  const reading = await readSource(configFile, options.comments);
  const out = resolve(options.out ?? join(sourceFolder(reading, configFile), FILE_NAME));
  const shown = relative('', out);
  const text = fileText(reading.entries);
  // Git may have given the file other line endings, which is no change.
  const before = existsSync(out) ? decode(readBytes(out)).replaceAll('\r\n', '\n') : undefined;
  if (before !== undefined && !isOurFile(before)) {
    throw new CommandError(
      `${shown} was not written by this command, so it is left alone. Name another file with -o.`,
    );
  }
  const isOutdated = before !== text;
  if (isOutdated && options.check) {
    const found =
      before === undefined
        ? ['The file does not exist.']
        : changedParts(linesByEntry(before), linesByEntry(text));
    console.log([`${shown} is out of date. Run this command without --check.`, ...found].join('\n  '));
    return { code: EXIT.findings, inputs: reading.inputs, out };
  }
  if (isOutdated) writeText(text, out);
  console.log(`${isOutdated ? `Wrote ${shown}` : `${shown} is up to date`}. ${summaryOf(reading)}`);
  return { code: EXIT.fine, inputs: reading.inputs, out };
}

function summaryOf({ handlerCount, open }: SourceReading): string {
  const lines = open.map(({ file, line, id, reason }) => `${relative('', file)}:${line} ${id}: ${reason}.`);
  return [`${handlerCount - open.length} of ${handlerCount} handlers are fully known.`, ...lines].join(
    '\n  ',
  );
}

/** The folder that holds all of the project's sources, or its `src` where tests and scripts stand beside that. */
function sourceFolder({ rootFiles, controllerFiles }: SourceReading, configFile: string): string {
  const isInside = (folder: string, file: string): boolean => relative(folder, file).split(sep)[0] !== '..';
  const sources = rootFiles.filter((file) => !/\.d\.[cm]?ts$/.test(file) && !file.endsWith(`/${FILE_NAME}`));
  let folder = dirname(sources[0] ?? configFile);
  for (const file of sources) {
    while (!isInside(folder, file)) folder = dirname(folder);
  }
  const source = join(folder, 'src');
  return existsSync(source) && controllerFiles.every((file) => isInside(source, file)) ? source : folder;
}
