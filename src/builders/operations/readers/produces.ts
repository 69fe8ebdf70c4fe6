import { listResponses } from '../../../model/operations';
import { ownMediaTypesOf } from '../../../model/overlay';
import type { Response } from '../../../model/swagger';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { addProduced, responseMediaTypes } from '../media-types';

/** Says what the server sends each body as. Where `produces` is stated, only a response's own type adds to it. */
export const producesReader: OperationBuilderPlugin = {
  name: 'produces',
  apply(context) {
    const { operation } = context;
    const isStated = operation.produces !== undefined;
    for (const [, response] of listResponses<Response>(operation.responses)) {
      addProduced(
        operation,
        isStated ? (ownMediaTypesOf(response) ?? []) : responseMediaTypes(response, context),
      );
    }
  },
};
