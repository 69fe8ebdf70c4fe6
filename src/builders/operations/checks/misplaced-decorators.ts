import { ApiJsonObject, ApiParam } from '../../../decorators/requests';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { methodRecords } from '../route-annotations';

/** Reports `@ApiParam` or `@ApiJsonObject` on a parameter that it cannot describe. */
export const misplacedDecoratorsCheck: OperationBuilderPlugin = {
  name: 'misplaced-decorators',
  // An inherited route has lost its parameters, which has its own warning.
  supports: ({ route }) =>
    route.declaredBy === route.controller && methodRecords(route).some(({ index }) => index !== undefined),
  apply({ route, fail }) {
    for (const { decorator, index } of methodRecords(route)) {
      if (index === undefined) continue;
      const source = route.params.find((param) => param.index === index)?.in ?? 'other';
      if (decorator === ApiJsonObject && source !== 'body') {
        fail(
          `@ApiJsonObject is on argument ${index + 1}, which is not the body. Move it to the @Body() parameter or the method.`,
          'misplaced-decorator',
        );
      } else if (decorator === ApiParam && ['user', 'exchange', 'other'].includes(source)) {
        fail(
          `@ApiParam is on argument ${index + 1}, which is bound to no part of the request. Put @ApiImplicitParam({ name, in }) on the method.`,
          'misplaced-decorator',
        );
      }
    }
  },
};
