// The code that runs for a route, as the types file has it: its handler, its middleware and its checkers.
import { middlewareRecords } from '../../../decorators/middleware';
import { ApiIgnore } from '../../../decorators/models';
import { recordsOf, valueOf } from '../../../decorators/store';
import type { Route } from '../../../scanner/route';
import type { SourceCatalog } from '../../../source/catalog';
import type { Effects, HandlerEntry, SentResponse, SourceStatus } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { allMiddlewareOf } from '../../../source/route-middleware';
import type { Class } from '../../../support/class';
import { wrapsEmptyResults } from '../envelopes/wrappers';

/** The entries of the code that can respond to a request for a route. */
export interface RouteCode {
  handler: HandlerEntry | undefined;
  middleware: JoinedMiddleware[];
  checkers: Effects[];
  /** Whether an interceptor wraps every empty result, so that none becomes an error. */
  wrapsEmptyResults: boolean;
}

/** Looks up a route's code. Global middleware often exempts paths, so it counts only when it is described or a known guard. */
export function routeCode(route: Route, catalog: SourceCatalog): RouteCode {
  const middleware = allMiddlewareOf(route, catalog)
    .filter(({ entry }) => entry.role === 'before' || entry.role === 'global')
    .filter(
      (each) => (each.on !== 'app' || each.entry.isGuard === true || isDescribed(each)) && !isIgnored(each),
    );
  const takesUser = route.params.some((param) => param.in === 'user');
  const checkers = [
    ...(route.roles ? catalog.apps.checkersOf(route, 'authorizationChecker') : []),
    ...(takesUser ? catalog.apps.checkersOf(route, 'currentUserChecker') : []),
  ];
  return {
    handler: catalog.handlerOf(route)?.handler,
    middleware,
    checkers,
    wrapsEmptyResults: wrapsEmptyResults(route, catalog),
  };
}

/** A response that a route's code sends by itself. `sender` is the name of the middleware or checker. */
export interface RouteResponseEntry {
  response: SentResponse;
  origin: 'handler' | 'middleware' | 'checker';
  sender?: string;
}

/** The responses that a route's handler, middleware and checkers send by themselves. */
export function sentResponses({ handler, middleware, checkers }: RouteCode): RouteResponseEntry[] {
  const sentBy = (
    effects: Effects | undefined,
    origin: RouteResponseEntry['origin'],
    sender?: string,
  ): RouteResponseEntry[] => (effects?.responses ?? []).map((response) => ({ response, origin, sender }));
  return [
    ...sentBy(handler, 'handler'),
    // The middleware that a factory makes is named after the factory.
    ...middleware.flatMap(({ entry }) =>
      sentBy(entry, 'middleware', /[\w$]+(?=(?:\(…\))?$)/.exec(entry.label ?? entry.name)?.[0]),
    ),
    ...checkers.flatMap((checker) => sentBy(checker, 'checker', 'checker')),
  ];
}

/** The statuses that a response is sent with on a route. */
export function statusesOf(
  { kind, statuses, isForEmptyResult }: SentResponse,
  { response: { onUndefined, status } }: Route,
): SourceStatus[] {
  if (isForEmptyResult) return onUndefined && !onUndefined.throws ? [onUndefined.status] : [];
  // The framework sets `@HttpCode` after the handler has run.
  if (kind === 'result' && status) return [status];
  return statuses.length > 0 ? statuses : [200];
}

/** Whether decorators or `describeMiddleware` describe a middleware. */
export function isDescribed({ candidates }: { candidates: readonly object[] }): boolean {
  return candidates.some((use) => recordsOf(use as Class) ?? middlewareRecords(use).length > 0);
}

function isIgnored({ candidates }: JoinedMiddleware): boolean {
  return candidates.length > 0 && candidates.every((use) => valueOf(middlewareRecords(use), ApiIgnore));
}
