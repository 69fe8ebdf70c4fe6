import type { OpenApiDocument } from '../model/openapi';
import { parseDocument } from '../model/parse/parse-document';
import type { SwaggerDocument } from '../model/swagger';
import { validateDocument } from '../model/validate/validate-document';
import { ApiDocsError } from '../support/errors';
import { CommandError, EXIT, type ExitCode } from './failure';
import { readInput, STANDARD_STREAM } from './files';

/** A file's document, if it can be read, and one line for each thing wrong with it. */
export async function inspectFile(
  file: string,
): Promise<{ document?: SwaggerDocument | OpenApiDocument; findings: string[] }> {
  try {
    const document = parseDocument(await readInput(file));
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
    const { findings } = await inspectFile(file);
    console.log(findings.length > 0 ? findings.join('\n') : `${shownName(file)} is valid.`);
    return findings.length > 0 ? EXIT.findings : EXIT.fine;
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    console.error(`apidocket: ${error.message}`);
    return EXIT.failed;
  }
}

function shownName(file: string): string {
  return file === STANDARD_STREAM ? 'standard input' : file;
}
