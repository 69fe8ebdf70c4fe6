import { ApiImplicitParam } from '../../../decorators/requests';
import { parameterKey } from '../../../model/operations';
import { partition } from '../../../support/lists';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { addDefaultParameter } from '../parameters/default-parameter';

/** Reads `ApiImplicitParam`. A controller's and a middleware's apply where the method says nothing of that parameter. */
export const implicitParametersReader: OperationBuilderPlugin = {
  name: 'implicit-parameters',
  supports: ({ findAllAnnotations }) => findAllAnnotations(ApiImplicitParam).length > 0,
  apply(context) {
    const { route, findAllAnnotations, addParameter, fail } = context;
    // Sorted, so that the order of the decorators does not show in the document.
    const own = findAllAnnotations(ApiImplicitParam, 'method').sort((a, b) =>
      parameterKey(a) < parameterKey(b) ? -1 : 1,
    );
    for (const uses of partition(own, parameterKey)) {
      const options = mergeOptions(uses, ApiImplicitParam, fail) ?? uses[0];
      if (options.in !== 'path' || !route.absentPathParams.includes(options.name)) addParameter(options);
    }
    for (const on of ['controller', 'middleware'] as const)
      for (const options of findAllAnnotations(ApiImplicitParam, on))
        addDefaultParameter(context, options, own);
  },
};
