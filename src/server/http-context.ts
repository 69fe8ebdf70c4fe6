/** An app's `authorizationChecker`. */
export type Checker = (
  action: { request: unknown; response: unknown; context?: unknown; next: (error?: unknown) => void },
  roles: unknown[],
) => unknown;

/** One request and its response, as the server core needs them from a framework. */
export interface HttpContext {
  /** What an `authorize` function is given: Express's request, or Koa's context. */
  readonly request: unknown;
  /** The path below the mount point. */
  readonly path: string;
  /** The path and query after the app's own rewriting. */
  readonly url: string;
  /** The path and query as the client sent them. */
  readonly originalUrl: string;
  /** Where the app that owns the routes is itself mounted. */
  readonly appPath: string;
  acceptsGzip(): boolean;
  /** Whether the client's cached copy is current, by the response headers set so far. */
  isFresh(): boolean;
  hasResponded(): boolean;
  setHeader(name: string, value: string): void;
  vary(names: string): void;
  send(status: number, body?: Buffer): void;
  /** The `Action` to give a checker. Its response is detached, and writing to it calls `onRespond`. */
  actionFor(onRespond: () => void): Omit<Parameters<Checker>[0], 'next'>;
}

/** Sends a small JSON body. */
export function sendJson(http: HttpContext, status: number, body: unknown): void {
  http.setHeader('Content-Type', 'application/json; charset=utf-8');
  http.send(status, Buffer.from(JSON.stringify(body)));
}
