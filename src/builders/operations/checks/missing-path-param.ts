import { suggest } from '../../../support/wording';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isInPath } from '../parameters/bound-params';

/** Warns of a `@Param` that the path lacks. */
export const missingPathParamCheck: OperationBuilderPlugin = {
  name: 'missing-path-param',
  apply(context) {
    const { route, warn } = context;
    for (const { in: source, name } of route.params) {
      if (source !== 'path' || name === undefined || isInPath(context, name)) continue;
      const hint = suggest(
        name,
        route.pathParams.flatMap(({ key }) => key ?? []),
      );
      warn(
        `@Param('${name}') is not in the path, so the server responds with 400 to every request. Add ':${name}' to the path, or rename the parameter. ${hint}`,
        'missing-path-param',
      );
    }
  },
};
