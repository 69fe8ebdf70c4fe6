import type { Router } from 'express';
import type { ApiDocsOptions } from './builders/core/options';
import type { OperationBuilderPlugin } from './builders/core/plugins';
import type { GlobalResponse } from './builders/shipped/globals';
import type { EnvelopeOptions } from './builders/shipped/response-envelope';
import type { ApiImplicitParamOptions } from './decorators/requests';
import type { StatusRange } from './decorators/responses';
import type { Properties } from './decorators/type-language';
import type { OpenApiDocument } from './model/openapi';
import type { SwaggerDocument } from './model/swagger';
import type { OpenApiOptions } from './model/to-openapi3/to-openapi3';
import type { RouterOptions } from './server/options';
import type { Status } from './source/format';
import type { Warning } from './support/errors';

/** Loaded on first use, so that an app that only imports the decorators does not pay for it. */
function builder(): typeof import('./builder') {
  return require('./builder') as typeof import('./builder');
}

/** Chooses a document. */
export interface DocumentOptions {
  /** One of `groups`; the whole API by default. */
  group?: string;
}

/** The documents of one app. */
export interface ApiDocs {
  /** The Swagger 2.0 document, as a copy that is the caller's to change. */
  swagger(options?: DocumentOptions): SwaggerDocument;
  /** The same API as OpenAPI 3.1, or 3.0. */
  openapi(options?: DocumentOptions & OpenApiOptions): OpenApiDocument;
  /** What could not be known or stated, and what will surprise the app's author. */
  readonly warnings: readonly Warning[];
  /** An Express 4 or 5 router that serves the documents and Swagger UI. */
  router(options?: RouterOptions): Router;
}

/**
 * Builds an app's documents, once, before or after its server is made.
 * @throws An `ApiDocsError` that lists every mistake in apidocket's decorators and options.
 */
export function createApiDocs(options: ApiDocsOptions = {}): ApiDocs {
  return builder().buildApiDocs(options);
}

/** Adds responses to every operation. What a route says of a status itself wins. */
export function globalResponses(responses: {
  readonly [Code in Status | StatusRange]?: GlobalResponse;
}): OperationBuilderPlugin {
  return builder().globalResponses(responses);
}

/** Adds parameters to every operation that does not have them itself. */
export function globalParameters(parameters: readonly ApiImplicitParamOptions[]): OperationBuilderPlugin {
  return builder().globalParameters(parameters);
}

/** Adds headers to every response, whichever plugin added it. A response's own header wins. */
export function globalResponseHeaders(properties: Properties): OperationBuilderPlugin {
  return builder().globalResponseHeaders(properties);
}

/** For an app whose interceptor wraps every result: wraps each successful JSON body in the model. */
export function responseEnvelope<Model>(options: EnvelopeOptions<Model>): OperationBuilderPlugin {
  return builder().responseEnvelope(options);
}
