import { ApiResponse } from '../../../decorators/responses';
import { inlineResponse, listResponses } from '../../../model/operations';
import { ownContentOf } from '../../../model/riders';
import type { Response, Schema } from '../../../model/swagger';
import { mediaTypesOf } from '../../../model/to-openapi3/to-operation';
import type { Route } from '../../../scanner/route';
import { compact, copyJson } from '../../../support/json';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import type { ErrorBody } from '../../schemas/error-bodies';
import { anyOfSchemas } from '../../schemas/unions';
import { setOwnContent } from '../examples';
import { addProduced, sentTypesOf } from '../media-types';
import { canRefuseInput, isStatusOfResult, thrownStatuses } from '../responses/refusals';
import { holdsExchange } from '../responses/results';
import { addFixedHeaders, canHaveBody, responseAt, toStatus, type Status } from '../responses/statuses';

/**
 * Adds the framework's own answers: the 400 of refused input, and the bodies that its default error handler sends.
 * It runs after the app's plugins, so that whatever they say wins.
 */
export function frameworkErrorsReader(refer: (body: ErrorBody) => Schema): OperationBuilderPlugin {
  return {
    name: 'framework-errors',
    order: Number.MAX_VALUE,
    apply(context) {
      const { operation, route } = context;
      const thrown = thrownStatuses(context);
      if (canRefuseInput(route)) {
        if (!operation.responses[400]) addFixedHeaders(responseAt(operation, 400), route);
        thrown.push(400);
      }
      if (route.source.options.defaultErrorHandler === false) return;
      if (!route.json) replaceDeclaredObjects(context);
      for (const status of thrown) {
        const response = inlineResponse(operation, status);
        if (!response || response.schema || isStatusOfResult(route, status) || !canHaveBody(route, status))
          continue;
        giveBody(status, response, thrownBody(status, route, refer), context);
      }
    },
  };
}

function thrownBody(status: Status, { json, response }: Route, refer: (body: ErrorBody) => Schema): Schema {
  if (json) return refer(status === 400 ? 'BadRequestError' : 'HttpError');
  // An error with no message is sent whole. The framework's own 400, 401 and 403 have one.
  const isText = response.contentType !== undefined || status === 400 || status === 401 || status === 403;
  return isText ? { type: 'string' } : anyOfSchemas([{ type: 'string' }, refer('HttpError')]);
}

/** Outside JSON the default handler sends an error's bare message, whatever object was declared for it. */
function replaceDeclaredObjects(context: OperationContext): void {
  const { operation, route, contentOf } = context;
  // Such a handler may send the object itself.
  if (holdsExchange(route)) return;
  const withOwnType = context.findAllAnnotations(ApiResponse).filter((use) => use.contentType);
  for (const [code, response] of listResponses<Response>(operation.responses)) {
    const status = toStatus(code);
    if (Number(status) < 400 || isStatusOfResult(route, status)) continue;
    if (!response.schema || contentOf(response.schema).type !== 'object') continue;
    if (withOwnType.some((use) => String(use.status) === code)) continue;
    giveBody(
      status,
      compact({ description: response.description, headers: response.headers }),
      { type: 'string' },
      context,
    );
  }
}

function giveBody(status: Status, bare: Response, schema: Schema, context: OperationContext): void {
  const { operation } = context;
  // A new object, as a plugin may have given several operations the same one.
  const response: Response = Object.assign({}, bare);
  response.schema = schema;
  operation.responses[status] = response;
  const sent = sentTypesOf(response, context);
  const before = operation.produces ?? [];
  if (before.length === sent.length && before.every((type) => sent.includes(type))) return;

  addProduced(operation, sent);
  if (before.length === 0) return;
  // Swagger lists media types for a whole operation, so each status is given its own.
  for (const [code, other] of listResponses<Response>(operation.responses)) {
    if (!other.schema || ownContentOf(other)) continue;
    const own = copyJson(other);
    setOwnContent(own, other === response ? sent : mediaTypesOf(other.schema, before));
    operation.responses[toStatus(code)] = own;
  }
}
