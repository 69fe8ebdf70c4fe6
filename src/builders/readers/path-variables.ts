import { plus } from '../../model/lists';
import type { SimpleParameter } from '../../model/swagger';
import type { OperationBuilderPlugin } from '../plugins';

/** Declares every variable of the path as text, whether or not the handler reads it. */
export const pathVariablesReader: OperationBuilderPlugin = {
  name: 'path-variables',
  apply({ operation, route }) {
    // Always there for plugins to add to; an empty list is dropped afterwards.
    operation.parameters ??= [];
    route.pathParams.forEach(({ name, pattern, wildcard }) => {
      const parameter: SimpleParameter = { name, in: 'path', required: true, type: 'string' };
      if (pattern) parameter.pattern = pattern;
      if (wildcard) Object.assign(parameter, { description: 'May contain slashes.', 'x-wildcard': true });
      operation.parameters = plus(operation.parameters, parameter);
    });
  },
};
