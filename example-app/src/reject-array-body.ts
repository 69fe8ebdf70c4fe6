import type { NextFunction, Request, Response } from 'express';
import { BadRequestError } from 'routing-controllers';

/** routing-controllers does not validate a body that is an array, and no route here takes one. */
export function rejectArrayBody(request: Request, _response: Response, next: NextFunction): void {
  // Marks the body as parsed. Without this, routing-controllers' own parser reads it again on Express 5.
  Object.assign(request, { _body: request.readableEnded });
  next(Array.isArray(request.body) ? new BadRequestError('The body must be an object') : undefined);
}
