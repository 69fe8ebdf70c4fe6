import { placeOf } from '../../../scanner/route';
import { show } from '../../../support/wording';
import type { Build } from '../../core/build';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Names an operation by the option `operationId`, or else `Controller.method`, which no other route can change. */
export function operationIdReader(build: () => Build): OperationBuilderPlugin {
  return {
    name: 'operation-id',
    apply({ operation, route, fail }) {
      const { operationIdOf, report } = build();
      const place = placeOf(route);
      if (!operationIdOf) {
        operation.operationId ??= place;
        return;
      }
      const result = report.attempt('invalid-option', place, 'The option operationId', () => ({
        id: operationIdOf(route) as unknown,
      }));
      if (!result) return;
      if (typeof result.id === 'string' && result.id.trim() !== '') {
        operation.operationId ??= result.id;
        return;
      }
      const message = `The option operationId returned ${show(result.id)} for ${route.method.toUpperCase()} ${route.path}. Return a string that is not empty, such as route.handlerName.`;
      fail(message, 'invalid-option');
    },
  };
}
