import type { Route, RouteMiddleware } from '../../../scanner/route';
import type { MiddlewareEntry } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { isClass } from '../../../support/class';
import { sortBy } from '../../../support/lists';
import type { Build } from '../../core/build';

/** Who handles the errors of a route. */
export interface ErrorHandling {
  route: Route;
  /** Whether `routing-controllers` responds to the errors that it catches. */
  hasDefaultHandler: boolean;
  /** The app's error handlers that were read, in the order in which an error reaches them. */
  handlers: MiddlewareEntry[];
  /** On Koa, the route's middleware from the inside out. An error reaches only those after the one that raises it. */
  nesting: MiddlewareEntry[];
  /** Whether an error that all of `handlers` pass on may reach one that was not read. */
  hasUnreadHandler: boolean;
  /** The handlers that `app.use` may have mounted, where the source does not show which. */
  ambiguous: MiddlewareEntry[];
  /** Koa middleware that catches errors, but runs after the handler and so gets none. */
  unreachable: MiddlewareEntry[];
}

/** Finds the error handlers of a route. */
export function errorHandlingOf(route: Route, { source, errorBody }: Build): ErrorHandling {
  const isKoa = route.driver === 'koa';
  const joined = source?.middlewareOf(route) ?? [];
  // An error travels forward through Express's middleware, and back out through Koa's.
  const reached = inErrorOrder(joined, route, isKoa ? 'before' : 'after');
  const [mounted = [], ...others] = source?.apps.mountedErrorHandlersOf(route) ?? [];
  const ambiguous =
    others.length > 0 && errorBody === undefined ? [...new Set(mounted.concat(...others))] : [];
  const all = others.length > 0 ? reached : [...reached, ...mounted];
  const handlers = all.filter(({ branches }) => branches);
  const unreachable = isKoa ? inErrorOrder(joined, route, 'after').filter(({ branches }) => branches) : [];

  const hasDefaultHandler = route.source.options.defaultErrorHandler !== false;
  const isRead = ({ use }: RouteMiddleware): boolean =>
    joined.some(({ entry, candidates }) => entry.branches && candidates.includes(use));
  const hasUnreadHandler =
    errorBody !== undefined ||
    ambiguous.length > 0 ||
    route.middleware.some((each) => handlesErrors(each) && !isRead(each)) ||
    // An app that turns the default handler off has one of its own, even if it was not found.
    (!hasDefaultHandler && handlers.length + unreachable.length === 0);
  return {
    route,
    hasDefaultHandler,
    handlers,
    nesting: isKoa ? all : [],
    hasUnreadHandler,
    ambiguous,
    unreachable,
  };
}

function inErrorOrder(joined: JoinedMiddleware[], route: Route, role: 'before' | 'after'): MiddlewareEntry[] {
  if (joined.length === 0) return [];
  const levels = role === 'after' ? ['controller', 'method', 'app'] : ['app', 'controller', 'method'];
  const registered = levels.flatMap((on) =>
    route.middleware.filter((each) => each.on === on && each.role === role),
  );
  const placeOf = ({ on, candidates }: JoinedMiddleware): number =>
    registered.findIndex((each) => each.on === on && candidates.includes(each.use));
  const placed = sortBy(
    joined.filter((each) => placeOf(each) >= 0),
    placeOf,
  ).map(({ entry }) => entry);
  return role === 'after' ? placed : placed.reverse();
}

function handlesErrors({ use }: RouteMiddleware): boolean {
  return (isClass(use) && 'error' in use.prototype) || (typeof use === 'function' && use.length === 4);
}
