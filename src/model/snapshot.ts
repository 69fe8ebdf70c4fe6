import type { SwaggerDocument } from './swagger';

/** A finished document, kept as JSON text so that nothing can change it. */
export class Snapshot {
  readonly json: string;

  constructor(document: SwaggerDocument) {
    this.json = JSON.stringify(document);
  }

  /** A new copy of the document, which the caller may change. */
  copy(): SwaggerDocument {
    return JSON.parse(this.json) as SwaggerDocument;
  }
}
