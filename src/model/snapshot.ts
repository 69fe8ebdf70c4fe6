import type { SwaggerDocument } from './swagger';

/** A finished document, kept as JSON text so that nothing can change it. */
export class Snapshot {
  readonly json: string;

  constructor(document: SwaggerDocument) {
    this.json = JSON.stringify(document);
  }

  /** A document that is the caller's to keep. */
  copy(): SwaggerDocument {
    return JSON.parse(this.json) as SwaggerDocument;
  }
}
