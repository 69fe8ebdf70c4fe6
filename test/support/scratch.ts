import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** The compiler for the tests' apps. TypeScript 7 is several times as fast as 6, and test/package compares their output. */
export const TSC = join(ROOT, 'node_modules/typescript7/bin/tsc');

/** Makes `apidocket types` read the projects in a folder with TypeScript 7, which starts much faster than 6. */
export function useTypeScript7(folder: string) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/typescript7'), join(folder, 'node_modules/typescript'), 'junction');
}

/** A folder that goes when the file's tests end. Inside the project, `apidocket` means the built package. */
export function scratchFolder(parent = join(ROOT, '.scratch')) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'apidocket-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    run(command: string, args: string[], cwd = '.') {
      const { status, stdout, stderr } = spawnSync(command, args, {
        cwd: join(folder, cwd),
        encoding: 'utf8',
        timeout: 600_000,
      });
      return { status, stdout, stderr };
    },
  };
}
