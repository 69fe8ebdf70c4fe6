import { fromOpenApi3, isOpenApi3 } from '../model/from-openapi3/from-openapi3';
import type { OpenApiDocument } from '../model/openapi';
import type { SwaggerDocument } from '../model/swagger';
import { apiDocsError } from '../support/errors';
import { getOrAdd } from '../support/lists';

/** A Swagger 2.0 or OpenAPI 3 document, or the result of `createApiDocs`. */
export type CheckedDocument = SwaggerDocument | OpenApiDocument | { swagger(): SwaggerDocument };

const prepared = new WeakMap<object, SwaggerDocument>();

/** A document of any version, or `docs`, in Swagger's form. Each object is converted only once. */
export function swaggerOf(source: CheckedDocument, caller = 'checkResponse'): SwaggerDocument {
  const swagger = (source as { swagger?: unknown } | undefined)?.swagger;
  if (swagger === '2.0') return source as SwaggerDocument;
  if (typeof swagger === 'function') return getOrAdd(prepared, source, () => swagger.call(source));
  if (isOpenApi3(source)) return getOrAdd(prepared, source, () => fromOpenApi3(source));
  throw apiDocsError(
    'invalid-option',
    caller,
    'The document must be Swagger 2.0 or OpenAPI 3. Pass docs, or docs.swagger().',
  );
}
