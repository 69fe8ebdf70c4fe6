import { follow } from '../../../model/references';
import { addOverlay, overlayOf } from '../../../model/overlay';
import type { Operation, Response, SwaggerDocument } from '../../../model/swagger';
import { convertResponse } from '../../../model/to-openapi3/to-operation';
import { isRange, responsesOf } from './statuses';

/** Swagger 2.0 has no status ranges. `2XX` becomes the 200 and another range the default, if that is free. The rest go in the overlay. */
export function settleRanges(operation: Operation, base: Readonly<SwaggerDocument>): void {
  const responses = responsesOf(operation);
  for (const status of Object.keys(responses).filter(isRange)) {
    const response = { ...follow<Response>(base, responses[status] as Response) } as Response;
    delete responses[status];
    const key = status === '2XX' ? 200 : 'default';
    if (responses[key]) {
      const overlaid = {
        ...(overlayOf(operation)?.responses as object),
        [status]: convertResponse(response, operation.produces),
      };
      addOverlay(operation, { responses: overlaid });
    } else {
      addOverlay(response, { status });
      responses[key] = response;
    }
  }
}
