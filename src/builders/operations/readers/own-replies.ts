import { inlineResponse } from '../../../model/operations';
import { append } from '../../../support/lists';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { bodiesOf, setBodies, type Body } from '../responses/bodies';
import { bodyOfReply, statusesOf } from '../responses/replies';
import { declaresResponse, modelNameFor } from '../responses/response-claims';
import { answersOf } from '../responses/route-answers';
import { addHeader, canHaveBody, isErrorStatus, responseAt, type Status } from '../responses/statuses';

/** Lists what a handler or its middleware sends on the response or context. Errors get their bodies later, with all others. */
export const ownRepliesReader: OperationBuilderPlugin = {
  name: 'own-replies',
  supports: ({ route }) => answersOf(route).replies.length > 0,
  apply(context) {
    const { operation, route } = context;
    const bodies = new Map<Status, Body[]>();
    for (const reply of answersOf(route).replies) {
      for (const status of statusesOf(reply, route)) {
        const response = responseAt(operation, status);
        if (reply.way === 'redirect')
          addHeader(response, 'Location', { type: 'string', description: 'Where to go' });
        if (isErrorStatus(status) || !canHaveBody(route, status) || declaresResponse(context, status))
          continue;
        const body = bodyOfReply(reply, modelNameFor(status, route), context);
        if (body) append(bodies, status, body);
      }
    }
    bodies.forEach((own, status) => addBodies(status, own, context));
  },
};

function addBodies(status: Status, bodies: Body[], context: OperationContext): void {
  const response = inlineResponse(context.operation, status);
  if (response) setBodies(response, [...bodiesOf(response, context), ...bodies], context);
}
