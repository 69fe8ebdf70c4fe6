import { apiDocsError } from '../support/errors';
import { isObject } from '../support/json';
import { show } from '../support/wording';
import { SOURCES, type DocumentSource } from './source';

/** The result of `createApiDocs`; or a saved document of any version, parsed or as JSON or YAML text. */
export type Docs = { swagger: string | (() => object) } | { openapi: string } | string | Uint8Array;

/** What `serveApiDocs` serves. A function is called once, on the first request for the docs. */
export type DocsSource = Docs | (() => Docs | Promise<Docs>);

/** The source behind a docs object; undefined for anything else. */
export function builtSource(docs: unknown): DocumentSource | undefined {
  return isObject(docs) && typeof docs.swagger === 'function' ? SOURCES.get(docs.swagger) : undefined;
}

/** Throws on a value that is neither docs nor a saved document. It parses nothing, so it is cheap enough for start-up. */
export function checkDocs(docs: unknown): void {
  const isDocument = isObject(docs) && (docs.swagger === '2.0' || /^3\.[01]\./.test(String(docs.openapi)));
  if (isDocument || builtSource(docs) || typeof docs === 'string' || ArrayBuffer.isView(docs)) return;
  const message = `It takes the result of createApiDocs, a Swagger 2.0 or OpenAPI 3.0 or 3.1 document, or a function that returns one, not ${show(docs)}.`;
  throw apiDocsError('invalid-option', 'serveApiDocs', message);
}
