import { lineage, type Class } from '../support/class';
import { apiDocsError } from '../support/errors';
import { show } from '../support/wording';
import { composeDecorators } from './custom';
import { editRecords, recordsOf, type Recorded } from './store';

/**
 * Describes a middleware function once, for every route that uses it, and returns the function. It takes the decorators
 * of an operation, such as `ApiOperation` and `ApiResponse`, and those from `createAnnotation`.
 */
export function describeMiddleware<Middleware extends object>(
  middleware: Middleware,
  ...decorators: (ClassDecorator | MethodDecorator)[]
): Middleware {
  if (typeof middleware !== 'function' || decorators.some((each) => typeof each !== 'function')) {
    const message = `It takes a middleware function or class and then decorators, such as ApiResponse({ status: 401 }), but got ${show([middleware, ...decorators])}.`;
    throw apiDocsError('invalid-option', 'describeMiddleware()', message);
  }
  editRecords(middleware as Class);
  composeDecorators(...decorators)(middleware);
  return middleware;
}

/** apidocket's decorators on a middleware: on its `use` method, on itself, and on the classes that it extends. */
export function middlewareRecords(middleware: object): Recorded[] {
  return lineage(middleware as Class).flatMap((owner) => {
    const records = recordsOf(owner);
    return records ? [...(records.members.get('use') ?? []), ...records.own] : [];
  });
}
