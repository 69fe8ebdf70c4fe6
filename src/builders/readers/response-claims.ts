import type { ApiJsonObjectOptions } from '../../decorators/requests';
import {
  ApiResponse,
  ApiResponseArray,
  ApiResponseFields,
  ApiResponseObject,
  type ApiResponseArrayOptions,
  type ApiResponseFieldsOptions,
  type ApiResponseObjectOptions,
  type ApiResponseOptions,
  type ResponseOptions,
} from '../../decorators/responses';
import { plus } from '../../model/lists';
import type { OperationContext } from '../plugins';
import { findJsonObject } from './json-object';
import { successStatus, toStatus, type Status } from './status-codes';

/** What a route's decorators say of one status. */
export interface Claims {
  status: Status;
  responses: ApiResponseOptions[];
  /** The controller's `ApiResponse`, nearest class first. */
  defaults: ApiResponseOptions[];
  /** Undefined when no decorator gives the body a shape of its own. */
  inline: InlineClaims | undefined;
}

/** The decorators that give a body, or a point of it, a shape that no class has. */
export interface InlineClaims {
  fields: ApiResponseFieldsOptions[];
  objects: ApiResponseObjectOptions[];
  arrays: ApiResponseArrayOptions[];
  json?: ApiJsonObjectOptions;
}

/** The response decorators of a route by status, in the order of the statuses. */
export function collectClaims(context: OperationContext): Claims[] {
  const { findAnnotation, findAllAnnotations } = context;
  let all: Claims[] = [];
  const at = (options: ResponseOptions, hasBody: boolean): Claims => {
    const status = statusOf(options, hasBody, context);
    let claims = all.find((each) => each.status === status);
    if (!claims) all = plus(all, (claims = { status, responses: [], defaults: [], inline: undefined }));
    return claims;
  };
  findAllAnnotations(ApiResponse, 'method').forEach((use) => {
    const claims = at(use, isTyped(use));
    claims.responses = plus(claims.responses, use);
  });
  findAllAnnotations(ApiResponse, 'controller').forEach((use) => at(use, false).defaults.push(use));
  const json = findJsonObject(context);
  if (
    json?.result ??
    findAnnotation(ApiResponseFields) ??
    findAnnotation(ApiResponseObject) ??
    findAnnotation(ApiResponseArray)
  ) {
    const inlineAt = (options: ResponseOptions): InlineClaims =>
      (at(options, true).inline ??= { fields: [], objects: [], arrays: [] });
    findAllAnnotations(ApiResponseFields, 'method').forEach((use) => inlineAt(use).fields.push(use));
    findAllAnnotations(ApiResponseObject, 'method').forEach((use) => inlineAt(use).objects.push(use));
    findAllAnnotations(ApiResponseArray, 'method').forEach((use) => inlineAt(use).arrays.push(use));
    if (json?.result) inlineAt({}).json = json;
  }
  return all.length < 2 ? all : all.sort((a, b) => (String(a.status) < String(b.status) ? -1 : 1));
}

/** Whether an `ApiResponse` gives a type. An undefined one counts, so that it is reported. */
export function isTyped(use: ApiResponseOptions): boolean {
  return 'type' in use;
}

function statusOf(
  { status }: ResponseOptions,
  hasBody: boolean,
  { route, operation }: OperationContext,
): Status {
  if (status !== undefined) return toStatus(status);
  const success = successStatus(route);
  // Words alone describe the success that the route has, which may be its @OnUndefined.
  return hasBody || success in operation.responses
    ? success
    : (route.response.onUndefined?.status ?? success);
}
