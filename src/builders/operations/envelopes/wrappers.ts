import type { Route } from '../../../scanner/route';
import type { Usage } from '../../../scanner/usage';
import type { SourceCatalog } from '../../../source/catalog';
import type { ResultBranch } from '../../../source/middleware-effects';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { allMiddlewareOf } from '../../../source/route-middleware';
import { stringified } from '../responses/sent-bodies';
import { holdsForEmpty } from './result-tests';

/** An interceptor, or a Koa middleware, that can replace a route's body. */
export interface Wrapper {
  name: string;
  /** Koa middleware that runs `before` the handler replaces the body once `next()` has returned. */
  role: 'interceptor' | 'before' | 'after';
  branches: readonly ResultBranch[];
  /** How its envelope is serialized. */
  usage: Usage;
}

const OUTER_FIRST = ['app', 'controller', 'method'] as const;

/** The wrappers of a route, in the order in which the body reaches them. */
export function wrappersOf(route: Route, catalog: SourceCatalog): Wrapper[] {
  const changing = allMiddlewareOf(route, catalog).filter(
    ({ entry }) => entry.resultBranches ?? entry.changesResult,
  );
  if (changing.length === 0) return [];
  const find = (role: Wrapper['role'], places: readonly JoinedMiddleware['on'][]): Wrapper[] =>
    places.flatMap((place) =>
      changing
        .filter((each) => each.on === place && roleOf(each, route) === role)
        .map(({ entry }) => ({
          name: entry.label ?? entry.name,
          role,
          // A file of an older format says only that the result is changed.
          branches: entry.resultBranches ?? [{ sends: 'unknown' }],
          usage: role === 'interceptor' ? route.response.usage : stringified(route),
        })),
    );
  const interceptors = find('interceptor', OUTER_FIRST);
  if (route.driver !== 'koa') return interceptors;
  return [
    ...interceptors,
    ...find('after', ['controller', 'method', 'app']),
    ...find('before', OUTER_FIRST).reverse(),
  ];
}

/** Whether an interceptor always puts an empty result into an envelope, so that the framework never sees it. */
export function wrapsEmptyResult(
  empty: 'undefined' | 'null',
  wrappers: readonly Wrapper[],
  route: Route,
): boolean {
  return wrappers.some(({ role, branches }) => {
    const taken = branches.filter(({ when }) => !when || holdsForEmpty(when, empty, route) !== false);
    return role === 'interceptor' && taken.every(({ sends }) => typeof sends === 'object');
  });
}

/** Whether no empty result of a route can reach the framework, which would turn it into an error. */
export function wrapsEmptyResults(route: Route, catalog: SourceCatalog): boolean {
  if (!route.isIntercepted) return false;
  const wrappers = wrappersOf(route, catalog);
  if (route.response.onNull?.throws && !wrapsEmptyResult('null', wrappers, route)) return false;
  return wrapsEmptyResult('undefined', wrappers, route);
}

/** The source does not say whether a class with `@Middleware` runs before or after, but its metadata does. */
function roleOf({ entry, candidates }: JoinedMiddleware, { middleware }: Route): Wrapper['role'] | undefined {
  if (entry.role !== 'global') return entry.role;
  return middleware.find(({ use }) => candidates.includes(use))?.role;
}
