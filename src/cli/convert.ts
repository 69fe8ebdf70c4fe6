import { fromOpenApi3 } from '../model/from-openapi3/from-openapi3';
import type { OpenApiDocument } from '../model/openapi';
import { decode } from '../model/parse/decode';
import { opensLikeJson } from '../model/parse/json-syntax';
import type { SwaggerDocument } from '../model/swagger';
import { keywordsLostIn30 } from '../model/to-openapi3/loosening';
import { toOpenApi3 } from '../model/to-openapi3/to-openapi3';
import type { SpecificationVersion } from '../model/validate/official-schema';
import { validateDocument } from '../model/validate/validate-document';
import { visit } from '../model/visit';
import { ApiDocsError, messageOf } from '../support/errors';
import { LIMITS } from '../support/limits';
import { listSome } from '../support/wording';
import { CommandError, EXIT, type ExitCode } from './failure';
import { writeDocument, type Destination } from './files';
import { inspectFile, otherFilesOf } from './validate';

/** `apidocket convert`: writes a file in another version. With `force`, also an invalid one. */
export async function convert(
  file: string,
  version: SpecificationVersion,
  destination: Destination,
  force: boolean,
): Promise<ExitCode> {
  const { document, findings } = await inspectFile(file, checkYamlSize);
  if (!document) throw new CommandError(findings.join('\n'));
  if (findings.length > 0) {
    const outcome = force
      ? 'The result may have these problems too.'
      : 'Nothing was written. Fix the file first, or pass --force to convert it as it is.';
    console.error([...findings, outcome].join('\n'));
    if (!force) return EXIT.findings;
  }
  const others = otherFilesOf(document);
  if (others.length > 0)
    console.error(
      `apidocket: Other files are not converted, and references to them stay as they are: ${listSome(others, 5)}.`,
    );
  const result = converted(document, version, findings.length > 0);
  writeDocument(result, destination);
  const problems = findings.length > 0 ? [] : validateDocument(result);
  if (problems.length === 0) return EXIT.fine;
  const lines = problems.map(({ pointer, message }) => `${pointer || '/'}: ${message}`);
  console.error(
    [
      `apidocket: The result was written, but it is not valid, as this version cannot express all of the file:`,
      ...lines,
    ].join('\n  '),
  );
  return EXIT.findings;
}

/** Reading, converting and writing YAML takes over fifty times its size in memory. */
function checkYamlSize(bytes: Buffer): void {
  if (bytes.length <= LIMITS.yamlBytes || opensLikeJson(decode(bytes))) return;
  throw new CommandError(
    `The file is over the limit of ${LIMITS.yamlBytes / 2 ** 20} MiB for converting YAML. Save it as JSON, or split the API.`,
  );
}

function warnOfLostKeywords(swagger: SwaggerDocument): void {
  const lost = new Set<string>();
  visit(swagger, { schema: (schema) => keywordsLostIn30(schema).forEach((keyword) => lost.add(keyword)) });
  if (lost.size === 0) return;
  console.error(
    `apidocket: OpenAPI 3.0 has no ${[...lost].sort().join(', ')}. They are kept as extensions, so some schemas accept more values than they did.`,
  );
}

function converted(
  document: SwaggerDocument | OpenApiDocument,
  version: SpecificationVersion,
  isInvalid: boolean,
): object {
  try {
    const swagger = 'swagger' in document ? document : fromOpenApi3(document);
    if (version === '3.0') warnOfLostKeywords(swagger);
    return version === '2.0' ? swagger : toOpenApi3(swagger, { version });
  } catch (error) {
    if (!isInvalid && !(error instanceof ApiDocsError)) throw error;
    throw new CommandError(`The file cannot be converted as it is (${messageOf(error)}). Fix it first.`);
  }
}
