import { ApiResponse } from '../../../decorators/responses';
import { inlineResponse, listResponses } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import { compact, copyJson } from '../../../support/json';
import type { Build } from '../../core/build';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { bodiesOf, giveBodies, type Body } from '../responses/bodies';
import { ErrorBodies } from '../responses/error-bodies';
import { deliver, hasDefaultHandler, intendedStatus, type Delivery } from '../responses/error-delivery';
import { frameworkErrors, isStatusOfResult } from '../responses/refusals';
import { bodyOfReply, statusesOf } from '../responses/replies';
import { modelNameFor } from '../responses/response-claims';
import { holdsExchange } from '../responses/results';
import { answersOf, handlingOf } from '../responses/route-answers';
import {
  addFixedHeaders,
  canHaveBody,
  isErrorStatus,
  responseAt,
  responsesOf,
  toStatus,
  type Status,
} from '../responses/statuses';

/**
 * Adds the framework's own 400, and gives each error the body that whoever handles it sends.
 * It runs after the app's plugins, so that whatever they say wins.
 */
export function errorResponsesReader(build: () => Build): OperationBuilderPlugin {
  const bodies = new ErrorBodies(build);
  return {
    name: 'framework-errors',
    order: Number.MAX_VALUE,
    apply(context) {
      const { operation, route } = context;
      const { errors, errorReplies } = answersOf(route);
      const handling = handlingOf(route, errorReplies, build());
      const deliveries: Delivery[] = [];
      for (const error of frameworkErrors(context)) deliveries.push(...deliver(error, 'handler', handling));
      deliveries.forEach((delivery) => listStatus(delivery, context));
      deliveries.push(...errors);
      deliveries.forEach((delivery) => checkStatus(delivery, context));
      if (hasDefaultHandler(route) && !route.json) replaceDeclaredObjects(context);
      Object.keys(operation.responses).forEach((code) =>
        addBodies(toStatus(code), deliveries, bodies, context),
      );
    },
  };
}

/** Other readers list the framework's errors, but for its 400 and those that an error handler gives another status. */
function listStatus({ error, status }: Delivery, { operation, route }: OperationContext): void {
  const isUnlisted = error.httpCode === 400 || error.httpCode !== status;
  if (isUnlisted && !responsesOf(operation)[status]) addFixedHeaders(responseAt(operation, status), route);
}

function addBodies(status: Status, all: Delivery[], bodies: ErrorBodies, context: OperationContext): void {
  const { operation, route, warn } = context;
  const deliveries = all.filter((each) => each.status === status);
  const isError = isErrorStatus(status);
  if (!isError && deliveries.length === 0) return;
  const response = responsesOf(operation)[status];
  if (!response || '$ref' in response || !canHaveBody(route, status)) return;
  if (!isError) {
    // Some apps answer every error with 200.
    const sent = deliveries.flatMap((each) =>
      typeof each.by === 'object' ? bodies.ofDelivery(each, context) : [],
    );
    if (sent.length > 0) giveBodies(status, response, [...bodiesOf(response, context), ...sent], context);
    return;
  }
  if (response.schema || isStatusOfResult(route, status)) return;
  const range = inlineResponse(operation, `${String(status).charAt(0)}XX`);
  if (range?.schema) return giveBodies(status, response, copyJson(bodiesOf(range, context)), context);

  const replies = answersOf(route).replies.filter((reply) => statusesOf(reply, route).includes(status));
  const own = replies.map((reply) => bodyOfReply(reply, modelNameFor(status, route), context));
  // A status that is also sent with no body can promise none.
  if (own.includes(undefined)) return;
  const isOnlyDeclared = deliveries.length + replies.length === 0;
  const thrown = isOnlyDeclared
    ? [bodies.ofStatus(status, context)]
    : deliveries.map((each) => bodies.ofDelivery(each, context));
  if (thrown.every((each) => each.length > 0))
    giveBodies(status, response, (own as Body[]).concat(...thrown), context);
  else if (!hasDefaultHandler(route) && !deliveries.some(({ by }) => typeof by === 'object'))
    warn(`${route.method} ${route.path} ${status}`, 'unknown-error-body');
}

/** Warns of an error whose status its handler does not read. */
function checkStatus({ error, status, by }: Delivery, { route, warn }: OperationContext): void {
  const intended = intendedStatus(error);
  if (status !== 500 || !String(intended).startsWith('4')) return;
  const field = error.httpCode ? 'httpCode' : error.status ? 'status' : 'statusCode';
  const server = route.driver === 'koa' ? 'Koa' : 'Express';
  let why = `the default error handler reads only the httpCode${route.driver === 'koa' ? ' of an HttpError' : ''}. Throw an HttpError`;
  if (by === 'server')
    why = `it passes the default error handler by, and ${server} does not read httpCode. Throw it from a middleware class, or add an error handler`;
  if (typeof by === 'object') why = `the app's error handler does not read its ${field}. Let it`;
  warn(`An error with the ${field} ${intended} is answered with 500: ${why}.`, 'lost-status');
}

/** Outside JSON the default handler sends an error's bare message, whatever object was declared for it. */
function replaceDeclaredObjects(context: OperationContext): void {
  const { operation, route, contentOf } = context;
  // Such a handler may send the object itself, and so may a middleware.
  if (holdsExchange(route)) return;
  const sentAsDeclared = [
    ...context.findAllAnnotations(ApiResponse).filter((use) => use.contentType),
    ...context.findAllAnnotations(ApiResponse, 'middleware'),
  ];
  for (const [code, response] of listResponses<Response>(operation.responses)) {
    const status = toStatus(code);
    if (!isErrorStatus(status) || isStatusOfResult(route, status)) continue;
    if (!response.schema || contentOf(response.schema).type !== 'object') continue;
    if (sentAsDeclared.some((use) => String(use.status) === code)) continue;
    const bare = compact({ description: response.description, headers: response.headers });
    giveBodies(status, bare, [{ schema: { type: 'string' } }], context);
  }
}
