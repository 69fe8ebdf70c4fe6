// Makes `context.errors`: collects a route's errors, and passes each through its error handlers.
import type { Constant } from '../../../source/format';
import { copyJson } from '../../../support/json';
import { is, required, rule, type Rules } from '../../../support/option-rules';
import type { Build } from '../../core/build';
import type { AddedError, OperationError } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { sentResponses, statusesOf, type RouteCode } from '../responses/route-code';
import { isErrorStatus } from '../responses/statuses';
import { collectErrors, isUnhandledRejection, raisedInRoute } from './collect';
import { errorHandlingOf } from './error-handlers';
import { httpError } from './framework-errors';
import { SentError, ThrownError } from './operation-errors';
import { routeError } from './route';
import { warnOfHandling, warnOfRejection } from './warnings';

/** The errors of a route, with the status that the client gets for each. */
export function listErrors(
  code: RouteCode | undefined,
  context: OperationContext,
  build: Build,
): OperationError[] {
  const { route } = context;
  const errors: OperationError[] = [];
  for (const sent of code ? sentResponses(code) : [])
    for (const status of statusesOf(sent.response, route).filter(isErrorStatus))
      errors.push(new SentError(status, sent, context));

  const all = collectErrors(route, code);
  if (all.length === 0) return errors;
  const handling = errorHandlingOf(route, build);
  for (const collected of all) {
    if (build.source && isUnhandledRejection(collected, route, build.source)) {
      warnOfRejection(collected, build.report);
      continue;
    }
    const routed = routeError(collected, handling);
    const { intended, origin, isPlaceholder } = collected;
    // `@throws 409` states what the client gets, whatever an error handler would make of such an error.
    if (
      origin === 'throws-tag' &&
      isPlaceholder &&
      intended &&
      !routed.some(({ status }) => status === intended)
    )
      routed.push({ collected, status: intended, sentBy: 'unknown' });
    for (const each of routed) {
      warnOfHandling(each, handling, build.report);
      errors.push(new ThrownError(each, context, build));
    }
  }
  return errors;
}

/** The rules for the argument of `context.addError`. */
export const ADDED_ERROR_RULES: Rules = {
  status: required(
    rule(
      'a status from 400 to 599',
      (value) => typeof value === 'number' && /^[45]\d\d$/.test(String(value)),
    ),
  ),
  className: is.name,
  message: is.text,
  fields: rule('an object of JSON data', (value) => is.object.test(value) && is.json.test(value)),
};

/** The entries for an error that a plugin adds. */
export function addedErrors(added: AddedError, context: OperationContext, build: Build): OperationError[] {
  const { status, className, message, fields = {} } = added;
  const error = httpError(status, copyJson({ ...fields, message }) as Record<string, Constant>);
  if (className !== undefined) error.classes.unshift(className);
  const routed = routeError(raisedInRoute(error, 'plugin'), errorHandlingOf(context.route, build));
  return routed.map((each) => new ThrownError(each, context, build));
}
