import { inlineResponse } from '../../../model/operations';
import type { Operation } from '../../../model/swagger';
import type { SourceCatalog } from '../../../source/catalog';
import type { MiddlewareEntry } from '../../../source/format';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isCovered } from '../responses/envelopes';
import { declaresResponse } from '../responses/response-claims';
import { successStatus } from '../responses/statuses';

/** Warns, once for each, of an interceptor that changes a result which no envelope, decorator or plugin then describes. */
export function interceptorChecks(catalog: SourceCatalog): OperationBuilderPlugin[] {
  const reported = new Set<MiddlewareEntry>();
  const inferred = new WeakMap<Operation, string | undefined>();
  const changing = ({ route }: OperationContext): MiddlewareEntry[] =>
    catalog
      .middlewareOf(route)
      .map(({ entry }) => entry)
      .filter((each) => each.changesResult && !reported.has(each));
  const supports = (context: OperationContext): boolean =>
    context.source?.result !== undefined && changing(context).length > 0;
  const successOf = ({ operation, route }: OperationContext): string | undefined =>
    JSON.stringify(inlineResponse(operation, successStatus(route))?.schema);
  return [
    {
      name: 'result-before-plugins',
      supports,
      apply: (context) => void inferred.set(context.operation, successOf(context)),
    },
    {
      name: 'undescribed-interceptor',
      order: Number.MAX_VALUE,
      supports,
      apply(context) {
        const { operation, warn } = context;
        const before = inferred.get(operation);
        if (!before || before !== successOf(context) || isCovered(operation) || declaresResponse(context))
          return;
        for (const entry of changing(context)) {
          reported.add(entry);
          warn(
            `The interceptor ${entry.label ?? entry.name} returns something other than the result, which the document shows as the handler gives it. Describe it with responseEnvelope({ model, point }), a plugin or @ApiResponse({ type }).`,
            'undescribed-interceptor',
          );
        }
      },
    },
  ];
}
