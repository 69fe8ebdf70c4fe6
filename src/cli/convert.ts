import { fromOpenApi3 } from '../model/from-openapi3/from-openapi3';
import type { OpenApiDocument } from '../model/openapi';
import { namesAnotherFile } from '../model/references';
import type { Reference, SwaggerDocument } from '../model/swagger';
import { toOpenApi3 } from '../model/to-openapi3/to-openapi3';
import type { Version } from '../model/validate/official-schema';
import { visitAnyVersion } from '../model/visit';
import { ApiDocsError, messageOf } from '../support/errors';
import { listSome } from '../support/wording';
import { CommandError, EXIT, type ExitCode } from './failure';
import { writeDocument, type Destination } from './files';
import { inspectFile } from './validate';

/** `apidocket convert`: writes a file in another version. With `force`, also one that has faults. */
export async function convert(
  file: string,
  version: Version,
  destination: Destination,
  force: boolean,
): Promise<ExitCode> {
  const { document, findings } = await inspectFile(file);
  if (!document) throw new CommandError(findings.join('\n'));
  if (findings.length > 0) {
    const outcome = force
      ? 'The result may have these faults too.'
      : 'Nothing was written. Mend the file first, or pass --force to convert it as it is.';
    console.error([...findings, outcome].join('\n'));
    if (!force) return EXIT.findings;
  }
  const others = otherFilesOf(document);
  if (others.length > 0)
    console.error(
      `apidocket: Other files are not converted, and references to them stay as they are: ${listSome(others, 5)}.`,
    );
  writeDocument(converted(document, version, findings.length > 0), destination);
  return EXIT.fine;
}

function converted(
  document: SwaggerDocument | OpenApiDocument,
  version: Version,
  hasFaults: boolean,
): object {
  try {
    const swagger = 'swagger' in document ? document : fromOpenApi3(document);
    return version === '2.0' ? swagger : toOpenApi3(swagger, { version });
  } catch (error) {
    if (!hasFaults && !(error instanceof ApiDocsError)) throw error;
    throw new CommandError(`The file cannot be converted as it is (${messageOf(error)}). Mend it first.`);
  }
}

function otherFilesOf(document: object): string[] {
  const files = new Set<string>();
  const note = ({ $ref }: Reference): void =>
    void (namesAnotherFile($ref) && files.add($ref.replace(/#.*/, '')));
  visitAnyVersion({ ...document }, { reference: note, embeddedReference: note });
  return [...files];
}
