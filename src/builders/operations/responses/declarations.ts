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
export interface DeclaredResponse {
  status: Status;
  responses: ApiResponseOptions[];
  /** The controller's `ApiResponse`, nearest class first, and then the middleware's. */
  defaults: ApiResponseOptions[];
  /** Undefined when no decorator gives the body a shape of its own. */
  inline?: InlineDeclarations;
}

/** The decorators that give a body, or a point of it, a shape that no class has. */
interface InlineDeclarations {
  fields: ApiResponseFieldsOptions[];
  objects: ApiResponseObjectOptions[];
  arrays: ApiResponseArrayOptions[];
  json?: ApiJsonObjectOptions;
}

/** The response decorators of a route by status, in the order of the statuses. */
export function collectDeclared(context: OperationContext): DeclaredResponse[] {
  const { findAllAnnotations } = context;
  const all: DeclaredResponse[] = [];
  for (const use of findAllAnnotations(ApiResponse, 'method'))
    declaredAt(all, statusOf(use, isTyped(use), context)).responses.push(use);
  for (const use of findAllAnnotations(ApiResponse, 'controller'))
    declaredAt(all, statusOf(use, false, context)).defaults.push(use);
  const hasInline = INLINE_DECORATORS.some((decorator) => findAllAnnotations(decorator).length > 0);
  if (hasInline) addInlineDeclarations(all, 'method', context);
  const json = findJsonObject(context);
  if (json?.result) inlineAt(all, {}, context).json = json;
  if (hasInline) addInlineDeclarations(all, 'controller', context);
  for (const use of findAllAnnotations(ApiResponse, 'middleware'))
    declaredAt(all, statusOf(use, false, context)).defaults.push(use);
  if (hasInline) addInlineDeclarations(all, 'middleware', context);
  return sortBy(all, ({ status }) => String(status));
}

/** The inline decorators of a controller or middleware count only for a status that has no body yet. */
function addInlineDeclarations(
  all: DeclaredResponse[],
  on: 'method' | 'controller' | 'middleware',
  context: OperationContext,
): void {
  const { findAllAnnotations } = context;
  const isFree = (use: ResponseOptions): boolean =>
    on === 'method' || !givesBody(declaredAt(all, statusOf(use, true, context)));
  for (const use of findAllAnnotations(ApiResponseFields, on))
    if (isFree(use)) inlineAt(all, use, context).fields.push(use);
  for (const use of findAllAnnotations(ApiResponseObject, on))
    if (isFree(use)) inlineAt(all, use, context).objects.push(use);
  for (const use of findAllAnnotations(ApiResponseArray, on))
    if (isFree(use)) inlineAt(all, use, context).arrays.push(use);
}

function inlineAt(
  all: DeclaredResponse[],
  use: ResponseOptions,
  context: OperationContext,
): InlineDeclarations {
  return (declaredAt(all, statusOf(use, true, context)).inline ??= { fields: [], objects: [], arrays: [] });
}

function declaredAt(all: DeclaredResponse[], status: Status): DeclaredResponse {
  const known = all.find((declared) => declared.status === status);
  if (known) return known;
  const declared = { status, responses: [], defaults: [] };
  all.push(declared);
  return declared;
}

function statusOf(
  { status }: ResponseOptions,
  hasBody: boolean,
  { route, operation }: OperationContext,
): Status {
  if (status !== undefined) return toStatus(status);
  const success = successStatus(route);
  // A decorator with no body describes the success that the route has, which may be its @OnUndefined.
  return hasBody || success in operation.responses
    ? success
    : (route.response.onUndefined?.status ?? success);
}

/** Whether a decorator gives a status, by default the success, its body. */
export function declaresResponse(
  context: OperationContext,
  wanted: Status = successStatus(context.route),
): boolean {
  const declared = collectDeclared(context).find(({ status }) => status === wanted);
  return declared !== undefined && givesBody(declared);
}

/** The name of a status's inline model. The success has the route's default name. */
export function modelNameFor(status: Status, route: Route): string | undefined {
  return status === successStatus(route)
    ? undefined
    : `${stemOf(route)}${capitalize(String(status))}Response`;
}

/** Splits the decorators of a status by media type, if they give it several bodies. */
export function byMediaType(declared: DeclaredResponse): DeclaredResponse[] {
  const { status, responses, defaults, inline } = declared;
  const own = inline ? [...responses, ...inline.fields, ...inline.objects, ...inline.arrays] : responses;
  const uses: ResponseOptions[] = own.length > 0 ? own : defaults;
  if (uses.length < 2) return [declared];
  const typeOf = ({ contentType = '' }: ResponseOptions): string => String(contentType);
  const stated = new Set(uses.map(typeOf).filter(Boolean));
  // A media type and a body that stand in two decorators belong together.
  const hasTwoBodies = stated.size === 1 && new Set(uses.filter((use) => !isBare(use)).map(typeOf)).size > 1;
  if (stated.size < 2 && !hasTwoBodies) return [declared];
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

/** Whether the decorators of a status give it a body. */
export function givesBody({ inline, responses, defaults }: DeclaredResponse): boolean {
  return inline !== undefined || responses.some(isTyped) || defaults.some(isTyped);
}
