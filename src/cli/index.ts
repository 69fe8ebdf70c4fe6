#!/usr/bin/env node
import { SourceError } from '../source/reader/compilers/compiler';
import { messageOf } from '../support/errors';
import { codeOf, CommandError, EXIT, type ExitCode } from './failure';
import { reasonOf } from './files';
import { run } from './run';

function exitWith(code: ExitCode): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.fine), code);
}

process.stdout.on('error', (error) => {
  // A reader such as `head` may close the pipe early, which changes nothing of the result.
  if (codeOf(error) === 'EPIPE' || process.exitCode === EXIT.failed) return;
  console.error(`apidocket: Cannot write to standard output: ${reasonOf(error)}.`);
  exitWith(EXIT.failed);
});

run(process.argv.slice(2)).then(exitWith, (error: unknown) => {
  exitWith(EXIT.failed);
  if (error instanceof CommandError || error instanceof SourceError)
    console.error(`apidocket: ${error.message}`);
  else if (codeOf(error).startsWith('ERR_PARSE_ARGS'))
    console.error(`apidocket: ${messageOf(error).split(/\.\s/)[0]}. See apidocket --help.`);
  else console.error(error);
});
