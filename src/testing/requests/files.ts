/** A file to upload. */
export class Upload {
  constructor(
    readonly fileName: string,
    readonly type: string,
    readonly bytes: Buffer,
  ) {}
}

/** An image of one pixel. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==';

const TEXT_FILE = new Upload('sample.txt', 'text/plain', Buffer.from('sample\n'));

/** Sample files, each after the words in a media type or field name that ask for it. */
const SAMPLES: [RegExp, Upload][] = [
  [
    /image|photo|avatar|logo|picture|cover|icon/i,
    new Upload('sample.png', 'image/png', Buffer.from(PNG, 'base64')),
  ],
  [/csv/i, new Upload('sample.csv', 'text/csv', Buffer.from('name\nsample\n'))],
  [/json/i, new Upload('sample.json', 'application/json', Buffer.from('{}'))],
  [/pdf/i, new Upload('sample.pdf', 'application/pdf', Buffer.from('%PDF-1.4\n%%EOF\n'))],
];

/** One file of each type, to try when the app refuses the first. */
export const SAMPLE_FILES: readonly Upload[] = [...SAMPLES.map(([, file]) => file), TEXT_FILE];

/** A placeholder value, which is encoded as a sample file of the type that its field wants. */
export const SOME_FILE = '(a file)';

/** The file to send for a field's value. A value that is only content gets the name and type that the field suggests. */
export function fileFor(field: string, value: unknown, documentedType: string): Upload {
  if (value instanceof Upload) return value;
  const [, sample = TEXT_FILE] =
    SAMPLES.find(([words]) => words.test(documentedType)) ??
    SAMPLES.find(([words]) => words.test(field)) ??
    [];
  const [firstType = ''] = documentedType.split(',');
  const type = firstType === '' || firstType.includes('*') ? sample.type : firstType;
  if (value === SOME_FILE) return new Upload(sample.fileName, type, sample.bytes);
  return new Upload(sample.fileName, type, Buffer.from(value instanceof Uint8Array ? value : String(value)));
}

/** Reads a `File` or `Blob` from `values`, or each one in a list. Any other value is returned as it is. */
export async function readFiles(value: unknown): Promise<unknown> {
  if (Array.isArray(value)) return Promise.all(value.map(readFiles));
  if (!isBlob(value)) return value;
  const fileName = value.name ?? fileFor('', SOME_FILE, value.type).fileName;
  const typeByName = (): string | false =>
    (require('mime-types') as typeof import('mime-types')).lookup(fileName);
  const type = value.type || typeByName() || 'application/octet-stream';
  return new Upload(fileName, type, Buffer.from(await value.arrayBuffer()));
}

/** A test runner may have its own `Blob` class, so `instanceof` would not do. */
function isBlob(value: unknown): value is Blob & { name?: string } {
  return typeof (value as Partial<Blob> | null | undefined)?.arrayBuffer === 'function';
}
