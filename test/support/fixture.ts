import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from './scratch';

/** An app in test/fixtures, read by the command and compiled by tsc before the file's tests. */
export function fixture(name: string, prepare?: (scratch: ReturnType<typeof scratchFolder>) => void) {
  const scratch = scratchFolder();
  const { folder, run } = scratch;
  const app = { ...scratch, summary: '', load: (file: string) => require(join(folder, 'out', file)) };
  beforeAll(() => {
    cpSync(join(ROOT, 'test/fixtures', name), folder, { recursive: true });
    cpSync(join(ROOT, 'test/fixtures/tsconfig.json'), join(folder, 'tsconfig.json'));
    prepare?.(scratch);
    const { stdout, ...result } = run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types']);
    expect(result).toEqual({ status: 0, stderr: '' });
    app.summary = stdout;
    expect(run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]).stdout).toBe('');
  }, 180_000);
  return app;
}
