import type { SwaggerDocument } from './swagger';

/** A finished document, kept as JSON text so that nothing can change it. */
export class Snapshot {
  readonly json: string;

  /** Takes the document over. No object may stand in it twice. */
  constructor(private unclaimed: SwaggerDocument | undefined) {
    this.json = JSON.stringify(unclaimed);
  }

  /** A document that is the caller's to keep. The first caller gets the original, which spares a parse. */
  copy(): SwaggerDocument {
    const document = this.unclaimed ?? (JSON.parse(this.json) as SwaggerDocument);
    this.unclaimed = undefined;
    return document;
  }
}
