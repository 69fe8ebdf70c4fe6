import { readdirSync, statSync, watch, type FSWatcher } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../support/errors';
import { codeOf } from './failure';

/** How long to wait for more events, as one save or checkout causes many. */
const QUIET_MS = 100;

/** Runs `update` whenever a source file changes, until the process ends. `update` returns the files that it read. */
export function watchSources(
  root: string,
  firstInputs: string[],
  output: string,
  update: () => string[],
): void {
  let watchers: FSWatcher[] = [];
  let inputs = firstInputs;
  let timer: NodeJS.Timeout | undefined;
  let folders = new Set<string>();

  const refresh = (): void => {
    // The watchers are renewed first, so that a file in a new folder is not missed while the project is read.
    follow();
    try {
      inputs = update();
      follow();
    } catch (error) {
      console.error(`apidocket: ${messageOf(error)}`);
    }
  };
  const onChange = (file: string): void => {
    const stats = statSync(file, { throwIfNoEntry: false });
    const isFolder = stats?.isDirectory() ?? folders.has(file);
    const mayMatter = file === output ? !stats : isFolder || /\.([cm]?[jt]sx?|json)$/.test(file);
    if (!mayMatter) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, QUIET_MS);
  };
  const follow = (): void => {
    folders = new Set([...foldersUnder(root), ...inputs.map((file) => resolve(dirname(file)))]);
    const before = watchers;
    watchers = [...folders].flatMap((folder) => watchFolder(folder, onChange) ?? []);
    for (const watcher of before) watcher.close();
  };
  follow();
}

/** A folder and those below it. Node's own recursive watch would also enter node_modules. */
function foldersUnder(folder: string): string[] {
  const children = unlessGone(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const wanted = children.filter((child) => child.isDirectory() && !/^(\.|node_modules$)/.test(child.name));
  return [folder, ...wanted.flatMap(({ name }) => foldersUnder(join(folder, name)))];
}

function watchFolder(folder: string, onChange: (file: string) => void): FSWatcher | undefined {
  const watcher = unlessGone(() => watch(folder, (_, name) => onChange(join(folder, name ?? ''))));
  return watcher?.on('error', () => onChange(folder));
}

/** Ignores the error for a folder that has just been removed. Its parent's watcher reports that change. */
function unlessGone<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EACCES') return undefined;
    throw error;
  }
}
