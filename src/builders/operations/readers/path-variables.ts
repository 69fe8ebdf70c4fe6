import type { SimpleParameter } from '../../../model/swagger';
import type { PathParam } from '../../../scanner/route';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { inUnicodeMode } from '../../schemas/patterns';

/** Declares every variable of the path as text, whether or not the handler reads it. */
export const pathVariablesReader: OperationBuilderPlugin = {
  name: 'path-variables',
  apply({ operation, route }) {
    // The list always exists, so that plugins can add to it. An empty one is dropped afterwards.
    const variables = Array.from(route.pathParams, toParameter);
    operation.parameters = operation.parameters?.concat(variables) ?? variables;
  },
};

function toParameter({ name, pattern, wildcard }: PathParam): SimpleParameter {
  const parameter: SimpleParameter = { name, in: 'path', required: true, type: 'string' };
  const portable = pattern && inUnicodeMode(pattern);
  if (portable) parameter.pattern = portable;
  if (wildcard) Object.assign(parameter, { description: 'May contain slashes.', 'x-wildcard': true });
  return parameter;
}
