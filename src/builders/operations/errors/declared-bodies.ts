// The bodies of error statuses that a decorator or plugin declares, for errors that the source does not show.
import { ApiResponse } from '../../../decorators/responses';
import { listResponses } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import { STATUS_FIELDS, type ErrorBranch } from '../../../source/format';
import { compact } from '../../../support/json';
import type { Build } from '../../core/build';
import type { ResponseBody } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { giveBodies } from '../responses/bodies';
import { takesHttpContext } from '../responses/results';
import { isErrorStatus, isStatusOfResult, toStatus, type Status } from '../responses/statuses';
import { raisedInRoute } from './collect';
import { bodiesOfBranch, statedBodies } from './error-bodies';
import { errorHandlingOf } from './error-handlers';
import { libraryBranches } from './library-branches';
import { branchStatuses, routeError } from './route';
import { ErrorValue } from './values';

/** An error of which only the status is known. */
class AnyError extends ErrorValue {
  constructor(status: Status) {
    const isFixed = typeof status === 'number';
    const fields = Object.fromEntries(isFixed ? STATUS_FIELDS.map((key) => [key, status]) : []);
    super({ classes: [], fields, computedFields: [...STATUS_FIELDS], isOpen: true });
  }

  override isInstanceOf(): undefined {
    return undefined;
  }
}

/** What the app's error handlers can send with a status that no listed error has; undefined if that is not known. */
export function bodiesOfStatus(
  status: Status,
  context: OperationContext,
  build: Build,
): ResponseBody[] | undefined {
  const { handlers, hasDefaultHandler } = errorHandlingOf(context.route, build);
  const branches = hasDefaultHandler ? [] : handlers.flatMap((handler) => handler.branches ?? []);
  return bodiesWith(status, branches, context, build) ?? statedBodies(undefined, context, build);
}

/** Any code can throw an error that the source does not show. */
const CRASH = raisedInRoute({ classes: ['Error'], fields: {}, computedFields: ['message'] }, 'handler');

/** What the app's error handlers send with 500 for a crash. A 500 that is listed for another cause has that body too. */
export function crashBodies(context: OperationContext, build: Build): ResponseBody[] {
  const routed = routeError({ ...CRASH, intended: 500 }, errorHandlingOf(context.route, build));
  return routed.flatMap(({ status, sentBy }) =>
    status === 500 && typeof sentBy === 'object' ? bodiesOfBranch(sentBy, context, build) : [],
  );
}

/** What the branches for libraries' errors send with a status that the route declares. */
export function libraryBodies(status: Status, context: OperationContext, build: Build): ResponseBody[] {
  const { source } = build;
  const isDeclared =
    context.errors.some((error) => error.status === status && error.origin === 'throws-tag') ||
    context.findAllAnnotations(ApiResponse).some((use) => String(use.status) === String(status));
  if (!source || !isDeclared) return [];
  const { handlers, hasDefaultHandler } = errorHandlingOf(context.route, build);
  const branches = hasDefaultHandler ? [] : handlers.flatMap((handler) => libraryBranches(handler, source));
  const found = branches.filter((each) => each.status === status).map(({ branch }) => branch);
  return bodiesWith(status, found, context, build) ?? [];
}

function bodiesWith(
  status: Status,
  branches: ErrorBranch[],
  context: OperationContext,
  build: Build,
): ResponseBody[] | undefined {
  const wanted = typeof status === 'number' ? status : 'default';
  const error = new AnyError(status);
  const sending = branches.filter(
    (branch) => branch.response && branchStatuses(branch, error).includes(wanted),
  );
  return sending.length > 0 ? sending.flatMap((branch) => bodiesOfBranch(branch, context, build)) : undefined;
}

/** Outside JSON, the default error handler sends an error's bare message, whatever object was declared for it. */
export function replaceDeclaredObjects(context: OperationContext): void {
  const { operation, route, contentOf } = context;
  // A handler that has the response may send the object itself, and so may a middleware.
  if (takesHttpContext(route)) return;
  const sentAsDeclared = [
    ...context.findAllAnnotations(ApiResponse).filter((use) => use.contentType),
    ...context.findAllAnnotations(ApiResponse, 'middleware'),
  ];
  for (const [code, response] of listResponses<Response>(operation.responses)) {
    const status = toStatus(code);
    if (!isErrorStatus(status) || isStatusOfResult(route, status)) continue;
    if (!response.schema || contentOf(response.schema).type !== 'object') continue;
    if (sentAsDeclared.some((use) => String(use.status) === code)) continue;
    const bare = compact({ description: response.description, headers: response.headers });
    giveBodies(status, bare, [{ schema: { type: 'string' } }], context);
  }
}
