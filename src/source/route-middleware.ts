import type { Route } from '../scanner/route';
import type { SourceCatalog } from './catalog';
import type { JoinedMiddleware } from './middleware-join';

/** A route's middleware in the types file: what `app.use` mounts for it, and then what routing-controllers registers. */
export function allMiddlewareOf(route: Route, catalog: SourceCatalog): JoinedMiddleware[] {
  const mounted = catalog.apps
    .mountedMiddlewareOf(route)
    .map((entry): JoinedMiddleware => ({ entry, on: 'app', candidates: [] }));
  return [...mounted, ...catalog.middlewareOf(route)];
}
