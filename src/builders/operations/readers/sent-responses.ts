import { append } from '../../../support/lists';
import type { ResponseBody } from '../../core/operation-error';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { bodiesOf, setBodies } from '../responses/bodies';
import { declaresResponse, modelNameFor } from '../responses/declarations';
import { bodyOfResponse } from '../responses/sent-bodies';
import { addHeader, canHaveBody, isErrorStatus, responseAt, type Status } from '../responses/statuses';

/** Lists the successes and redirects that a handler or its middleware sends by itself. Its errors are in `context.errors`. */
export const sentResponsesReader: OperationBuilderPlugin = {
  name: 'sent-responses',
  apply(context) {
    const { operation, route, source } = context;
    const bodies = new Map<Status, ResponseBody[]>();
    for (const sent of source?.responses ?? []) {
      const { status } = sent;
      if (isErrorStatus(status)) continue;
      const response = responseAt(operation, status);
      if (sent.kind === 'redirect')
        addHeader(response, 'Location', { type: 'string', description: 'Where to go' });
      if (!canHaveBody(route, status) || declaresResponse(context, status)) continue;
      const body = bodyOfResponse(sent, modelNameFor(status, route), context);
      if (body) append(bodies, status, body);
    }
    for (const [status, own] of bodies) {
      const response = responseAt(operation, status);
      if (!('$ref' in response)) setBodies(response, [...bodiesOf(response, context), ...own], context);
    }
  },
};
