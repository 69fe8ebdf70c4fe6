import { composeDecorators, createAnnotation, type OperationBuilderPlugin } from 'apidocket';
import type { NextFunction, Request, Response } from 'express';
import { UseBefore } from 'routing-controllers';
import { ApiError } from './errors';

const CallsPerMinute = createAnnotation<number>('CallsPerMinute');

/** Limits how often one IP address may call a route, and records the limit for the plugin below. */
export function RateLimit(limit: number): MethodDecorator {
  const callsByAddress = new Map<string | undefined, number>();
  setInterval(() => callsByAddress.clear(), 60_000).unref();

  const limiter = (request: Request, _response: Response, next: NextFunction): void => {
    const calls = (callsByAddress.get(request.ip) ?? 0) + 1;
    callsByAddress.set(request.ip, calls);
    if (calls > limit) next(new ApiError(429, 'RATE_LIMITED', 'Try again in a minute'));
    else next();
  };
  return composeDecorators(CallsPerMinute(limit), UseBefore(limiter));
}

/** States each route's limit in its description. The 429 needs no plugin, as it is read from the code. */
export const rateLimitPlugin: OperationBuilderPlugin = {
  name: 'rate-limit',
  apply({ operation, findAnnotation }) {
    const limit = findAnnotation(CallsPerMinute);
    if (limit) operation.description = `You may call this ${limit} times a minute.`;
  },
};
