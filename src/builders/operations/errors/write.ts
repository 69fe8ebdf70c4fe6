// Step 3: writes `context.errors` into the operation's responses.
import { inlineResponse } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import { copyJson } from '../../../support/json';
import type { Build } from '../../core/build';
import type { OperationError, ResponseBody } from '../../core/operation-error';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { bodiesOf, giveBodies } from '../responses/bodies';
import {
  addFixedHeaders,
  canHaveBody,
  isErrorStatus,
  isStatusOfResult,
  responseAt,
  responsesOf,
  standardDescription,
  toStatus,
  type Status,
} from '../responses/statuses';
import { bodiesOfStatus, crashBodies, libraryBodies, replaceDeclaredObjects } from './declared-bodies';
import { describeErrors, describeRoles } from './describe';
import { errorHandlingOf } from './error-handlers';
import { withExamples } from './write-examples';

/** Lists the statuses of an operation's errors, for decorators and plugins to edit. */
export const errorStatusesReader: OperationBuilderPlugin = {
  name: 'error-statuses',
  apply({ operation, errors, source }) {
    for (const error of errors) if (!isListedLast(error)) responseAt(operation, error.status);
    if (!source) return;
    for (const { status, description } of source.throws)
      if (description !== undefined) responseAt(operation, status).description = description;
    // A handler that only throws, and gives its errors no status.
    if (Object.keys(operation.responses).length + source.responses.length === 0) responseAt(operation, 500);
  },
};

/** The framework's 400 is added after the plugins, so that one which adds its own 400 where there is none still can. */
function isListedLast({ origin }: OperationError): boolean {
  return origin === 'input' || origin === 'plugin';
}

/** Gives each error status its description, body and examples. It runs after the app's plugins, so that what they say wins. */
export function errorResponsesReader(build: () => Build): OperationBuilderPlugin {
  return {
    name: 'framework-errors',
    order: Number.MAX_VALUE,
    apply(context) {
      const { operation, route, errors } = context;
      for (const error of errors) {
        if (isListedLast(error) && !responsesOf(operation)[error.status])
          addFixedHeaders(responseAt(operation, error.status), route);
      }
      if (!route.json && route.source.options.defaultErrorHandler !== false) replaceDeclaredObjects(context);
      for (const code of Object.keys(operation.responses)) {
        const status = toStatus(code);
        const same = errors.filter((error) => error.status === status);
        if (isErrorStatus(status)) writeErrorResponse(status, same, context, build());
        else if (same.length > 0) addToSuccess(status, same, context);
      }
    },
  };
}

/** Some apps respond to every error with 200. */
function addToSuccess(status: Status, errors: OperationError[], context: OperationContext): void {
  const response = inlineResponse(context.operation, status);
  const bodies = errors.flatMap((error) => error.bodies() ?? []);
  if (response && bodies.length > 0 && canHaveBody(context.route, status))
    giveBodies(status, response, [...bodiesOf(response, context), ...bodies], context);
}

function writeErrorResponse(
  status: Status,
  errors: OperationError[],
  context: OperationContext,
  build: Build,
): void {
  const { operation, route, source } = context;
  const listed = inlineResponse(operation, status);
  if (!listed) return;
  const mayNeedBody = !listed.schema && canHaveBody(route, status) && !isStatusOfResult(route, status);
  const bodies = mayNeedBody ? bodiesOfErrors(status, errors, context, build) : [];
  if (bodies.length > 0) giveBodies(status, listed, bodies, context);

  let response = inlineResponse(operation, status) ?? listed;
  // Without the source, only the framework's errors are known, and examples of them alone would mislead.
  const isDetailed = source !== undefined || errors.some(({ origin }) => origin === 'plugin');
  if (isDetailed) response = withExamples(response, errors, context);
  if (isDetailed || status === 403) response = withDescription(response, status, errors, context);
  responsesOf(operation)[status] = response;
}

function bodiesOfErrors(
  status: Status,
  errors: OperationError[],
  context: OperationContext,
  build: Build,
): ResponseBody[] {
  const { operation, route, warn } = context;
  const range = inlineResponse(operation, `${String(status).charAt(0)}XX`);
  if (range?.schema) return copyJson(bodiesOf(range, context));

  const all =
    errors.length > 0 ? errors.map((error) => error.bodies()) : [bodiesOfStatus(status, context, build)];
  // A status that is also sent with no body can promise none.
  if (all.some((bodies) => bodies?.length === 0)) return [];
  // Text of no media type, as passport sends, is worth listing only beside a body that it would otherwise contradict.
  if (all.every((bodies) => bodies?.every(isUntypedText))) return [];
  if (all.includes(undefined)) {
    const { hasDefaultHandler, ambiguous } = errorHandlingOf(route, build);
    if (!hasDefaultHandler && ambiguous.length === 0)
      warn(`${route.method} ${route.path} ${status}`, 'unknown-error-body');
    return [];
  }
  if (build.source)
    all.push(status === 500 ? crashBodies(context, build) : libraryBodies(status, context, build));
  return withoutRepeats(all);
}

function isUntypedText({ schema, types }: ResponseBody): boolean {
  return schema.type === 'string' && types?.[0] === '*/*';
}

/** Most errors of a status have the same model, and one body is much cheaper to write than a union. */
function withoutRepeats(lists: (ResponseBody[] | undefined)[]): ResponseBody[] {
  const distinct: ResponseBody[] = [];
  for (const list of lists) {
    for (const body of list ?? []) {
      const reference = body.types ? undefined : body.schema.$ref;
      const isRepeat =
        reference !== undefined && distinct.some((other) => !other.types && other.schema.$ref === reference);
      if (!isRepeat) distinct.push(body);
    }
  }
  return distinct;
}

/** Completes a description that no decorator or plugin has replaced. */
function withDescription(
  response: Response,
  status: Status,
  errors: OperationError[],
  context: OperationContext,
): Response {
  const standard = standardDescription(status);
  const thrown = context.source?.throws.find((each) => each.status === status)?.description;
  if (response.description !== standard && response.description !== thrown) return response;
  const roles = status === 403 ? describeRoles(context.operation) : undefined;
  const [first, ...rest] = (describeErrors(errors) ?? standard).split('\n\n');
  return { ...response, description: [first, roles, ...rest].filter(Boolean).join('\n\n') };
}
