import { messageOf } from '../support/errors';
import { isObject } from '../support/json';
import type { HttpContext } from './http-context';
import { builtSource, checkDocs, type Docs, type DocsSource } from './docs-input';
import { checkAuthorize, readSettings, type RouterOptionsFor, type RouterSettings } from './options';
import { routesOf, type DocsRoute } from './docs-routes';
import type { Responder } from './responder';

/** Serves the docs for any framework. At start-up it only checks the options. */
export class DocsServer {
  private readonly settings: RouterSettings;
  private readonly routes: Map<string, DocsRoute>;
  private responder: Responder | undefined;
  private opening: Promise<Responder> | undefined;

  constructor(
    private readonly source: DocsSource,
    options: RouterOptionsFor<never>,
    private readonly driver: 'express' | 'koa',
  ) {
    this.settings = readSettings(options);
    this.routes = routesOf(this.settings);
    if (typeof source !== 'function') this.check(source);
  }

  /** The docs route that a request matches, if any. */
  routeOf(method: string, path: string): DocsRoute | undefined {
    if (method !== 'GET' && method !== 'HEAD') return undefined;
    return this.routes.get(path.replace(/\/$/, ''));
  }

  /** Responds to a request. If the docs could not be built, it rejects for this request and for every later one. */
  async respond(route: DocsRoute, http: HttpContext): Promise<void> {
    this.responder ??= await (this.opening ??= this.open());
    if (!http.hasResponded()) await this.responder.respond(route, http);
  }

  private async open(): Promise<Responder> {
    const { source, settings } = this;
    const docs = typeof source === 'function' ? await this.call(source) : source;

    // The responder is loaded late, as it brings in the converters, which would slow the app's start.
    const loaded = require('./responder') as typeof import('./responder');
    return new loaded.Responder(docs, settings);
  }

  private async call(build: () => Docs | Promise<Docs>): Promise<Docs> {
    let docs: Docs;
    try {
      docs = await build();
    } catch (cause) {
      // Anything but a plain error is wrapped: a framework would use an error's own status, and treat undefined as no error.
      const isPlainError =
        isObject(cause) &&
        'stack' in cause &&
        !('status' in cause || 'statusCode' in cause || 'httpCode' in cause);
      throw isPlainError ? cause : new Error(`The docs could not be built: ${messageOf(cause)}`, { cause });
    }
    this.check(docs);
    return docs;
  }

  private check(docs: Docs): void {
    checkDocs(docs);
    const { checkers = [], driver = this.driver } = builtSource(docs) ?? {};
    checkAuthorize(this.settings, checkers);
    if (driver === this.driver) return;
    console.warn(
      `apidocket: these docs describe the routes as ${driver} serves them, but they are mounted on ${this.driver}. Pass driver: '${this.driver}' to createApiDocs.`,
    );
  }
}
