import type { OperationBuilderPlugin } from '../../core/plugins';
import { canHaveBody, isSuccess, reflectedBody, responseAt, successStatus } from '../statuses';

/** Lists the statuses that the route's decorators make the server send, with the reflected return type. */
export const statusCodesReader: OperationBuilderPlugin = {
  name: 'status-codes',
  apply({ operation, route, schemaFor }) {
    const { redirects, onUndefined, onNull } = route.response;
    const status = successStatus(route);
    const type = reflectedBody(route);
    // `@OnUndefined(204)` on a handler that shows no result is how one says that it has none.
    const neverReturns =
      !type && !route.response.status && !redirects && onUndefined?.onMethod && isSuccess(onUndefined.status);
    if (!neverReturns) {
      const response = responseAt(operation, status);
      if (canHaveBody(route, status) && !redirects) response.schema = schemaFor(type ?? 'any');
    }
    // A redirect overrides a status that was set, but not an error that was thrown.
    if (onUndefined && (!redirects || onUndefined.throws)) responseAt(operation, onUndefined.status);
    if (onNull && (!redirects || onNull.throws)) responseAt(operation, onNull.status);
  },
};
