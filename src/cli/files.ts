import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { checkFileSize } from '../model/parse/decode';
import { toYaml, type TextFormat } from '../model/serialize';
import { messageOf } from '../support/errors';
import { codeOf, CommandError } from './failure';

/** Where and how to write a document. */
export interface Destination {
  out: string | undefined;
  format: TextFormat;
}

/** The file name that means standard input or output. */
export const STANDARD_STREAM = '-';

const FORMATS: Record<string, TextFormat> = { '.json': 'json', '.yaml': 'yaml', '.yml': 'yaml' };
const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** The destination that `--out` and `--format` give. */
export function destinationOf(given: string | undefined, format: TextFormat | undefined): Destination {
  const out = given === STANDARD_STREAM ? undefined : given;
  const chosen = format ?? (out === undefined ? 'json' : FORMATS[extname(out).toLowerCase()]);
  if (chosen) return { out, format: chosen };
  throw new CommandError(
    `Cannot tell the format of ${out}. End its name in .json, .yaml or .yml, or pass --format.`,
  );
}

/** A file's bytes. One that is too large is refused before it is read. */
export function readBytes(file: string): Buffer {
  checkFileSize(withReason(`read ${file}`, () => statSync(file).size));
  return withReason(`read ${file}`, () => readFileSync(file));
}

/** The bytes of a file, or of standard input. */
export async function readInput(file: string): Promise<Buffer> {
  if (file !== STANDARD_STREAM) return readBytes(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Why a file could not be read or written. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error)] ?? messageOf(error);
}

/** Writes a document to stdout, or to its file so that no reader ever sees half of it. */
export function writeDocument(document: object, { out, format }: Destination): void {
  writeText(format === 'yaml' ? toYaml(document) : `${JSON.stringify(document, null, 2)}\n`, out);
}

/** Writes text to stdout, or atomically to a file. */
export function writeText(text: string, out: string | undefined): void {
  if (out === undefined) process.stdout.write(text);
  else withReason(`write ${out}`, () => writeAtomically(out, text));
}

function writeAtomically(file: string, text: string): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  // A device or pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFileSync(file, text);
  const target = existing ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, text, { mode: existing?.mode });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function withReason<T>(action: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw new CommandError(`Cannot ${action}: ${reasonOf(error)}.`);
  }
}
