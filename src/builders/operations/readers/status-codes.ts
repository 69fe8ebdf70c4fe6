import type { OperationBuilderPlugin } from '../../core/plugins';
import { isSurelyEmpty, returnedBody, saysNoResult } from '../responses/results';
import { canHaveBody, responseAt, successStatus } from '../responses/statuses';

/** Lists the statuses that the route's decorators make the server send, with the type of its result. */
export const statusCodesReader: OperationBuilderPlugin = {
  name: 'status-codes',
  apply(context) {
    const { operation, route, schemaFor } = context;
    const { redirects, onUndefined, onNull } = route.response;
    const status = successStatus(route);

    // A GET is there for its result, even if it sometimes has none.
    if (!isSurelyEmpty(context) && (route.method === 'get' || !saysNoResult(context))) {
      const response = responseAt(operation, status);
      if (canHaveBody(route, status) && !redirects)
        response.schema = schemaFor(returnedBody(context) ?? 'any');
    }
    for (const empty of [onUndefined, onNull]) {
      // On Express a redirect overrides a status that was set, but no error; on Koa it is the other way round.
      if (empty && (!redirects || empty.throws === (route.driver === 'express')))
        responseAt(operation, empty.status);
    }
    // With no result Koa sends the words of the status.
    if (
      route.driver === 'koa' &&
      onUndefined &&
      !onUndefined.throws &&
      canHaveBody(route, onUndefined.status)
    ) {
      responseAt(operation, onUndefined.status).schema ??= { type: 'string' };
    }
  },
};
