// Step 1: gathers the errors that a route can raise, from every source.
import type { Route } from '../../../scanner/route';
import { serverOf } from '../../../scanner/server';
import type { SourceCatalog } from '../../../source/catalog';
import type { HandlerEntry, RaisedError } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { alternativesOf, without } from '../../../source/unions';
import type { ErrorOrigin } from '../../core/operation-error';
import { takesHttpContext } from '../responses/results';
import type { RouteCode } from '../responses/route-code';
import type { CollectedError } from './collected-error';
import { accessErrors, emptyResultErrors, httpError, inputErrors } from './framework-errors';
import { limitErrors } from './limit-errors';
import { intendedStatus } from './values';

/** The errors of a route: those of its code, if the source is known, and then the framework's. */
export function collectErrors(route: Route, code: RouteCode | undefined): CollectedError[] {
  return [
    ...(code ? codeErrors(route, code) : []),
    ...inputErrors(route),
    ...limitErrors(route, code?.middleware ?? []),
    ...accessErrors(route),
    ...(code?.wrapsEmptyResults ? [] : emptyResultErrors(route, returnsUndefined(route, code?.handler))),
  ];
}

/** Whether an error never reaches an error handler: Express 4 ignores the promise of a middleware function. */
export function isUnhandledRejection(
  { error, middleware }: CollectedError,
  route: Route,
  catalog: SourceCatalog,
): boolean {
  if (error.via !== 'rejection' || !middleware || middleware.entry.isClass) return false;
  return serverOf(route.driver) === 'express 4' && !catalog.apps.catchesRejections(route);
}

function codeErrors(route: Route, { handler, middleware, checkers }: RouteCode): CollectedError[] {
  const tagged = (handler?.throws ?? []).map(({ status, text }) => ({
    ...raisedInRoute({ ...httpError(status), description: text }, 'throws-tag'),
    isPlaceholder: true,
  }));
  return [
    ...tagged,
    ...(handler?.raises ?? []).map((error) => raisedInRoute(error, error.origin ?? 'handler')),
    ...middleware.flatMap((each) => middlewareErrors(each, route)),
    ...checkers.flatMap(({ raises = [] }) => raises.map((error) => raisedInRoute(error, 'checker'))),
  ];
}

/** An error that is raised where `routing-controllers` catches it, unless it is passed to `next`, as multer's are. */
export function raisedInRoute(error: RaisedError, origin: ErrorOrigin): CollectedError {
  const isPassed = error.via === 'next' || origin === 'file-filter';
  return { error, origin, caughtFrom: isPassed ? undefined : 'route', intended: intendedStatus(error) };
}

function middlewareErrors(middleware: JoinedMiddleware, { driver }: Route): CollectedError[] {
  const { raises = [], isClass, role } = middleware.entry;
  // The framework catches what a middleware class throws, except for a global one on Koa.
  const isCaught = isClass === true && (driver === 'express' || role !== 'global');
  return raises.map((error) => ({
    error,
    origin: 'middleware',
    caughtFrom: isCaught && error.via !== 'next' ? 'middleware class' : undefined,
    intended: intendedStatus(error),
    middleware,
  }));
}

function returnsUndefined(route: Route, handler: HandlerEntry | undefined): boolean {
  if (!handler || !alternativesOf(handler.returns).includes('undefined')) return false;
  // A handler that has the response and no result probably responds by itself. Only its code could show otherwise.
  const hasResult = without(handler.returns, 'null', 'undefined') !== 'never';
  return hasResult || !handler.isBuilt || !takesHttpContext(route);
}
