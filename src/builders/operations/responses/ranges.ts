import { follow } from '../../../model/references';
import { addOverlay, overlayOf } from '../../../model/overlay';
import type { Operation, Response, SwaggerDocument } from '../../../model/swagger';
import { convertResponse } from '../../../model/to-openapi3/to-operation';
import { isRange, responsesOf } from './statuses';

/** Swagger has no ranges. The first of them stands in as the success or as the default, where that is free, and the others ride. */
export function settleRanges(operation: Operation, base: Readonly<SwaggerDocument>): void {
  const responses = responsesOf(operation);
  for (const status of Object.keys(responses).filter(isRange)) {
    const response = { ...follow<Response>(base, responses[status] as Response) } as Response;
    delete responses[status];
    const key = status === '2XX' ? 200 : 'default';
    if (responses[key]) {
      const riding = {
        ...(overlayOf(operation)?.responses as object),
        [status]: convertResponse(response, operation.produces),
      };
      addOverlay(operation, { responses: riding });
    } else {
      addOverlay(response, { status });
      responses[key] = response;
    }
  }
}
