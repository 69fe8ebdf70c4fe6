import type { OperationBuilderPlugin } from '../../core/plugins';
import { holdsExchange } from '../responses/results';
import { responseAt } from '../responses/statuses';

/** Lists the statuses that the source shows: those of an empty result, and those that are thrown. */
export const sourceStatusesReader: OperationBuilderPlugin = {
  name: 'source-statuses',
  apply({ operation, route, source }) {
    if (!source) return;
    const { onUndefined, onNull, redirects, rendersTemplate } = route.response;
    const answersItself = !source.result && holdsExchange(route);
    if (source.mayBeUndefined && !onUndefined && !redirects && !rendersTemplate && !answersItself)
      responseAt(operation, 404);
    // On Koa `@HttpCode` holds for null too.
    const nullStatus = route.driver === 'koa' ? (route.response.status ?? 204) : 204;
    if (source.mayBeNull && !onNull && !redirects) responseAt(operation, nullStatus);
    for (const { status, description } of source.throws) {
      const response = responseAt(operation, status);
      response.description = description ?? response.description;
    }
  },
};
