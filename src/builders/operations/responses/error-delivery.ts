// Who answers an error, and with what status. Each rule here was seen on a running server.
import type { Route } from '../../../scanner/route';
import { STATUS_FIELDS, type Failure, type Reply, type Status } from '../../../source/format';

/** Where an error is raised. `routing-controllers` catches only what a handler or a middleware class throws. */
export type ErrorOrigin = 'handler' | 'middleware class' | 'elsewhere';

/** One way in which an error reaches the client. */
export interface Delivery {
  error: Failure;
  status: Status;
  /**
   * `default` is the default error handler on a route, and `default as text` the same on a middleware class.
   * `server` is Express's or Koa's last resort, and `unknown` an error handler that is not read.
   */
  by: Reply | 'default' | 'default as text' | 'server' | 'unknown';
}

/** How a route's errors are handled. */
export interface ErrorHandling {
  route: Route;
  /** What the app's error handlers send, as far as the source shows. */
  replies: Reply[];
  /** Whether the app has an error handler that is not read. */
  hasUnreadHandler: boolean;
}

/** The status that an error was given, in whichever property. */
export function intendedStatus(error: Failure): Status | undefined {
  return error.httpCode ?? error.status ?? error.statusCode;
}

/** Whether `routing-controllers` answers a handler's errors itself. */
export function hasDefaultHandler({ source }: Route): boolean {
  return source.options.defaultErrorHandler !== false;
}

/** What the client gets for an error. Nothing, for one that has no status and is no more than a crash. */
export function deliver(
  error: Failure,
  origin: ErrorOrigin,
  { route, replies, hasUnreadHandler }: ErrorHandling,
): Delivery[] {
  const intended = intendedStatus(error);
  const isCaught = hasDefaultHandler(route) && origin !== 'elsewhere' && !error.isPassed;
  if (!isCaught && replies.length > 0) return deliverByApp(error, replies);
  if (intended === undefined) return [];
  if (isCaught) {
    const status = route.driver === 'express' || error.isHttpError ? error.httpCode : undefined;
    return [{ error, status: status ?? 500, by: origin === 'handler' ? 'default' : 'default as text' }];
  }
  if (hasUnreadHandler || !hasDefaultHandler(route)) return [{ error, status: intended, by: 'unknown' }];
  return [{ error, status: error.status ?? error.statusCode ?? 500, by: 'server' }];
}

/** What the app's error handlers send with a status, for an error that the source does not show. */
export function repliesWith(status: Status, replies: Reply[]): Reply[] {
  const stated = replies.filter(({ statuses, statusFrom }) => statuses.includes(status) && !statusFrom);
  const general = replies.filter(({ statuses, statusFrom }) => statusFrom ?? statuses.includes('default'));
  return [...stated, ...general];
}

function deliverByApp(error: Failure, replies: Reply[]): Delivery[] {
  const intended = intendedStatus(error);
  const tested = replies.find(({ when = [] }) => when.some((name) => error.classes.includes(name)));
  if (!tested && intended === undefined) return [];
  const reached = replies.filter(({ when = [] }) =>
    tested ? String(when) === String(tested.when) : when.every((name) => name === 'Error'),
  );
  const own = reached.flatMap((by) => {
    const status = statusTakenBy(by, error);
    return status ? { error, status, by } : [];
  });
  if (own.length > 0) return own;
  if (reached.length === 0) return intended ? [{ error, status: intended, by: 'unknown' }] : [];
  const fixed = reached.flatMap((by) =>
    (by.statuses.length > 0 ? by.statuses : [200]).map((status) => ({ error, status, by })),
  );
  // Among branches that test what cannot be followed, the last resort is the one that is sure.
  const lastResort = fixed.filter(({ status }) => status === 500);
  return tested || lastResort.length === 0 ? fixed : lastResort;
}

/** The error's own status, if a reply sends it on. */
function statusTakenBy({ statuses, statusFrom = [] }: Reply, error: Failure): Status | undefined {
  const intended = intendedStatus(error);
  const read = statusFrom
    .flatMap((name) => STATUS_FIELDS.filter((key) => key === name))
    .map((key) => error[key]);
  const mayBeAny = statuses.includes('default') || statusFrom.length > read.length;
  return read.find(Boolean) ?? (intended && (mayBeAny || statuses.includes(intended)) ? intended : undefined);
}
