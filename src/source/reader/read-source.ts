import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import type { Entry } from '../format';
import { SourceError, type Compiler, type Config } from './compilers/compiler';
import { Entries } from './entries';
import { Gaps, type Gap } from './gaps';
import { Project, type ReadOptions } from './project';
import { readProject, type FoundHandler } from './read-project';
import { lineOf } from './syntax';

/** What was read from a tsconfig and the projects that it refers to. */
export interface SourceReading {
  entries: Entry[];
  handlerCount: number;
  /** What is not known. A handler may have several gaps, and several handlers the same one. */
  gaps: (Omit<Gap, 'node'> & { file: string; line: number; handler: string })[];
  /** The files that have controllers. */
  controllerFiles: string[];
  /** The files that the tsconfig lists, in the first project that has a handler. */
  rootFiles: readonly string[];
  /** Every file of the app that was read, the tsconfig files among them. */
  inputs: string[];
}

/** Whether a tsconfig's error stops the command: a broken or missing file does, and an unknown option is left to `tsc`. */
const isFatal = ({ code }: { code: number }): boolean =>
  code < 2000 || [5012, 5083, 6053, 18000].includes(code);

/** The tsconfig file that a path means: itself, or the one in that folder. */
export function configFileAt(path: string): string {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'tsconfig.json') : path;
  if (existsSync(file)) return resolve(file);
  throw new SourceError(
    `There is no ${file}. Run this in the project's folder, or name its tsconfig with -p.`,
  );
}

/** Reads a project with its own compiler, and runs none of its code. */
export function readSource(compiler: Compiler, configFile: string, options: ReadOptions): SourceReading {
  const entries = new Entries();
  const configs = configsFrom(configFile, compiler);
  const seen = new Set<string>();
  const handlers: FoundHandler[] = [];
  let rootFiles: readonly string[] = [];
  for (const config of configs) {
    // A referenced project has already been read if an earlier one imports all its files.
    if (config.fileNames.every((name) => seen.has(name))) continue;
    const project = new Project(compiler.compile(config), config, dirname(configFile), options);
    const own = project.program.fileNames.filter(
      (name) => !seen.has(name) && project.locateFile(name).owner === 'app',
    );
    for (const name of own) seen.add(name);
    if (handlers.length === 0) rootFiles = config.fileNames;
    const sources = own.filter((name) => !name.endsWith('.json')).sort();
    for (const handler of readProject(project, sources, entries)) handlers.push(handler);
  }
  if (entries.controllers.length === 0) {
    throw new SourceError(
      `No controller was found in the ${seen.size} files of ${configFile}. Check its "include", or name another tsconfig with -p.`,
    );
  }

  const gaps = new Gaps(entries.types.values());
  return {
    entries: entries.all(),
    handlerCount: handlers.length,
    gaps: handlers.flatMap((handler) =>
      gaps.of(handler).map(({ node, ...gap }) => ({
        ...gap,
        file: node.getSourceFile().fileName,
        line: lineOf(node as ts.NamedDeclaration),
        handler: handler.entry.id,
      })),
    ),
    controllerFiles: [...new Set(handlers.map(({ node }) => node.getSourceFile()))]
      .filter((file) => !file.isDeclarationFile)
      .map((file) => file.fileName),
    rootFiles,
    inputs: [...configs.flatMap(({ file }) => withBases(file)), ...seen],
  };
}

function configsFrom(configFile: string, compiler: Compiler): Config[] {
  const files = new Set([configFile]);
  const configs: Config[] = [];
  for (const file of files) {
    const config = compiler.readConfig(file);
    const error = config.errors.find(isFatal);
    if (error) throw new SourceError(`Cannot read ${file}: ${error.message}`);
    configs.push(config);
    for (const { path } of config.references) {
      if (!existsSync(path))
        throw new SourceError(`${file} refers to ${path}, which does not exist. Correct its "references".`);
      files.add(configFileAt(path));
    }
  }
  return configs;
}

/** A tsconfig file and those that it extends. TypeScript 7 does not list them. */
function withBases(file: string, seen = new Set<string>()): string[] {
  if (seen.has(file) || !existsSync(file)) return [];
  seen.add(file);
  const [, written = ''] = /"extends"\s*:\s*(\[[^\]]*\]|"[^"]*")/.exec(readFileSync(file, 'utf8')) ?? [];
  const bases = [...written.matchAll(/"([^"]+)"/g)].flatMap(([, name = '']) =>
    [name, `${name}.json`, `${name}/tsconfig.json`].flatMap((path) => {
      try {
        return createRequire(file).resolve(path);
      } catch {
        return [];
      }
    }),
  );
  return [file, ...bases.filter((base) => base.endsWith('.json')).flatMap((base) => withBases(base, seen))];
}
