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
import { getOrAdd, sortBy } from '../../support/lists';
import type { OperationContext } from '../core/plugins';
import { isTyped } from '../schemas/property-options';
import { findJsonObject } from './json-object';
import { successStatus, toStatus, type Status } from './statuses';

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
  const byStatus = new Map<Status, Claims>();
  const claimsAt = (use: ResponseOptions, hasBody: boolean): Claims => {
    const status = statusOf(use, hasBody, context);
    return getOrAdd(byStatus, status, () => ({ status, responses: [], defaults: [] }));
  };
  const inlineAt = (use: ResponseOptions): InlineClaims =>
    (claimsAt(use, true).inline ??= { fields: [], objects: [], arrays: [] });

  findAllAnnotations(ApiResponse, 'method').forEach((use) => claimsAt(use, isTyped(use)).responses.push(use));
  findAllAnnotations(ApiResponse, 'controller').forEach((use) => claimsAt(use, false).defaults.push(use));
  findAllAnnotations(ApiResponseFields, 'method').forEach((use) => inlineAt(use).fields.push(use));
  findAllAnnotations(ApiResponseObject, 'method').forEach((use) => inlineAt(use).objects.push(use));
  findAllAnnotations(ApiResponseArray, 'method').forEach((use) => inlineAt(use).arrays.push(use));
  const json = findJsonObject(context);
  if (json?.result) inlineAt({}).json = json;
  return sortBy([...byStatus.values()], ({ status }) => String(status));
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
