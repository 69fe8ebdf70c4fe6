import { formMediaType, JSON_TYPE } from '../../../model/media-types';
import { inlineParameters, isInBody } from '../../../model/operations';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isBody, isFile } from '../bound-params';

/** Says what the server's body parser takes. */
export const consumesReader: OperationBuilderPlugin = {
  name: 'consumes',
  supports: ({ operation }) => inlineParameters(operation).some(isInBody),
  apply({ operation, route }) {
    const parameters = inlineParameters(operation);
    if (parameters.find(isInBody)?.in === 'body') {
      operation.consumes ??= route.params.find(isBody)?.mediaTypes?.slice() ?? [
        route.json ? JSON_TYPE : 'text/plain',
      ];
    } else {
      const hasFile =
        route.params.some(isFile) ||
        parameters.some((parameter) => 'type' in parameter && parameter.type === 'file');
      operation.consumes ??= [formMediaType(hasFile)];
    }
  },
};
