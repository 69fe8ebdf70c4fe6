import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { isExpress5, isKoa } from './app';
import { ROOT, scratchFolder, TSC, useTypeScript7 } from './scratch';

type Prepare = (scratch: ReturnType<typeof scratchFolder>) => void;

/** An app that `prepare` writes to `src`. Before the file's tests, `apidocket types` reads it and tsc compiles it. */
export function project(prepare: Prepare) {
  const scratch = scratchFolder();
  const { folder, run } = scratch;
  const app = { ...scratch, summary: '', load: (file: string) => require(join(folder, 'out', file)) };
  beforeAll(() => {
    cpSync(join(ROOT, 'test/fixtures/tsconfig.json'), join(folder, 'tsconfig.json'));
    // The Express 4 project has read the same app with TypeScript 6.
    if (isKoa || isExpress5) useTypeScript7(folder);
    prepare(scratch);
    const { stdout, ...result } = run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types']);
    expect(result).toEqual({ status: 0, stderr: '' });
    app.summary = stdout;
    expect(run(process.execPath, [TSC]).stdout).toBe('');
  }, 180_000);
  return app;
}

/** The same for an app in test/fixtures. */
export const fixture = (name: string, prepare?: Prepare) =>
  project((scratch) => {
    cpSync(join(ROOT, 'test/fixtures', name), scratch.folder, { recursive: true });
    prepare?.(scratch);
  });
