import type { Request, Response } from 'express';

/** A response body, made once and sent many times. */
export class Representation {
  readonly bytes: Buffer;
  private readonly hash: string;
  private gzipped: Buffer | undefined;

  constructor(
    text: string,
    private readonly contentType: string,
  ) {
    const { createHash } = require('node:crypto') as typeof import('node:crypto');
    this.bytes = Buffer.from(text);
    this.hash = createHash('sha256').update(this.bytes).digest('base64url').slice(0, 27);
  }

  /** Answers a GET or HEAD, with gzip if the caller takes it and with 304 if the caller has it. */
  send(request: Request, response: Response, cacheControl: string): void {
    const gzip =
      request.headers['accept-encoding'] !== undefined &&
      request.acceptsEncodings('gzip', 'identity') === 'gzip';
    response.setHeader('Cache-Control', cacheControl);
    response.setHeader('ETag', gzip ? `"${this.hash}-gzip"` : `"${this.hash}"`);
    response.vary('Accept-Encoding');
    if (request.fresh) {
      response.status(304).end();
      return;
    }
    const body = gzip ? this.compressed() : this.bytes;
    if (gzip) response.setHeader('Content-Encoding', 'gzip');
    response.setHeader('Content-Type', `${this.contentType}; charset=utf-8`);
    response.setHeader('Content-Length', body.length);
    response.end(request.method === 'HEAD' ? undefined : body);
  }

  private compressed(): Buffer {
    return (this.gzipped ??= (require('node:zlib') as typeof import('node:zlib')).gzipSync(this.bytes));
  }
}
