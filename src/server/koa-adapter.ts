import type { Context, Middleware, Next } from 'koa';
import { detachedResponse } from './run-checker';
import { DOCS_RESPONSES } from './docs-responses';
import { DocsServer } from './docs-server';
import type { HttpContext } from './http-context';
import type { DocsSource } from './docs-input';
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

  acceptsGzip(): boolean {
    const context = this.request;
    return (
      context.headers['accept-encoding'] !== undefined &&
      context.acceptsEncodings('gzip', 'identity') === 'gzip'
    );
  }

  isFresh(): boolean {
    // In Koa only a success can be fresh, and a response starts as 404.
    this.request.status = 200;
    return this.request.fresh;
  }

  hasResponded(): boolean {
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

  actionFor(onRespond: () => void): ReturnType<HttpContext['actionFor']> {
    const real = this.request;
    const res = detachedResponse(real.req, onRespond);
    // The checker's context inherits all that earlier middleware has put on the real context.
    const context: Context = Object.create(real);
    const response = Object.assign(Object.create(real.response), { res, ctx: context });
    Object.assign(context, { res, response });
    return { request: real.request, response, context };
  }
}

/**
 * The mount path of the app that holds this middleware. `koa-mount` sets the same fields whether it mounts an app or
 * the middleware alone, but only inside an app does `next` come from Koa's own chain.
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
    const route = server.routeOf(context.method, context.path);
    // routing-controllers calls next() after it has responded.
    const hasResponded = context.status !== 404 || context.body !== undefined;
    if (!route || hasResponded) return next();
    DOCS_RESPONSES.add(context.res);
    return server.respond(route, new KoaHttpContext(context, appPathOf(context, next)));
  };
}
