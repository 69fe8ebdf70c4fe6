import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { decode } from '../model/parse/decode';
import { isOurFile } from '../source/file';
import type { SourceReading } from '../source/reader/read-source';
import { CommandError } from './failure';
import { readBytes } from './files';

const FILE_NAME = 'api-types.ts';

/** The text of a file, if it exists. */
export function textAt(file: string): string | undefined {
  return existsSync(file) ? decode(readBytes(file)) : undefined;
}

/** Where the file goes: where it is already, as the app imports it from there, and else beside the sources. */
export function placeOfFile(reading: SourceReading, configFile: string): string {
  const fresh = resolve(sourceFolder(reading, configFile), FILE_NAME);
  const inputs = reading.inputs.filter((file) => file.endsWith(`/${FILE_NAME}`)).map((file) => resolve(file));
  const isInProject = (file: string): boolean => reading.rootFiles.some((root) => resolve(root) === file);
  const written = [...new Set([...inputs, fresh])].filter((file) => isOurFile(textAt(file) ?? 'none'));
  // A package that the app imports may have a file of its own.
  const own = written.filter((file) => file === fresh || isInProject(file) || isInside(dirname(fresh), file));
  if (own.length < 2) return own[0] ?? fresh;
  const names = own.map((file) => relative('', file)).sort();
  throw new CommandError(
    `Both ${names.join(' and ')} were written by this command. Delete the one that the app does not import, or name one with -o.`,
  );
}

/** The folder that holds all of the project's sources, or its `src` where tests and scripts stand beside that. */
function sourceFolder({ rootFiles, controllerFiles }: SourceReading, configFile: string): string {
  const sources = rootFiles.filter((file) => !/\.d\.[cm]?ts$/.test(file) && !file.endsWith(`/${FILE_NAME}`));
  let folder = dirname(sources[0] ?? configFile);
  for (const file of sources) {
    while (!isInside(folder, file)) folder = dirname(folder);
  }
  const source = join(folder, 'src');
  const hasControllers =
    controllerFiles.length === 0 || controllerFiles.some((file) => isInside(source, file));
  return existsSync(source) && hasControllers ? source : folder;
}

function isInside(folder: string, file: string): boolean {
  return relative(folder, file).split(sep)[0] !== '..';
}
