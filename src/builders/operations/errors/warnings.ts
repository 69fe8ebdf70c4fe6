// Warns where the server does not handle an error as the app's code intends.
import { placeOf } from '../../../scanner/route';
import { STATUS_FIELDS, type MiddlewareEntry } from '../../../source/format';
import type { Report } from '../../core/report';
import type { CollectedError } from './collected-error';
import type { ErrorHandling } from './error-handlers';
import type { RoutedError } from './route';

/** The name of a middleware in a message. */
export function middlewareName({ label, name }: Pick<MiddlewareEntry, 'label' | 'name'>): string {
  return label ?? (name || 'an unnamed function');
}

/** Warns, once for each middleware, of an error that leaves the request hanging. */
export function warnOfRejection({ middleware }: CollectedError, report: Report): void {
  if (!middleware) return;
  report.warn({
    code: 'unhandled-rejection',
    where: middlewareName(middleware.entry),
    message:
      'This async middleware function throws, and Express 4 ignores its promise: the request hangs, or the process ends. Its errors are not listed. Catch them and call next(error), make it a middleware class, or upgrade to Express 5.',
  });
}

/** Warns of an error handler that is ambiguous or never runs, and of an error that loses its status. */
export function warnOfHandling(routed: RoutedError, handling: ErrorHandling, report: Report): void {
  const { ambiguous, unreachable, route } = handling;
  if (routed.sentBy === 'unknown' && ambiguous.length > 0) {
    const message = `The source does not show which of these error handlers app.use mounts for the app: ${ambiguous.map(middlewareName).join(', ')}. None is used. State what it sends with the option errorBody.`;
    report.warn({ code: 'ambiguous-error-handler', where: 'app.use', message });
  }
  for (const handler of unreachable) {
    const message = `On Koa, middleware that runs after the handler never gets its errors. Use @Middleware({ type: 'before' }) or @UseBefore.`;
    report.warn({ code: 'unreachable-error-handler', where: middlewareName(handler), message });
  }
  const { intended, error } = routed.collected;
  if (routed.status !== 500 || routed.isDoubtful === true || !String(intended).startsWith('4')) return;
  if (routed.sentBy === 'server' && unreachable.length > 0) return;
  const field = STATUS_FIELDS.find((key) => key in error.fields);
  const message = field
    ? `An error with the ${field} ${intended} gets the status 500: ${whyLost(routed, field, handling)}.`
    : `An upload over its limit gets the status 500, as a MulterError has none. Respond to it with 413 in an error handler.`;
  report.warn({ code: 'lost-status', where: placeOf(route), message });
}

function whyLost({ sentBy }: RoutedError, field: string, { route }: ErrorHandling): string {
  const isKoa = route.driver === 'koa';
  if (typeof sentBy === 'object')
    return `the app's error handler does not send its ${field}. Read that field in the error handler`;
  if (sentBy === 'server')
    return `it bypasses the default error handler, and ${isKoa ? 'Koa' : 'Express'} ignores httpCode. Throw it from a middleware class, or add an error handler`;
  return `the default error handler reads only the httpCode${isKoa ? ' of an HttpError' : ''}. Throw an HttpError`;
}
