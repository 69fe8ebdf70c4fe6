import type { Route } from '../../scanner/route';
import type { SourceCatalog } from '../../source/catalog';
import type { HandlerSource, SourceMiddleware } from '../../source/metadata';
import type { JoinedMiddleware } from '../../source/middleware-join';
import { handlerMetadata, sourceResponseContent } from '../../source/read-metadata';
import { requestMetadata } from '../../source/request-metadata';
import type { OperationError } from '../core/operation-error';
import { describeThrown } from './errors/describe';
import { intendedStatus } from './errors/values';
import { middlewareName } from './errors/warnings';
import { sentResponses, statusesOf, type RouteCode } from './responses/route-code';

/** The `source` of a route's context. */
export function sourceMetadata(
  route: Route,
  code: RouteCode,
  errors: readonly OperationError[],
  catalog: SourceCatalog,
): HandlerSource {
  return {
    ...handlerMetadata(route, catalog),
    throws: describeThrown(errors),
    responses: sentResponses(code).flatMap(({ response, sender }) =>
      statusesOf(response, route).map((status) => ({ status, sender, ...sourceResponseContent(response) })),
    ),
    middleware: code.middleware.map(sourceMiddleware),
    request: requestMetadata(route, catalog),
  };
}

function sourceMiddleware({ entry, candidates }: JoinedMiddleware): SourceMiddleware {
  const { raises = [], responses = [], isClass = false } = entry;
  const statuses = [
    ...raises.flatMap((error) => intendedStatus(error) ?? []),
    ...responses.flatMap((each) => each.statuses),
  ];
  return {
    name: middlewareName(entry),
    isClass,
    candidates,
    statuses: [...new Set(statuses)],
    isGuard: entry.isGuard ?? statuses.includes(401),
  };
}
