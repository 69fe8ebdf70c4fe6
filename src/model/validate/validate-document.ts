import { ApiDocsError } from '../../support/errors';
import { copyJson, isObject } from '../../support/json';
import { show } from '../../support/wording';
import { isOpenApi3 } from '../from-openapi3/from-openapi3';
import type { SwaggerDocument } from '../swagger';
import type { DocumentProblem } from './problem';
import { schemaProblems, type SpecificationVersion } from './official-schema';
import { misplacedReferences } from './reference-kinds';
import { ruleProblems } from './rules';

/** Every way in which a value is not a valid Swagger 2.0 document; empty when it is one. */
export function validateSwagger(document: unknown): DocumentProblem[] {
  return documentProblems(document, '2.0', [ruleProblems, misplacedReferences]);
}

/** Every way in which a value is not a valid document of the version that it names: Swagger 2.0, OpenAPI 3.0 or 3.1. */
export function validateDocument(document: unknown): DocumentProblem[] {
  if (!isObject(document) || 'swagger' in document || !('openapi' in document))
    return validateSwagger(document);
  const version = document.openapi;
  if (!isOpenApi3(document))
    return [
      {
        pointer: '/openapi',
        message: `${show(version)} is no version of OpenAPI 3.0 or 3.1, such as '3.1.0'.`,
      },
    ];
  return documentProblems(document, document.openapi.startsWith('3.0') ? '3.0' : '3.1', [
    ruleProblems,
    misplacedReferences,
  ]);
}

/** What a version's official schema, and some further checks, find wrong. */
export function documentProblems(
  document: unknown,
  version: SpecificationVersion,
  checks: ((document: SwaggerDocument) => DocumentProblem[])[],
): DocumentProblem[] {
  let data: unknown;
  try {
    data = copyJson(document);
  } catch (error) {
    if (!(error instanceof ApiDocsError)) throw error;
    return error.problems.map(({ where, message }) => ({ pointer: where, message }));
  }
  const further = isObject(data) ? checks.flatMap((check) => check(data as unknown as SwaggerDocument)) : [];
  return [...schemaProblems(data, version), ...further];
}
