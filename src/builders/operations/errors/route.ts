// Step 2: passes an error through the route's error handlers. Each rule here was seen on a running server.
import { frameworkClass } from '../../../source/expressions';
import type { ErrorBranch, MiddlewareEntry, RaisedError, SourceStatus } from '../../../source/format';
import { mapValues, setOwn } from '../../../support/json';
import type { CollectedError } from './collected-error';
import type { ErrorHandling } from './error-handlers';
import { evaluate } from './evaluate';
import {
  ANY,
  ErrorValue,
  intendedStatus,
  isTruthy,
  statusesIn,
  type EvaluatedObject,
  type Evaluated,
} from './values';

/** One way in which an error reaches the client. */
export interface RoutedError {
  /** The error that is sent, which an error handler may have put in the place of the one that was raised. */
  collected: CollectedError;
  status: SourceStatus;
  /** A branch of the app's error handler, the default error handler, Express or Koa itself, or a handler that was not read. */
  sentBy: ErrorBranch | 'default handler' | 'server' | 'unknown';
  /** Whether the error only may take this branch, while it is sure to reach another otherwise. */
  isDoubtful?: boolean;
}

/** What the client gets for an error. An error with neither status nor code that ends as a 500 is a crash, and is left out. */
export function routeError(collected: CollectedError, handling: ErrorHandling): RoutedError[] {
  const routed =
    handling.hasDefaultHandler && collected.caughtFrom
      ? [byDefaultHandler(collected, handling)]
      : byHandlers(collected, handlersAround(collected, handling), handling);
  return routed.filter((each) => !isCrash(each));
}

/** The error as an error handler sees it. */
export function valueOf({ error, computed }: CollectedError): ErrorValue {
  return new ErrorValue(error, computed);
}

/** The statuses that a branch sends an error with. A value that is no status makes the server fail. */
export function branchStatuses({ response }: ErrorBranch, error: ErrorValue): SourceStatus[] {
  return response?.status ? statusesOr500(evaluate(response.status, error)) : [200];
}

function statusesOr500(value: Evaluated): [SourceStatus, ...SourceStatus[]] {
  const [first = 500, ...others] = statusesIn(value);
  return [first, ...others];
}

function isCrash({ collected: { intended, error, origin }, status, sentBy }: RoutedError): boolean {
  if (status !== 500) return false;
  const isMeant = intended !== undefined || error.fields.code !== undefined || origin === 'throws-tag';
  const isTestedFor = typeof sentBy === 'object' && (sentBy.testedClass ?? 'Error') !== 'Error';
  return !isMeant && !isTestedFor;
}

function byDefaultHandler(collected: CollectedError, { route }: ErrorHandling): RoutedError {
  const readsStatus =
    route.driver === 'express' || collected.error.classes.includes(frameworkClass('HttpError'));
  const [status] = statusesOr500(readsStatus ? valueOf(collected).get('httpCode') : undefined);
  return { collected, status, sentBy: 'default handler' };
}

function handlersAround(
  { middleware }: CollectedError,
  { handlers, nesting }: ErrorHandling,
): MiddlewareEntry[] {
  const depth = middleware ? nesting.indexOf(middleware.entry) : -1;
  return depth < 0 ? handlers : handlers.filter((handler) => nesting.indexOf(handler) > depth);
}

function byHandlers(
  collected: CollectedError,
  handlers: MiddlewareEntry[],
  handling: ErrorHandling,
): RoutedError[] {
  const [handler, ...later] = handlers;
  if (!handler) return handling.hasUnreadHandler ? byUnreadHandler(collected) : [byServer(collected)];
  const error = valueOf(collected);
  const follow = (branch: ErrorBranch): RoutedError[] => {
    if (branch.response)
      return branchStatuses(branch, error).map((status) => ({ collected, status, sentBy: branch }));
    const passed = branch.raises?.map((raised) => replacementOf(collected, raised));
    return (passed ?? [collected]).flatMap((each) => byHandlers(each, later, handling));
  };

  const possible: RoutedError[] = [];
  for (const branch of handler.branches ?? []) {
    const holds = branch.when ? isTruthy(evaluate(branch.when, error)) : true;
    if (holds) return [...follow(branch), ...possible.map((each) => ({ ...each, isDoubtful: true }))];
    if (holds === undefined) possible.push(...follow(branch));
  }
  if (possible.length > 0) return possible;
  return byHandlers(
    collected,
    later,
    handler.isPartlyKnown ? { ...handling, hasUnreadHandler: true } : handling,
  );
}

/** The error that a handler raises in place of the one that it got, with the fields that it takes from that one. */
function replacementOf(original: CollectedError, raised: RaisedError): CollectedError {
  const { origin, summary, isPlaceholder } = original;
  const derived = mapValues(raised.derivedFields ?? {}, (field) => evaluate(field, valueOf(original)));
  const error = { ...raised, fields: { ...raised.fields } };
  const computed: EvaluatedObject = {};
  for (const [key, value] of Object.entries(derived)) {
    if (typeof value === 'object' && value !== null) {
      if (value !== ANY) setOwn(computed, key, value);
      continue;
    }
    if (value !== undefined) setOwn(error.fields, key, value);
    error.computedFields = error.computedFields?.filter((each) => each !== key);
  }
  return { error, origin, summary, isPlaceholder, computed, intended: intendedStatus(error) };
}

/** A handler that was not read is taken to keep the error's status. */
function byUnreadHandler(collected: CollectedError): RoutedError[] {
  return [{ collected, status: collected.intended ?? 500, sentBy: 'unknown' }];
}

/** The last resort of Express and Koa reads `status` and `statusCode`. */
function byServer(collected: CollectedError): RoutedError {
  const error = valueOf(collected);
  const [status] = statusesOr500(error.get('status') ?? error.get('statusCode'));
  return { collected, status, sentBy: 'server' };
}
