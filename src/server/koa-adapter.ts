import type { Context, Middleware, Next } from 'koa';
import { detachedResponse } from './ask';
import { DOCS_RESPONSES } from './docs-responses';
import { DocsServer } from './docs-server';
import type { HttpContext } from './http-context';
import type { DocsSource } from './open-source';
import type { RouterOptionsFor } from './options';

class KoaHttpContext implements HttpContext {
  readonly path: string;
  readonly url: string;
  readonly originalUrl: string;

  constructor(
    readonly request: Context,
    readonly appPath: string,
  ) {
    this.path = request.path;
    this.url = request.url;
    this.originalUrl = request.originalUrl;
  }

  takesGzip(): boolean {
    const context = this.request;
    return (
      context.headers['accept-encoding'] !== undefined &&
      context.acceptsEncodings('gzip', 'identity') === 'gzip'
    );
  }

  isFresh(): boolean {
    // Koa calls only a success fresh, and a response starts as 404.
    this.request.status = 200;
    return this.request.fresh;
  }

  isAnswered(): boolean {
    return this.request.headerSent;
  }

  setHeader(name: string, value: string): void {
    this.request.set(name, value);
  }

  vary(names: string): void {
    this.request.vary(names);
  }

  send(status: number, body?: Buffer): void {
    this.request.status = status;
    if (body) this.request.body = body;
  }

  actionFor(onAnswer: () => void): ReturnType<HttpContext['actionFor']> {
    const real = this.request;
    const res = detachedResponse(real.req, onAnswer);
    // It inherits all that earlier middleware has put on the real one.
    const context: Context = Object.create(real);
    const response = Object.assign(Object.create(real.response), { res, ctx: context });
    Object.assign(context, { res, response });
    return { request: real.request, response, context };
  }
}

/**
 * Where the app that the middleware stands in is mounted. `koa-mount` leaves the same traces for an app as for the
 * middleware alone, but only in an app does `next` come from Koa's own chain.
 */
function appPathOf({ originalUrl, path, mountPath = '' }: Context, next: Next): string {
  const [whole = ''] = originalUrl.split('?');
  const mounted = whole.endsWith(path) ? whole.slice(0, -path.length) : whole;
  if (!mountPath || next.name === 'bound dispatch') return mountPath && mounted;
  return mounted.slice(0, -String(mountPath).replace(/\/$/, '').length || undefined);
}

/** A Koa middleware that serves the documents and Swagger UI. An `authorize` function gets the context. */
export function serveApiDocs(source: DocsSource, options: RouterOptionsFor<Context> = {}): Middleware {
  const server = new DocsServer(source, options, 'koa');
  return (context, next) => {
    const target = server.targetOf(context.method, context.path);
    // routing-controllers calls next() after it has answered.
    const isAnswered = context.status !== 404 || context.body !== undefined;
    if (!target || isAnswered) return next();
    DOCS_RESPONSES.add(context.res);
    return server.answer(target, new KoaHttpContext(context, appPathOf(context, next)));
  };
}
