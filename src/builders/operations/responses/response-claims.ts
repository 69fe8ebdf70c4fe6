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
import type { Route } from '../../../scanner/route';
import { sortBy } from '../../../support/lists';
import { capitalize } from '../../../support/names';
import type { OperationContext } from '../../core/plugins';
import { stemOf } from '../../core/route-names';
import { isTyped } from '../../schemas/property-options';
import { findJsonObject } from '../parameters/json-object';
import { successStatus, toStatus, type Status } from './statuses';

const INLINE_DECORATORS = [ApiResponseFields, ApiResponseObject, ApiResponseArray];

/** What a route's decorators say of one status. */
export interface Claims {
  status: Status;
  responses: ApiResponseOptions[];
  /** The controller's `ApiResponse`, nearest class first, and then the middleware's. */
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
  const hasInline = INLINE_DECORATORS.some((decorator) => findAllAnnotations(decorator).length > 0);
  if (hasInline) addInlineClaims(all, 'method', context);
  const json = findJsonObject(context);
  if (json?.result) inlineAt(all, {}, context).json = json;
  if (hasInline) addInlineClaims(all, 'controller', context);
  for (const use of findAllAnnotations(ApiResponse, 'middleware'))
    claimsAt(all, statusOf(use, false, context)).defaults.push(use);
  if (hasInline) addInlineClaims(all, 'middleware', context);
  return sortBy(all, ({ status }) => String(status));
}

/** Those of a controller or middleware count only for a status that has no body yet. */
function addInlineClaims(
  all: Claims[],
  on: 'method' | 'controller' | 'middleware',
  context: OperationContext,
): void {
  const { findAllAnnotations } = context;
  const isFree = (use: ResponseOptions): boolean =>
    on === 'method' || !givesBody(claimsAt(all, statusOf(use, true, context)));
  for (const use of findAllAnnotations(ApiResponseFields, on))
    if (isFree(use)) inlineAt(all, use, context).fields.push(use);
  for (const use of findAllAnnotations(ApiResponseObject, on))
    if (isFree(use)) inlineAt(all, use, context).objects.push(use);
  for (const use of findAllAnnotations(ApiResponseArray, on))
    if (isFree(use)) inlineAt(all, use, context).arrays.push(use);
}

function inlineAt(all: Claims[], use: ResponseOptions, context: OperationContext): InlineClaims {
  return (claimsAt(all, statusOf(use, true, context)).inline ??= { fields: [], objects: [], arrays: [] });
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

/** Whether a decorator gives a status, by default the success, its body. */
export function declaresResponse(
  context: OperationContext,
  wanted: Status = successStatus(context.route),
): boolean {
  const claims = collectClaims(context).find(({ status }) => status === wanted);
  return claims !== undefined && givesBody(claims);
}

/** The name of a status's inline model. That of the success is the scope's own. */
export function modelNameFor(status: Status, route: Route): string | undefined {
  return status === successStatus(route)
    ? undefined
    : `${stemOf(route)}${capitalize(String(status))}Response`;
}

/** The claims on a status, in a group for each media type where they give it several bodies. Otherwise they are one. */
export function byMediaType(claims: Claims): Claims[] {
  const { status, responses, defaults, inline } = claims;
  const own = inline ? [...responses, ...inline.fields, ...inline.objects, ...inline.arrays] : responses;
  const uses: ResponseOptions[] = own.length > 0 ? own : defaults;
  if (uses.length < 2) return [claims];
  const typeOf = ({ contentType = '' }: ResponseOptions): string => String(contentType);
  const stated = new Set(uses.map(typeOf).filter(Boolean));
  // A media type and a body that stand in two decorators belong together.
  const hasTwoBodies = stated.size === 1 && new Set(uses.filter((use) => !isBare(use)).map(typeOf)).size > 1;
  if (stated.size < 2 && !hasTwoBodies) return [claims];
  return [...new Set(uses.map(typeOf))].sort().map((type) => {
    const only = <Use extends ResponseOptions>(list: Use[]): Use[] =>
      list.filter((use) => typeOf(use) === type);
    const parts = inline && {
      fields: only(inline.fields),
      objects: only(inline.objects),
      arrays: only(inline.arrays),
      json: type ? undefined : inline.json,
    };
    const hasParts =
      parts && (parts.json ?? parts.fields.length + parts.objects.length + parts.arrays.length > 0);
    return {
      status,
      responses: only(responses),
      defaults: only(defaults),
      inline: hasParts ? parts : undefined,
    };
  });
}

function isBare(use: ResponseOptions): boolean {
  return !['type', 'properties', 'items', 'fields'].some((key) => key in use);
}

/** Whether the claims on a status give it a body. */
export function givesBody({ inline, responses, defaults }: Claims): boolean {
  return inline !== undefined || responses.some(isTyped) || defaults.some(isTyped);
}
