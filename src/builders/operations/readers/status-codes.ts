import type { OperationBuilderPlugin } from '../../core/plugins';
import { isSurelyEmpty, returnedBody, showsResult } from '../results';
import { canHaveBody, isSuccess, responseAt, successStatus } from '../statuses';

/** Lists the statuses that the route's decorators make the server send, with the type of its result. */
export const statusCodesReader: OperationBuilderPlugin = {
  name: 'status-codes',
  apply(context) {
    const { operation, route, schemaFor } = context;
    const { redirects, onUndefined, onNull } = route.response;
    const status = successStatus(route);

    // `@OnUndefined(204)` on a handler that shows no result is how one says that it has none.
    const saysNoResult =
      !route.response.status && !redirects && onUndefined?.onMethod && isSuccess(onUndefined.status);
    if (!isSurelyEmpty(context) && !(saysNoResult && !showsResult(context))) {
      const response = responseAt(operation, status);
      if (canHaveBody(route, status) && !redirects)
        response.schema = schemaFor(returnedBody(context) ?? 'any');
    }
    // A redirect overrides a status that was set, but not an error that was thrown.
    if (onUndefined && (!redirects || onUndefined.throws)) responseAt(operation, onUndefined.status);
    if (onNull && (!redirects || onNull.throws)) responseAt(operation, onNull.status);
  },
};
