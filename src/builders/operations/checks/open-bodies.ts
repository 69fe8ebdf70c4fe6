import { bodyParameterOf, inlineResponse } from '../../../model/operations';
import { isUnknown } from '../../../model/schema-kinds';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { declaredFor, describedParams, isBody } from '../parameters/bound-params';
import { declaresResponse } from '../responses/response-claims';
import { saysNoResult } from '../responses/results';
import { successStatus } from '../responses/statuses';

/** Reports bodies that no decorator or plugin gave a shape, before an envelope hides that. */
export const openBodiesCheck: OperationBuilderPlugin = {
  name: 'open-bodies',
  order: PluginOrder.ENVELOPE - 1,
  supports: ({ route, source }) => route.hasTypeMetadata || source !== undefined,
  apply(context) {
    const { operation, route, warn } = context;
    const response = inlineResponse(operation, successStatus(route));
    if (isUnknown(response?.schema) && !declaresResponse(context) && !saysNoResult(context))
      warn(`${route.method} ${route.path}`, 'unknown-response');

    const body = bodyParameterOf(operation);
    if (isUnknown(body?.schema) && !declaresBody(context)) {
      warn(
        "The request body's type is not reflected, so it is left open. Use a class, @ApiJsonObject, or @ApiParam({ type }) with 'any' if it is meant.",
        'unknown-type',
      );
    }
  },
};

function declaresBody(context: OperationContext): boolean {
  return describedParams(context)
    .filter(isBody)
    .every((param) => givesType(declaredFor(context, param)));
}
