import type { ApiImplicitParamOptions } from '../../../decorators/requests';
import { isInBody, parameterKey } from '../../../model/operations';
import { follow } from '../../../model/references';
import type { CookieParameter, Parameter } from '../../../model/swagger';
import type { OperationContext } from '../../core/plugins';
import { isInPath } from './bound-params';

/** Adds a global, controller or middleware parameter, if it fits the route and the route does not describe it itself. */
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
