import { placeOf } from '../../../scanner/route';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Names an operation `Controller.method`, which no other route can change. */
export const operationIdReader: OperationBuilderPlugin = {
  name: 'operation-id',
  apply({ operation, route }) {
    operation.operationId ??= placeOf(route);
  },
};
