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
  takesGzip(): boolean;
  /** Whether the caller has what the headers set so far describe. */
  isFresh(): boolean;
  isAnswered(): boolean;
  setHeader(name: string, value: string): void;
  vary(names: string): void;
  send(status: number, body?: Buffer): void;
  /** An action for a checker, with a response that goes nowhere. Answering on it calls `onAnswer`. */
  actionFor(onAnswer: () => void): Omit<Parameters<Checker>[0], 'next'>;
}

/** Answers one of the docs' paths. */
export type Answer = (exchange: HttpContext) => void | Promise<void>;

/** Sends a small JSON body. */
export function sendJson(exchange: HttpContext, status: number, body: unknown): void {
  exchange.setHeader('Content-Type', 'application/json; charset=utf-8');
  exchange.send(status, Buffer.from(JSON.stringify(body)));
}
