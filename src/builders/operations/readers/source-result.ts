import { JSON_TYPE } from '../../../model/media-types';
import { inlineResponse } from '../../../model/operations';
import { copyJson } from '../../../support/json';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { whyUnfit } from '../../schemas/values';
import { isSuccess, standardDescription, successStatus } from '../responses/statuses';

/** Gives the successful response the description from `@returns`, and the handler's `@example` if that fits its schema. */
export const sourceResultReader: OperationBuilderPlugin = {
  name: 'source-result',
  apply({ operation, route, source, contentOf }) {
    if (!source) return;
    const sent = source.responses.map(({ status }) => status).find(isSuccess);
    const status = [successStatus(route), route.response.onUndefined?.status, sent].find(
      (each) => each && each in operation.responses,
    );
    const response = status && inlineResponse(operation, status);
    if (!status || !response) return;
    if (source.resultDescription && response.description === standardDescription(status))
      response.description = source.resultDescription;
    const { example } = source.notes;
    if (
      typeof example !== 'object' ||
      !response.schema ||
      !route.json ||
      whyUnfit(example, response.schema, contentOf)
    )
      return;
    const lacksKey = contentOf(response.schema).required?.some((key) => !Object.hasOwn(example ?? {}, key));
    if (!lacksKey) response.examples ??= { [route.response.contentType ?? JSON_TYPE]: copyJson(example) };
  },
};
