import { bodyParameterOf, inlineResponse } from '../../../model/operations';
import { isUnknown } from '../../../model/schema-kinds';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { declaredFor, describedParams, isBody } from '../parameters/bound-params';
import { declaresResponse } from '../responses/declarations';
import { saysNoResult } from '../responses/results';
import { successStatus, type Status } from '../responses/statuses';

/** Reports bodies that no decorator or plugin gave a shape, before an envelope hides that. */
export const openBodiesCheck: OperationBuilderPlugin = {
  name: 'open-bodies',
  order: PluginOrder.ENVELOPE - 1,
  supports: ({ route, source }) => route.hasTypeMetadata || source !== undefined,
  apply(context) {
    const { operation, route, source, warn } = context;
    const isOpenAt = (status: Status): boolean =>
      isUnknown(inlineResponse(operation, status)?.schema) && !declaresResponse(context, status);
    // Responses that the code sends by itself have a later warning code, which `strict: true` does not fail on.
    const own = (source?.responses ?? []).map(({ status }) => status);
    if (
      isOpenAt(successStatus(route)) &&
      !saysNoResult(context) &&
      (source?.result || !(own.includes(successStatus(route)) || (source?.hasCode && route.isIntercepted)))
    )
      warn(`${route.method} ${route.path}`, 'unknown-response');
    else if (own.some(isOpenAt)) {
      const message = `The source does not show the type of the body that is sent with ${own.find(isOpenAt)}, so it is left open. Give the value a type, or declare it with @ApiResponse({ status, type }).`;
      warn(message, 'unknown-reply');
    }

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
  return describedParams(context, isBody).every((param) => givesType(declaredFor(context, param)));
}
