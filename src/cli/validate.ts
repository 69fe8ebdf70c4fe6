import type { OpenApiDocument } from '../model/openapi';
import { parseDocument } from '../model/parse/parse-document';
import { namesAnotherFile } from '../model/references';
import type { Reference, SwaggerDocument } from '../model/swagger';
import { validateDocument } from '../model/validate/validate-document';
import { visitAnyVersion } from '../model/visit';
import { ApiDocsError } from '../support/errors';
import { listSome } from '../support/wording';
import { CommandError, EXIT, type ExitCode } from './failure';
import { readInput, STANDARD_STREAM } from './files';

/** A file's document, if it can be read, and one line for each thing wrong with it. */
export async function inspectFile(
  file: string,
  checkBytes?: (bytes: Buffer) => void,
): Promise<{ document?: SwaggerDocument | OpenApiDocument; findings: string[] }> {
  try {
    const bytes = await readInput(file);
    checkBytes?.(bytes);
    const document = parseDocument(bytes);
    const findings = validateDocument(document).map(
      ({ pointer, message }) => `${shownName(file)}: ${pointer || '/'}: ${message}`,
    );
    return { document, findings };
  } catch (error) {
    if (error instanceof ApiDocsError) return { findings: [`${shownName(file)}: ${error.message}`] };
    throw error;
  }
}

/** `apidocket validate`: checks every file, and ends with the worst result. */
export async function validate(files: string[]): Promise<ExitCode> {
  let worst: ExitCode = EXIT.fine;
  for (const file of new Set(files)) {
    const code = await validateFile(file);
    if (code > worst) worst = code;
  }
  return worst;
}

async function validateFile(file: string): Promise<ExitCode> {
  try {
    const { document, findings } = await inspectFile(file);
    const others = document ? otherFilesOf(document) : [];
    const aside =
      others.length > 0
        ? `, but it refers to other files, which were not checked: ${listSome(others, 20)}`
        : '';
    if (findings.length === 0) console.log(`${shownName(file)} is valid${aside}.`);
    else console.log([...findings, ...(aside ? [`${shownName(file)} was checked${aside}.`] : [])].join('\n'));
    return findings.length > 0 ? EXIT.findings : EXIT.fine;
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    console.error(`apidocket: ${error.message}`);
    return EXIT.failed;
  }
}

/** The files that a document's references name. */
export function otherFilesOf(document: object): string[] {
  const files = new Set<string>();
  const note = ({ $ref }: Reference): void =>
    void (namesAnotherFile($ref) && !$ref.startsWith('#') && files.add($ref.replace(/#.*/, '')));
  visitAnyVersion({ ...document }, { reference: note, embeddedReference: note });
  return [...files];
}

function shownName(file: string): string {
  return file === STANDARD_STREAM ? 'standard input' : file;
}
