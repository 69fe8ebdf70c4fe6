import { fork } from 'node:child_process';
import { join, resolve } from 'node:path';
import { CommandError } from './failure';
import { REQUEST_VARIABLE, type LoadResult, type LoadRequest } from './load-request';

const STDERR = 2;

/** The document that a module exports. The module runs in its own process, with its output sent to stderr. */
export function loadDocument(request: LoadRequest): Promise<object> {
  const env = {
    ...process.env,
    [REQUEST_VARIABLE]: JSON.stringify({ ...request, file: resolve(request.file) }),
  };
  const child = fork(join(__dirname, 'cli-loader.js'), [], { env, stdio: ['ignore', STDERR, STDERR, 'ipc'] });
  return new Promise<object>((done, fail) => {
    child.on('message', (message) => {
      const result = (message as Partial<LoadResult> | null)?.apidocket;
      if (!result) return;
      if ('document' in result) done(result.document);
      else fail(new CommandError(result.error));
    });
    child.on('error', fail);
    child.on('close', (code) =>
      fail(
        new CommandError(
          `${request.file} ended the process (exit code ${code}) before its docs could be read.`,
        ),
      ),
    );
  }).finally(() => child.kill('SIGKILL'));
}
