import type { ApiJsonObjectOptions } from '../../../decorators/requests';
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
} from '../../../decorators/responses';
import { sortBy } from '../../../support/lists';
import type { OperationContext } from '../../core/plugins';
import { isTyped } from '../../schemas/property-options';
import { findJsonObject } from '../parameters/json-object';
import { successStatus, toStatus, type Status } from './statuses';

const INLINE_DECORATORS = [ApiResponseFields, ApiResponseObject, ApiResponseArray];

/** What a route's decorators say of one status. */
export interface Claims {
  status: Status;
  responses: ApiResponseOptions[];
  /** The controller's `ApiResponse`, nearest class first. */
  defaults: ApiResponseOptions[];
  /** Undefined when no decorator gives the body a shape of its own. */
  inline?: InlineClaims;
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
  const { findAllAnnotations } = context;
  const all: Claims[] = [];
  for (const use of findAllAnnotations(ApiResponse, 'method'))
    claimsAt(all, statusOf(use, isTyped(use), context)).responses.push(use);
  for (const use of findAllAnnotations(ApiResponse, 'controller'))
    claimsAt(all, statusOf(use, false, context)).defaults.push(use);
  if (INLINE_DECORATORS.some(context.findAnnotation) || findJsonObject(context))
    addInlineClaims(all, context);
  return sortBy(all, ({ status }) => String(status));
}

function addInlineClaims(all: Claims[], context: OperationContext): void {
  const { findAllAnnotations } = context;
  const inlineAt = (use: ResponseOptions): InlineClaims =>
    (claimsAt(all, statusOf(use, true, context)).inline ??= { fields: [], objects: [], arrays: [] });
  for (const use of findAllAnnotations(ApiResponseFields, 'method')) inlineAt(use).fields.push(use);
  for (const use of findAllAnnotations(ApiResponseObject, 'method')) inlineAt(use).objects.push(use);
  for (const use of findAllAnnotations(ApiResponseArray, 'method')) inlineAt(use).arrays.push(use);
  const json = findJsonObject(context);
  if (json?.result) inlineAt({}).json = json;
}

function claimsAt(all: Claims[], status: Status): Claims {
  const known = all.find((claims) => claims.status === status);
  if (known) return known;
  const claims = { status, responses: [], defaults: [] };
  all.push(claims);
  return claims;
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

/** Whether a decorator gives the success its body. */
export function declaresResponse(context: OperationContext): boolean {
  const claims = collectClaims(context).find(({ status }) => status === successStatus(context.route));
  return (
    claims !== undefined &&
    (claims.inline !== undefined || [...claims.responses, ...claims.defaults].some(isTyped))
  );
}
