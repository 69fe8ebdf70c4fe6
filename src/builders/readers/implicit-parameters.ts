import { ApiImplicitParam, type ApiImplicitParamOptions } from '../../decorators/requests';
import { partition } from '../../model/lists';
import { isInBody, parameterKey } from '../../model/operations';
import { follow } from '../../model/pointer';
import type { CookieParameter, Parameter } from '../../model/swagger';
import { mergeOptions } from '../checks/merge-options';
import type { OperationBuilderPlugin, OperationContext } from '../plugins';
import { isInPath } from './bound-params';

/** Reads `ApiImplicitParam`. A controller's apply where the method says nothing of that parameter. */
export const implicitParametersReader: OperationBuilderPlugin = {
  name: 'implicit-parameters',
  supports: ({ findAnnotation, findControllerAnnotation }) =>
    Boolean(findAnnotation(ApiImplicitParam) ?? findControllerAnnotation(ApiImplicitParam)),
  apply(context) {
    const { route, findAllAnnotations, addParameter, fail } = context;
    // Sorted, so that the order of the decorators does not show in the document.
    const own = findAllAnnotations(ApiImplicitParam, 'method').sort((a, b) =>
      parameterKey(a) < parameterKey(b) ? -1 : 1,
    );
    for (const uses of partition(own, parameterKey)) {
      const options = mergeOptions(uses, ApiImplicitParam, fail) as ApiImplicitParamOptions;
      if (options.in !== 'path' || !route.absentPathParams.includes(options.name)) addParameter(options);
    }
    for (const options of findAllAnnotations(ApiImplicitParam, 'controller'))
      addDefaultParameter(context, options, own);
  },
};

/** Adds a parameter that is meant for many routes, where it fits and the route has not described it. */
export function addDefaultParameter(
  context: OperationContext,
  options: ApiImplicitParamOptions,
  described: readonly ApiImplicitParamOptions[],
): void {
  const { operation, route } = context;
  const key = parameterKey(options);
  if (options.in === 'path') {
    const bound = route.params.filter((param) => param.in === 'path' && param.name === options.name);
    const isFree = bound.length === 0 && !described.some((each) => parameterKey(each) === key);
    if (isFree && isInPath(context, options.name)) context.addParameter(options);
    return;
  }
  const present = [...(operation.parameters ?? []), ...(operation['x-cookies'] ?? [])];
  const isTaken = present.some((entry) => {
    const other = follow<Parameter | CookieParameter>(context.base, entry);
    if (!other) return false;
    return (
      parameterKey(other) === key ||
      (isInBody(options) && isInBody(other) && (other.in === 'body' || options.in === 'body'))
    );
  });
  if (!isTaken) context.addParameter(options);
}
