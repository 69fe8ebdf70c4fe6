import { parseSwagger } from '../model/parse/parse-swagger';
import type { SwaggerDocument } from '../model/swagger';
import { validateSwagger } from '../model/validate/validate-swagger';
import { ApiDocsError } from '../support/errors';
import { CommandError, EXIT, type ExitCode } from './failure';
import { readBytes } from './files';

/** A file's document, if it can be read, and one line for each thing wrong with it. */
export function inspectFile(file: string): { document?: SwaggerDocument; findings: string[] } {
  try {
    const document = parseSwagger(readBytes(file));
    return {
      document,
      findings: validateSwagger(document).map(
        ({ pointer, message }) => `${file}: ${pointer || '/'}: ${message}`,
      ),
    };
  } catch (error) {
    if (error instanceof ApiDocsError) return { findings: [`${file}: ${error.message}`] };
    throw error;
  }
}

/** `apidocket validate`: checks every file, and ends with the worst result. */
export function validate(files: string[]): ExitCode {
  return Math.max(...files.map(validateFile)) as ExitCode;
}

function validateFile(file: string): ExitCode {
  try {
    const { findings } = inspectFile(file);
    console.log(findings.length > 0 ? findings.join('\n') : `${file} is valid.`);
    return findings.length > 0 ? EXIT.findings : EXIT.fine;
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    console.error(`apidocket: ${error.message}`);
    return EXIT.failed;
  }
}
