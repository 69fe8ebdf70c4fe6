import { fromOpenApi3, isOpenApi3 } from '../model/from-openapi3/from-openapi3';
import type { OpenApiDocument } from '../model/openapi';
import { parseDocument } from '../model/parse/parse-document';
import { Snapshot } from '../model/snapshot';
import type { SwaggerDocument } from '../model/swagger';
import type { Docs } from './docs-input';
import type { DocumentSource } from './source';

/** A source with one saved document. */
export function savedSource(docs: Docs): DocumentSource {
  const isText = typeof docs === 'string' || ArrayBuffer.isView(docs);
  const document = isText ? parseDocument(docs) : (docs as SwaggerDocument | OpenApiDocument);
  const isVersion3 = isOpenApi3(document);
  return {
    documents: new Map([[undefined, new Snapshot(isVersion3 ? fromOpenApi3(document) : document)]]),
    title: document.info?.title ?? '',
    saved: isVersion3
      ? { version: document.openapi.startsWith('3.0') ? '3.0' : '3.1', json: JSON.stringify(document) }
      : undefined,
    checkers: [],
    checkerIndexes: new Map(),
    originalRole: (role) => role,
  };
}
