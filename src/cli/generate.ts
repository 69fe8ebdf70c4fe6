import { existsSync } from 'node:fs';
import { decode } from '../model/parse/decode';
import { readData } from '../model/parse/parse-document';
import { ApiDocsError } from '../support/errors';
import { differences } from './differences';
import { CommandError, EXIT, type ExitCode } from './failure';
import { readBytes, writeDocument, type Destination } from './files';
import { loadDocument } from './load-document';
import type { LoadRequest } from './load-request';

/** `apidocket generate`: writes a module's document, or with `check` compares it with the file. */
export async function generate(
  request: LoadRequest,
  destination: Destination,
  check: boolean,
): Promise<ExitCode> {
  const { out } = destination;
  if (check && out === undefined) throw new CommandError('--check needs --out, the file to compare with.');
  const document = await loadDocument(request);
  if (!check || out === undefined) {
    writeDocument(document, destination);
    return EXIT.fine;
  }
  const found = compareWithFile(document, out);
  if (found.length === 0) console.log(`${out} is up to date.`);
  else console.log([`${out} is out of date. Run this command without --check.`, ...found].join('\n  '));
  return found.length === 0 ? EXIT.fine : EXIT.findings;
}

/** Compares parsed data, so that line endings and a formatter's layout do not count. */
function compareWithFile(document: object, file: string): string[] {
  if (!existsSync(file)) return ['The file does not exist.'];
  try {
    return differences(readData(decode(readBytes(file))).data, document);
  } catch (error) {
    if (error instanceof ApiDocsError) return [error.message];
    throw error;
  }
}
