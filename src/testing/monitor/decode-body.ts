import { brotliDecompressSync, constants, unzipSync } from 'node:zlib';
import { messageOf } from '../../support/errors';
import { getOwn } from '../../support/json';
import type { ObservedContent } from '../responses/check-content';
import { headerText, type ObservedHeaders } from '../responses/check-headers';

type DecodedBody = Pick<ObservedContent, 'text' | 'unreadable'>;

const MAX_BODY_MIB = 64;

/** The most that is kept of one body, before or after decompression. */
export const MAX_BODY_BYTES = MAX_BODY_MIB * 1024 * 1024;

/** The result for a body above that limit. */
export const TOO_LARGE = unreadable(`it is larger than ${MAX_BODY_MIB} MiB`);

// The flush modes make zlib accept a stream that has not ended yet.
const unzip = (bytes: Buffer): Buffer =>
  unzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MAX_BODY_BYTES });
const unbrotli = (bytes: Buffer): Buffer =>
  brotliDecompressSync(bytes, {
    finishFlush: constants.BROTLI_OPERATION_FLUSH,
    maxOutputLength: MAX_BODY_BYTES,
  });

const DECODERS: Record<string, (bytes: Buffer) => Buffer> = {
  identity: (bytes) => bytes,
  gzip: unzip,
  'x-gzip': unzip,
  deflate: unzip,
  br: unbrotli,
};

/** The text that a client gets from a body's bytes, once it has undone their `Content-Encoding`. */
export function decodeBody(sent: Buffer, headers: ObservedHeaders): DecodedBody {
  if (sent.length === 0) return { text: '' };
  const encodings =
    headerText(headers, 'content-encoding')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  let bytes = sent;
  for (const encoding of encodings.toReversed()) {
    const decode = getOwn(DECODERS, encoding);
    if (!decode) return unreadable(`the Content-Encoding '${encoding}' is not supported`);
    try {
      bytes = decode(bytes);
    } catch (error) {
      return unreadable(`it cannot be decompressed as ${encoding} (${messageOf(error)})`);
    }
  }
  return { text: bytes.toString() };
}

function unreadable(reason: string): DecodedBody {
  return { text: '…', unreadable: reason };
}
