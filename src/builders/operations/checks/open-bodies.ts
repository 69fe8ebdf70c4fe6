import type { BodyParameter, Parameter, Response } from '../../../model/swagger';
import { findBy } from '../../../support/lists';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../../core/plugins';
import { isUnknown } from '../../schemas/content';
import { givesType } from '../../schemas/property-options';
import { declaredFor, isBody, paramsWhere } from '../bound-params';
import { collectClaims, isTyped } from '../response-claims';
import { successStatus } from '../statuses';

/** Reports bodies that no decorator or plugin gave a shape, before an envelope hides that. */
export const openBodiesCheck: OperationBuilderPlugin = {
  name: 'open-bodies',
  order: PluginOrder.ENVELOPE - 1,
  supports: ({ route }) => route.hasTypeMetadata,
  apply(context) {
    const { operation, route, warn } = context;
    const response = operation.responses[successStatus(route)] as Response | undefined;
    if (isUnknown(response?.schema) && !declaresResponse(context))
      warn(`${route.method} ${route.path}`, 'unknown-response');

    const body = findBy(operation.parameters as Parameter[] | undefined, 'in', 'body') as
      BodyParameter | undefined;
    if (isUnknown(body?.schema) && !declaresBody(context)) {
      warn(
        "The request body's type is not reflected, so it is left open. Use a class, @ApiJsonObject, or @ApiParam({ type }) with 'any' if it is meant.",
        'unknown-type',
      );
    }
  },
};

function declaresBody(context: OperationContext): boolean {
  return paramsWhere(context, isBody).every((param) => givesType(declaredFor(context, param)));
}

function declaresResponse(context: OperationContext): boolean {
  const claims = findBy(collectClaims(context), 'status', successStatus(context.route));
  return (
    claims !== undefined &&
    (claims.inline !== undefined || [...claims.responses, ...claims.defaults].some(isTyped))
  );
}
