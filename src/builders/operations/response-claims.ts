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
import { findBy, NONE, plus } from '../../support/lists';
import type { OperationContext } from '../core/plugins';
import { findJsonObject } from './json-object';
import { successStatus, toStatus, type Status } from './statuses';

/** What a route's decorators say of one status. */
export interface Claims {
  status: Status;
  responses: readonly ApiResponseOptions[];
  /** The controller's `ApiResponse`, nearest class first. */
  defaults: readonly ApiResponseOptions[];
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
export function collectClaims(context: OperationContext): readonly Claims[] {
  const { findAnnotation, findControllerAnnotation, findAllAnnotations } = context;
  const table = new ClaimsTable(context);
  findAllAnnotations(ApiResponse, 'method').forEach((use) => {
    const claims = table.at(use, isTyped(use));
    claims.responses = plus(claims.responses, use);
  });
  if (findControllerAnnotation(ApiResponse)) {
    for (const use of findAllAnnotations(ApiResponse, 'controller')) {
      const claims = table.at(use, false);
      claims.defaults = plus(claims.defaults, use);
    }
  }
  const json = findJsonObject(context);
  if (
    json?.result ??
    findAnnotation(ApiResponseFields) ??
    findAnnotation(ApiResponseObject) ??
    findAnnotation(ApiResponseArray)
  ) {
    findAllAnnotations(ApiResponseFields, 'method').forEach((use) => table.inlineAt(use).fields.push(use));
    findAllAnnotations(ApiResponseObject, 'method').forEach((use) => table.inlineAt(use).objects.push(use));
    findAllAnnotations(ApiResponseArray, 'method').forEach((use) => table.inlineAt(use).arrays.push(use));
    if (json?.result) table.inlineAt({}).json = json;
  }
  const { all } = table;
  return all.length < 2 ? all : all.toSorted((a, b) => (String(a.status) < String(b.status) ? -1 : 1));
}

class ClaimsTable {
  all: readonly Claims[] = NONE;

  constructor(private readonly context: OperationContext) {}

  at(options: ResponseOptions, hasBody: boolean): Claims {
    const status = statusOf(options, hasBody, this.context);
    let claims = findBy(this.all, 'status', status);
    if (!claims)
      this.all = plus(this.all, (claims = { status, responses: NONE, defaults: NONE, inline: undefined }));
    return claims;
  }

  inlineAt(options: ResponseOptions): InlineClaims {
    return (this.at(options, true).inline ??= { fields: [], objects: [], arrays: [] });
  }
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
