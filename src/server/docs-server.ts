import { messageOf } from '../support/errors';
import { isObject } from '../support/json';
import type { HttpContext } from './http-context';
import { builtSource, checkDocs, type Docs, type DocsSource } from './open-source';
import { checkAuthorize, readSettings, type RouterOptionsFor, type RouterSettings } from './options';
import { targetsOf, type Target } from './paths';
import type { Responder } from './responder';

/** The part of serving that no framework shows in. Its work at start-up is to check the options. */
export class DocsServer {
  private readonly settings: RouterSettings;
  private readonly targets: Map<string, Target>;
  private responder: Responder | undefined;
  private opening: Promise<Responder> | undefined;

  constructor(
    private readonly source: DocsSource,
    options: RouterOptionsFor<never>,
    private readonly driver: 'express' | 'koa',
  ) {
    this.settings = readSettings(options);
    this.targets = targetsOf(this.settings);
    if (typeof source !== 'function') this.check(source);
  }

  /** What a request asks for, if that is part of the docs. */
  targetOf(method: string, path: string): Target | undefined {
    if (method !== 'GET' && method !== 'HEAD') return undefined;
    return this.targets.get(path.replace(/\/$/, ''));
  }

  /** Answers a request. It rejects, every time, if the source could not be opened. */
  async answer(target: Target, exchange: HttpContext): Promise<void> {
    this.responder ??= await (this.opening ??= this.open());
    if (!exchange.isAnswered()) await this.responder.answer(target, exchange);
  }

  private async open(): Promise<Responder> {
    const { source, settings } = this;
    const docs = typeof source === 'function' ? await this.call(source) : source;

    // With the converters behind it, it would take longer to load than all else that start-up does here.
    const loaded = require('./responder') as typeof import('./responder');
    return new loaded.Responder(docs, settings);
  }

  private async call(build: () => Docs | Promise<Docs>): Promise<Docs> {
    let docs: Docs;
    try {
      docs = await build();
    } catch (cause) {
      // Frameworks take the status of an error that has one, and take undefined for no error.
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
