import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isSurelyEmpty, returnedBody, saysNoResult } from '../responses/results';
import { canHaveBody, responseAt, successStatus } from '../responses/statuses';

/** Lists the statuses of the handler's result, with its type. An empty result that becomes an error is in `context.errors`. */
export const statusCodesReader: OperationBuilderPlugin = {
  name: 'status-codes',
  apply(context) {
    const { operation, route, schemaFor } = context;
    const status = successStatus(route);
    // A GET is there for its result, even if it sometimes has none.
    if (!isSurelyEmpty(context) && (route.method === 'get' || !saysNoResult(context))) {
      const response = responseAt(operation, status);
      if (canHaveBody(route, status) && !route.response.redirects)
        response.schema = schemaFor(returnedBody(context) ?? 'any');
    }
    listEmptyResults(context);
  },
};

function listEmptyResults({ operation, route, source }: OperationContext): void {
  const { redirects, onUndefined, onNull, status } = route.response;
  const isKoa = route.driver === 'koa';
  // On Express, a redirect overrides the status of an empty result.
  for (const empty of [onUndefined, onNull])
    if (empty && !empty.throws && (!redirects || isKoa)) responseAt(operation, empty.status);
  // With no result, Koa sends the status text.
  if (isKoa && onUndefined && !onUndefined.throws && canHaveBody(route, onUndefined.status))
    responseAt(operation, onUndefined.status).schema ??= { type: 'string' };
  // On Koa, `@HttpCode` holds for null too.
  if (source?.mayBeNull && !onNull && !redirects) responseAt(operation, isKoa ? (status ?? 204) : 204);
}
