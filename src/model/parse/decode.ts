import { LIMITS } from '../../support/limits';
import { parseErrorAt } from './source';

/** Refuses a file that is over the size limit. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const message = `The file is over the file size limit of ${LIMITS.fileBytes / 2 ** 20} MiB. Split the API.`;
  throw parseErrorAt('', 0, message, 'limit');
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. */
export function decode(input: string | Uint8Array): string {
  checkFileSize(typeof input === 'string' ? Buffer.byteLength(input) : input.length);
  return (typeof input === 'string' ? input : decodeBytes(input)).replace(/^\uFEFF+/, '');
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page cannot be identified from the bytes, and a guess would change the text.
    const text = new TextDecoder(encoding).decode(bytes);
    const message = `This is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`;
    throw parseErrorAt(text, text.indexOf('\uFFFD'), message, 'encoding');
  }
}

/** Both formats open with an ASCII character, so a zero byte reveals UTF-16 that has no byte-order mark. */
function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw parseErrorAt('', 0, 'This is UTF-32 or not text at all. Save the file as UTF-8.', 'encoding');
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
