import type { NextFunction, Request, Response } from 'express';
import { BadRequestError } from 'routing-controllers';

/** routing-controllers validates no list, so `[]` would reach a handler in place of its body. No route here takes one. */
export function refuseLists(request: Request, _response: Response, next: NextFunction): void {
  // Express 5's parser leaves no such mark, and routing-controllers' own would read the body again.
  Object.assign(request, { _body: request.readableEnded });
  next(Array.isArray(request.body) ? new BadRequestError('The body must be an object') : undefined);
}
