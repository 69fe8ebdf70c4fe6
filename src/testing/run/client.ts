import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
// These keep running under a test runner's fake timers.
import { clearTimeout, setTimeout } from 'node:timers';
import { apiDocsError } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import type { WireRequest } from '../requests/wire';

/** An Express app, a Koa app or a request listener. */
export type CheckedApp =
  | ((request: never, response: never) => unknown)
  | { callback(): (request: never, response: never) => unknown };

/** What came back. */
export interface Reply {
  /** Undefined if no answer came. */
  status: number | undefined;
  headers: Map<string, string>;
  text: string;
  /** Whether only the start of the body is here, as it is large or a stream. */
  isCut: boolean;
  /** Why the answer is missing or unfinished. */
  fault?: string;
}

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
      } catch {
        response.statusCode = 500;
        response.end();
      }
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return new Client(server, timeout);
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** `isStream` tells the media types that need not end. */
  send({ method, path, headers, body }: WireRequest, isStream: (type: string) => boolean): Promise<Reply> {
    return new Promise((resolve) => {
      const reply: Reply = { status: undefined, headers: new Map(), text: '', isCut: false };
      const chunks: Buffer[] = [];
      let size = 0;
      // A connection for each request, as Express destroys the socket after the default error handler.
      const outgoing = request({
        host: '127.0.0.1',
        port: this.port,
        method,
        path,
        agent: false,
        headers: { ...headers, ...(body && { 'content-length': body.length }) },
      });
      const finish = (fault?: string): void => {
        clearTimeout(timer);
        resolve({ ...reply, text: Buffer.concat(chunks).toString(), fault });
        outgoing.destroy();
      };
      const timer = setTimeout(
        () =>
          finish(`${reply.status ? 'The answer did not end' : 'No answer came'} within ${this.timeout} ms`),
        this.timeout,
      );
      outgoing.on('error', () => finish('The connection was closed with no whole answer'));
      outgoing.on('response', (incoming: IncomingMessage) => {
        reply.status = incoming.statusCode;
        for (const [name, value = ''] of Object.entries(incoming.headers))
          reply.headers.set(name, [value].flat().join(', '));
        incoming.on('error', () => finish('The connection was closed before the answer had ended'));
        reply.isCut = isStream(reply.headers.get('content-type') ?? '');
        if (reply.isCut) return finish();
        incoming.on('end', () => finish());
        incoming.on('data', (chunk: Buffer) => {
          reply.isCut ||= (size += chunk.length) > LIMITS.responseBytes;
          if (!reply.isCut) chunks.push(chunk);
        });
      });
      outgoing.end(body);
    });
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
  }
}
