import type { Route } from '../scanner/route';
import { createUsage, type Usage } from '../scanner/usage';
import type { Class } from '../support/class';
import type { SourceCatalog } from './catalog';
import { allMiddlewareOf } from './route-middleware';

/** A class that a middleware validates a part of the request against. */
export interface ValidatedClass {
  readonly model: Class;
  /** The middleware's validation settings, for `schemaFor`. */
  readonly usage: Usage;
}

/** What a route's middleware does with the request before the handler gets it. */
export interface RequestSource {
  /** The media type that a JSON parser among the middleware takes. */
  readonly jsonMediaType: string | undefined;
  readonly validated: { readonly body?: ValidatedClass; readonly query?: ValidatedClass };
}

/** What the types file says that a route's middleware does with the request. */
export function requestMetadata(route: Route, catalog: SourceCatalog): RequestSource {
  const middleware = allMiddlewareOf(route, catalog).flatMap(({ entry }) =>
    entry.role === 'after' ? [] : entry,
  );
  const validated: Partial<Record<'body' | 'query', ValidatedClass>> = {};
  for (const { in: part, type, options } of middleware.flatMap(({ validates = [] }) => validates)) {
    const id = catalog.classIn(type);
    const model = id === undefined ? undefined : catalog.classFor(id).model;
    if (model) validated[part] ??= { model, usage: createUsage('request', { ...options }, {}) };
  }
  return { jsonMediaType: middleware.find(({ parsesJson }) => parsesJson)?.parsesJson, validated };
}
