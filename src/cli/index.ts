#!/usr/bin/env node
import { SourceError } from '../source/reader/compiler';
import { messageOf } from '../support/errors';
import { codeOf, CommandError, EXIT } from './failure';
import { run } from './run';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.failed),
);

run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    process.exitCode = EXIT.failed;
    if (error instanceof CommandError || error instanceof SourceError)
      console.error(`apidocket: ${error.message}`);
    else if (codeOf(error).startsWith('ERR_PARSE_ARGS'))
      console.error(`apidocket: ${messageOf(error).split(/\.\s/)[0]}. See apidocket --help.`);
    else console.error(error);
  },
);
