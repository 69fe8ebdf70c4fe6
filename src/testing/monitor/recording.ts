import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { append } from '../../support/lists';
import type { ObservedContent } from '../responses/check-content';
import { headerText } from '../responses/check-headers';
import { decodeBody, MAX_BODY_BYTES, TOO_LARGE } from './decode-body';

/** Keeps a copy of what an app writes to a response, and passes every call on unchanged. */
export class Recording {
  private head: { status: number; headers: Map<string, string[]> } | undefined;
  private readonly chunks: Buffer[] = [];
  private size = 0;
  private hasEnded = false;

  constructor(private readonly response: ServerResponse) {
    // Node calls `writeHead` itself before the first byte. Middleware such as compression wraps these
    // methods later, so they see the headers and bytes that really go out.
    this.intercept('writeHead', (args) => this.recordHead(args.slice(1)));
    this.intercept('write', ([chunk, encoding]) => this.recordChunk(chunk, encoding));
    this.intercept('end', ([chunk, encoding]) => {
      this.recordChunk(chunk, encoding);
      this.hasEnded = true;
    });
  }

  /** Whether nothing more can be written. */
  get isOver(): boolean {
    return this.hasEnded || this.response.destroyed;
  }

  /** The response as far as it has been written; undefined if its headers have not been. */
  read(): ObservedContent | undefined {
    if (!this.head) return undefined;
    const { headers } = this.head;
    // A client has the whole body once it has `Content-Length` bytes, which can be before the app calls `end`.
    const length = headerText(headers, 'content-length');
    const isPartial = !this.hasEnded && (length === '' || this.size < Number(length));
    const body = this.size > MAX_BODY_BYTES ? TOO_LARGE : decodeBody(Buffer.concat(this.chunks), headers);
    return { ...this.head, isPartial, ...body };
  }

  private intercept(method: 'writeHead' | 'write' | 'end', record: (args: unknown[]) => void): void {
    const original = this.response[method];
    const wrapper = (...args: unknown[]): unknown => {
      const canReachClient = !this.isOver;
      const result: unknown = Reflect.apply(original, this.response, args);
      if (canReachClient) record(args);
      return result;
    };
    Object.assign(this.response, { [method]: wrapper });
  }

  private recordHead(args: unknown[]): void {
    const { response } = this;
    // Node does not store the headers given to `writeHead`, unless `setHeader` was used as well.
    const given = args.find((arg) => typeof arg === 'object' && arg !== null);
    const source = response.getHeaderNames().length > 0 ? response.getHeaders() : (given ?? {});
    const headers = new Map<string, string[]>();
    for (const [name, values] of entriesOf(source as OutgoingHttpHeaders | unknown[])) {
      for (const value of [values].flat()) append(headers, String(name).toLowerCase(), String(value));
    }
    this.head = { status: response.statusCode, headers };
  }

  private recordChunk(chunk: unknown, encoding: unknown): void {
    const bytes = copyOf(chunk, encoding);
    this.size += bytes.length;
    if (this.size <= MAX_BODY_BYTES) this.chunks.push(bytes);
  }
}

/** The bytes of a chunk. They are copied, as an app may reuse its buffer. */
function copyOf(chunk: unknown, encoding: unknown): Buffer {
  if (typeof chunk === 'string')
    return Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8');
  return ArrayBuffer.isView(chunk) ? Buffer.from(chunk as Uint8Array) : Buffer.alloc(0);
}

/** `writeHead` takes an object, a list of pairs, or one list in which names and values alternate. */
function entriesOf(headers: OutgoingHttpHeaders | unknown[]): unknown[][] {
  if (!Array.isArray(headers)) return Object.entries(headers);
  if (headers.every(Array.isArray)) return headers;
  return headers.flatMap((name, index) => (index % 2 === 0 ? [[name, headers[index + 1]]] : []));
}
