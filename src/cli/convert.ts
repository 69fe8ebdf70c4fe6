import type { OpenApiVersion } from '../model/openapi';
import { toOpenApi3 } from '../model/openapi3/to-openapi3';
import { CommandError, EXIT, type ExitCode } from './failure';
import { writeDocument, type Destination } from './files';
import { inspectFile } from './validate';

/** `apidocket convert`: writes a valid Swagger 2.0 file as OpenAPI 3. */
export function convert(
  file: string,
  version: OpenApiVersion | undefined,
  destination: Destination,
): ExitCode {
  const { document, findings } = inspectFile(file);
  if (!document) throw new CommandError(findings.join('\n'));
  if (findings.length > 0) {
    console.error([...findings, 'Nothing was written. Mend the file first.'].join('\n'));
    return EXIT.findings;
  }
  writeDocument(toOpenApi3(document, { version }), destination);
  return EXIT.fine;
}
