import { middlewareRecords } from '../../../decorators/middleware';
import { ApiIgnore } from '../../../decorators/models';
import { recordsOf, valueOf } from '../../../decorators/store';
import type { Route, RouteMiddleware } from '../../../scanner/route';
import type { SourceCatalog } from '../../../source/catalog';
import type { HandlerSource } from '../../../source/metadata';
import type { Answers, MiddlewareEntry, Reply, Thrown } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { isClass, type Class } from '../../../support/class';
import { partition } from '../../../support/lists';
import type { Build } from '../../core/build';
import {
  deliver,
  intendedStatus,
  type Delivery,
  type ErrorHandling,
  type ErrorOrigin,
} from './error-delivery';
import { isErrorStatus } from './statuses';

/** What the source shows that a route can answer, beside its result. */
export interface RouteAnswers {
  /** Whether the file tells what the handler sends by itself, as one of format 1 does not. */
  isComplete: boolean;
  /** What the app's error handlers send. */
  errorReplies: Reply[];
  errors: Delivery[];
  /** The statuses that `@throws` names. */
  stated: Thrown[];
  /** What the handler and its middleware send by themselves. */
  replies: Reply[];
  /** The middleware that counts for the route. */
  middleware: JoinedMiddleware[];
  interceptors: MiddlewareEntry[];
}

const NO_ANSWERS: RouteAnswers = {
  isComplete: false,
  errorReplies: [],
  errors: [],
  stated: [],
  replies: [],
  middleware: [],
  interceptors: [],
};
const MOST_TEXTS = 3;
const known = new WeakMap<Route, RouteAnswers>();

/** Works out a route's answers, and keeps them for `answersOf`. */
export function readAnswers(route: Route, source: SourceCatalog, build: Build): RouteAnswers {
  const handler = source.handlerOf(route)?.handler;
  const all = source.middlewareOf(route);
  // Global middleware often exempts paths, so it counts only when it is described.
  const middleware = all.filter(
    (each) =>
      each.entry.role !== 'after' &&
      each.entry.role !== 'interceptor' &&
      (each.on !== 'app' || isDescribed(each)) &&
      !isIgnored(each),
  );
  const errorReplies = all.flatMap(({ entry }) => entry.replies ?? []).filter(({ when }) => when);
  const handling = handlingOf(route, errorReplies, build);
  const delivered = ({ errors = [] }: Answers, origin: ErrorOrigin): Delivery[] =>
    errors.flatMap((error) => deliver(error, origin, handling));
  const answers = {
    isComplete: handler !== undefined && !handler.isBuilt && source.version !== 1,
    errorReplies,
    errors: [
      ...delivered(handler ?? {}, 'handler'),
      ...middleware.flatMap(({ entry }) => delivered(entry, originOf(entry, route))),
    ],
    stated: handler?.throws ?? [],
    replies: [handler, ...middleware.map(({ entry }) => entry)]
      .flatMap((each) => each?.replies ?? [])
      .filter(({ when }) => !when),
    middleware,
    interceptors: all.map(({ entry }) => entry).filter(({ role }) => role === 'interceptor'),
  };
  known.set(route, answers);
  return answers;
}

/** How a route's errors are handled, given what its error handlers are known to send. */
export function handlingOf(route: Route, replies: Reply[], { errorBody }: Build): ErrorHandling {
  return {
    route,
    replies,
    hasUnreadHandler: errorBody !== undefined || route.middleware.some(handlesErrors),
  };
}

/** The answers of a route whose operation is being built. Without the source, none is known. */
export function answersOf(route: Route): RouteAnswers {
  return known.get(route) ?? NO_ANSWERS;
}

/** Each error status once. Its description is what `@throws` says, or else the first messages of a 4xx. */
export function thrownOf({ errors, stated }: RouteAnswers): HandlerSource['throws'] {
  const said = errors
    .filter(({ status }) => isErrorStatus(status))
    .map(({ status, error }) => ({ status, texts: String(status).startsWith('4') ? error.texts : [] }));
  const all = [...stated.map(({ status }) => ({ status, texts: [] })), ...said];
  return partition(all, ({ status }) => status).map((same) => {
    const [{ status }] = same;
    const messages = [...new Set(same.flatMap(({ texts }) => texts))].slice(0, MOST_TEXTS).join('\n\n');
    return {
      status,
      description: stated.find((each) => each.status === status)?.text ?? (messages || undefined),
    };
  });
}

/** The statuses that a middleware means to refuse a request with. */
export function refusalsOf({ errors = [], replies = [] }: MiddlewareEntry): unknown[] {
  return [...errors.map(intendedStatus), ...replies.flatMap(({ statuses, when }) => (when ? [] : statuses))];
}

/** Whether decorators or `describeMiddleware` have had their say on a middleware. */
export function isDescribed({ candidates }: JoinedMiddleware): boolean {
  return candidates.some((use) => recordsOf(use as Class) ?? middlewareRecords(use).length > 0);
}

function isIgnored({ candidates }: JoinedMiddleware): boolean {
  return candidates.every((use) => valueOf(middlewareRecords(use), ApiIgnore));
}

function handlesErrors({ use }: RouteMiddleware): boolean {
  return (isClass(use) && 'error' in use.prototype) || (typeof use === 'function' && use.length === 4);
}

/** On Koa, a global class is left to itself as a function is. */
function originOf({ isClass: isMiddlewareClass, role }: MiddlewareEntry, { driver }: Route): ErrorOrigin {
  return isMiddlewareClass && (driver === 'express' || role !== 'global') ? 'middleware class' : 'elsewhere';
}
