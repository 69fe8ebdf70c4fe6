import type { RouteParam } from '../../../scanner/route';
import { suggest } from '../../../support/wording';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isInPath } from '../parameters/bound-params';

/** Warns of a `@Param` that the path lacks. */
export const missingPathParamCheck: OperationBuilderPlugin = {
  name: 'missing-path-param',
  apply(context) {
    const { route, warn } = context;
    const isMissing = ({ in: source, name }: RouteParam): boolean =>
      source === 'path' && name !== undefined && !isInPath(context, name);
    for (const { name = '' } of route.params.filter(isMissing)) {
      const hint = suggest(
        name,
        route.pathParams.flatMap(({ key }) => key ?? []),
      );
      warn(
        `@Param('${name}') is not in the path, so the server answers 400 to every request. Add ':${name}' to the path, or rename the parameter. ${hint}`,
        'missing-path-param',
      );
    }
  },
};
