/** A file to upload. */
export interface Upload {
  type: string;
  fileName: string;
  bytes: Buffer;
}

/** An image of one pixel. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==';

const KINDS: [RegExp, string, string, Buffer][] = [
  [/image|photo|avatar|logo|picture|cover|icon/i, 'image/png', 'png', Buffer.from(PNG, 'base64')],
  [/csv/i, 'text/csv', 'csv', Buffer.from('name\nsample\n')],
  [/json/i, 'application/json', 'json', Buffer.from('{}')],
  [/pdf/i, 'application/pdf', 'pdf', Buffer.from('%PDF-1.4\n%%EOF\n')],
];

/** The value that stands for a file of whatever kind its field wants. */
export const SOME_FILE = '(a file)';

/** The file for a field's value, of the kind that the field's media type or name suggests. */
export function fileFor(field: string, value: unknown, listedType: string): Upload {
  const kind =
    KINDS.find(([pattern]) => pattern.test(listedType)) ?? KINDS.find(([pattern]) => pattern.test(field));
  const [, usual = 'text/plain', extension = 'txt', sample = Buffer.from('sample\n')] = kind ?? [];
  const [listed = ''] = listedType.split(',');
  const type = listed === '' || listed.includes('*') ? usual : listed;
  const bytes =
    value === SOME_FILE ? sample : Buffer.from(value instanceof Uint8Array ? value : String(value));
  return { type, fileName: `sample.${extension}`, bytes };
}
