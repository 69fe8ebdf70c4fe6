import { formMediaType } from '../../../model/media-types';
import { inlineParameters, isInBody } from '../../../model/operations';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isFile } from '../parameters/bound-params';
import { bodyMediaTypes } from '../media-types';

/** Sets `consumes` to the media types that the server's body parser accepts. */
export const consumesReader: OperationBuilderPlugin = {
  name: 'consumes',
  supports: ({ operation }) => operation.parameters?.some((each) => 'in' in each && isInBody(each)) === true,
  apply(context) {
    const { operation, route } = context;
    const parameters = inlineParameters(operation);
    const body = parameters.find(isInBody);
    if (body?.in === 'body') {
      operation.consumes ??= bodyMediaTypes(body.schema, context);
    } else {
      const hasFile =
        route.params.some(isFile) ||
        parameters.some((parameter) => 'type' in parameter && parameter.type === 'file');
      operation.consumes ??= [formMediaType(hasFile)];
    }
  },
};
