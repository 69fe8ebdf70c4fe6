import type { HttpContext } from './http-context';

const zlib = (): typeof import('node:zlib') => require('node:zlib');

/** A response body, made once and sent many times. */
export class Representation {
  readonly bytes: Buffer;
  private readonly hash: string;

  constructor(
    content: string | Buffer,
    private readonly contentType: string,
    private gzipped?: Buffer,
  ) {
    const { createHash } = require('node:crypto') as typeof import('node:crypto');
    this.bytes = Buffer.from(content);
    this.hash = createHash('sha256').update(this.bytes).digest('base64url').slice(0, 27);
  }

  /** A body that is already compressed. */
  static ofGzip(gzipped: Buffer, contentType: string): Representation {
    return new Representation(zlib().gunzipSync(gzipped), contentType, gzipped);
  }

  /** Responds to a GET or HEAD, with gzip if the client accepts it, and with 304 if its cached copy is current. */
  send(http: HttpContext, cacheControl = 'no-cache'): void {
    const gzip = http.acceptsGzip();
    http.setHeader('Cache-Control', cacheControl);
    http.setHeader('ETag', gzip ? `"${this.hash}-gzip"` : `"${this.hash}"`);
    http.vary('Accept-Encoding');
    if (http.isFresh()) return http.send(304);
    if (gzip) http.setHeader('Content-Encoding', 'gzip');
    const charset = this.contentType.startsWith('image/') ? '' : '; charset=utf-8';
    http.setHeader('Content-Type', this.contentType + charset);
    http.send(200, gzip ? (this.gzipped ??= zlib().gzipSync(this.bytes)) : this.bytes);
  }
}
