import { composeDecorators, createAnnotation, type OperationBuilderPlugin } from 'apidocket';
import type { NextFunction, Request, Response } from 'express';
import { HttpError, UseBefore } from 'routing-controllers';

const PerMinute = createAnnotation<number>('PerMinute');

/** One decorator both enforces the limit and records it for the document. Its 429 is read from the code. */
export function RateLimit(perMinute: number): MethodDecorator {
  let calls: number[] = [];
  const limiter = (_request: Request, _response: Response, next: NextFunction): void => {
    calls = calls.filter((time) => time > Date.now() - 60_000);
    if (calls.length >= perMinute) return next(new HttpError(429, 'Too many requests'));
    calls.push(Date.now());
    next();
  };
  return composeDecorators(PerMinute(perMinute), UseBefore(limiter));
}

export const rateLimitPlugin: OperationBuilderPlugin = {
  name: 'rate-limit',
  supports: ({ findAnnotation }) => findAnnotation(PerMinute) !== undefined,
  apply({ operation, findAnnotation }) {
    operation['x-calls-per-minute'] = findAnnotation(PerMinute);
  },
};
