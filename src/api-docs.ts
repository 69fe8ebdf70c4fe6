import type { Router } from 'express';
import type { OpenApiDocument } from './model/openapi';
import type { SwaggerDocument } from './model/swagger';
import type { OpenApiOptions } from './model/to-openapi3/to-openapi3';
import type { RouterOptions } from './server/options';
import type { Warning } from './support/errors';

/** Chooses a document. */
export interface DocumentOptions {
  /** One of `groups`; the whole API by default. */
  group?: string;
}

/** The documents of one app. */
export interface ApiDocs {
  /** The Swagger 2.0 document, as a copy that the caller may change. */
  swagger(options?: DocumentOptions): SwaggerDocument;
  /** The same API as OpenAPI 3.1, or 3.0. */
  openapi(options?: DocumentOptions & OpenApiOptions): OpenApiDocument;
  /** What could not be known or stated, and what will surprise the app's author. */
  readonly warnings: readonly Warning[];
  /** An Express 4 or 5 router that serves the documents and Swagger UI. */
  router(options?: RouterOptions): Router;
}
