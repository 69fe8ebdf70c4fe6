import { inlineResponse } from '../../../model/operations';
import { itemsOf } from '../../../model/schema-kinds';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isModelClass } from '../../schemas/reflected';
import { takesHttpContext } from '../responses/results';
import { successStatus } from '../responses/statuses';

/** Warns of a declared plain object under `strategy: 'excludeAll'`, which has no `@Expose` and is sent as `{}`. */
export const emptiedResultCheck: OperationBuilderPlugin = {
  name: 'emptied-result',
  supports: ({ route }) => route.response.usage.transform?.strategy === 'excludeAll' && !route.isIntercepted,
  apply({ operation, route, source, contentOf, modelOf, warn }) {
    const body = inlineResponse(operation, successStatus(route))?.schema;
    if (!body || takesHttpContext(route)) return;
    const schema = itemsOf(body) ?? body;
    const isDeclaredPlain =
      contentOf(schema).properties !== undefined && !modelOf(schema.allOf?.[0] ?? schema);
    // If the handler returns an instance, a declared plain shape only describes it, and nothing is emptied.
    const isInstance =
      isModelClass(route.returnType) || (source?.result?.model !== undefined && !source.literalResult);
    if (isInstance || !isDeclaredPlain) return;
    const message =
      "The result is a plain object, which has no @Expose, so under strategy: 'excludeAll' the server sends {}. Return an instance, or add { transformResponse: false } to the route's decorator.";
    warn(message, 'emptied-result');
  },
};
