import type { NextFunction, Request, Response } from 'express';
import { BadRequestError } from 'routing-controllers';

/** routing-controllers validates no list, so `[]` would reach a handler in place of its body. No route here takes one. */
export function refuseLists(request: Request, _response: Response, next: NextFunction): void {
  next(Array.isArray(request.body) ? new BadRequestError('The body must be an object') : undefined);
}
