import { once } from 'node:events';
import {
  createServer,
  request,
  type ClientRequest,
  type IncomingMessage,
  type RequestListener,
  type Server,
} from 'node:http';
import type { AddressInfo } from 'node:net';
// These keep running under a test runner's fake timers.
import { clearTimeout, setTimeout } from 'node:timers';
import { apiDocsError, messageOf } from '../../../support/errors';
import { LIMITS } from '../../../support/limits';
import type { WireRequest } from '../../requests/wire';

/** An Express app, a Koa app or a request listener. */
export type CheckedApp =
  | ((request: never, response: never) => unknown)
  | { callback(): (request: never, response: never) => unknown };

/** What the app sent back. */
export interface ReceivedResponse {
  /** Undefined if no response came. */
  status: number | undefined;
  headers: Map<string, string | string[]>;
  text: string;
  /** Whether `text` is only the start of the body, which is too large or is a stream that stays open. */
  isPartial: boolean;
  /** Why the response is missing or unfinished. */
  failure?: Failure;
}

/** Why a request got no complete response. `unsendable` means that it never left the client. */
interface Failure {
  kind: 'timeout' | 'connection' | 'unsendable';
  message: string;
}

/** How long the items of a stream that stays open are read. */
const STREAM_READ_MS = 100;

/** Serves an app on the loopback address, and sends requests to it and to nothing else. */
export class Client {
  private constructor(
    private readonly server: Server,
    private readonly timeout: number,
  ) {}

  static async open(app: CheckedApp, timeout: number): Promise<Client> {
    const listener = (typeof app === 'function' ? app : app?.callback?.()) as RequestListener | undefined;
    if (!listener)
      throw apiDocsError(
        'invalid-option',
        'checkApi',
        'The app must be an Express app, a Koa app or a request listener. It takes no URL or server, as it listens by itself.',
      );
    const server = createServer(async (incoming, response) => {
      try {
        await listener(incoming, response);
      } catch (error) {
        response.statusCode = 500;
        if (!response.writableEnded) response.end(messageOf(error));
      }
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return new Client(server, timeout);
  }

  /** `isStream` says whether a response of some media type may stay open. Throws if HTTP cannot carry the request. */
  send(
    { method, path, headers, body }: WireRequest,
    isStream: (type: string) => boolean,
  ): Promise<ReceivedResponse> {
    const outgoing = request({
      host: '127.0.0.1',
      port: (this.server.address() as AddressInfo).port,
      method,
      path,
      // Each request has its own connection, as Express destroys the socket after the default error handler.
      agent: false,
      headers: { ...headers, ...(body && { 'content-length': body.length }) },
    });
    return this.receive(outgoing.end(body), isStream);
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
  }

  private receive(outgoing: ClientRequest, isStream: (type: string) => boolean): Promise<ReceivedResponse> {
    return new Promise((resolve) => {
      const response: ReceivedResponse = {
        status: undefined,
        headers: new Map(),
        text: '',
        isPartial: false,
      };
      const chunks: Buffer[] = [];
      let size = 0;
      const finish = (outcome: Partial<ReceivedResponse> = {}): void => {
        clearTimeout(timer);
        resolve({ ...response, text: Buffer.concat(chunks).toString(), ...outcome });
        outgoing.destroy();
      };
      const fail = (kind: Failure['kind'], message: string): void => finish({ failure: { kind, message } });
      let timer = setTimeout(() => {
        const what = response.status ? 'The response did not end' : 'No response came';
        fail('timeout', `${what} within ${this.timeout} ms`);
      }, this.timeout);

      outgoing.on('error', () => fail('connection', 'The connection was closed without a complete response'));
      outgoing.on('response', (incoming: IncomingMessage) => {
        response.status = incoming.statusCode;
        for (const [name, value = ''] of Object.entries(incoming.headers)) response.headers.set(name, value);
        if (isStream(incoming.headers['content-type'] ?? '')) {
          clearTimeout(timer);
          timer = setTimeout(() => finish({ isPartial: true }), STREAM_READ_MS);
        }
        incoming.on('error', () =>
          fail('connection', 'The connection was closed before the response had ended'),
        );
        incoming.on('end', () => finish());
        incoming.on('data', (chunk: Buffer) => {
          size += chunk.length;
          if (size > LIMITS.responseBytes) response.isPartial = true;
          else chunks.push(chunk);
        });
      });
    });
  }
}

/** The outcome of a request that could not be built or sent. */
export function unsendable(error: unknown): ReceivedResponse {
  const failure: Failure = { kind: 'unsendable', message: messageOf(error) };
  return { status: undefined, headers: new Map(), text: '', isPartial: false, failure };
}

/** A response header as text; empty if the response has none. */
export function headerOf({ headers }: ReceivedResponse, name: string): string {
  return String(headers.get(name) ?? '');
}
