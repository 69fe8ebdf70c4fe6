import type { OperationBuilderPlugin } from '../../core/plugins';
import { holdsExchange } from '../responses/results';
import { answersOf } from '../responses/route-answers';
import { responseAt } from '../responses/statuses';

/** Lists the statuses that the source shows: those of an empty result, and those that are thrown. */
export const sourceStatusesReader: OperationBuilderPlugin = {
  name: 'source-statuses',
  apply({ operation, route, source }) {
    if (!source) return;
    const { onUndefined, onNull, redirects, rendersTemplate } = route.response;
    // A file of format 1 does not tell what such a handler sends.
    const answersItself = !source.result && holdsExchange(route) && !answersOf(route).isComplete;
    if (source.mayBeUndefined && !onUndefined && !redirects && !rendersTemplate && !answersItself)
      responseAt(operation, 404);
    // On Koa `@HttpCode` holds for null too.
    const nullStatus = route.driver === 'koa' ? (route.response.status ?? 204) : 204;
    if (source.mayBeNull && !onNull && !redirects) responseAt(operation, nullStatus);
    for (const { status, description } of source.throws) {
      const response = responseAt(operation, status);
      response.description = description ?? response.description;
    }
    const { errors, replies } = answersOf(route);
    for (const { status } of errors) responseAt(operation, status);
    // A handler that only throws, and gives its errors no status.
    if (Object.keys(operation.responses).length + replies.length === 0) responseAt(operation, 500);
  },
};
