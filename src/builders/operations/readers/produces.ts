import { listResponses } from '../../../model/operations';
import { ownMediaTypesOf } from '../../../model/overlay';
import type { Response } from '../../../model/swagger';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { addProduced, responseMediaTypes } from '../media-types';

/** Sets `produces` from the responses. A declared `produces` only gains the media types that responses declare. */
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
