import { middlewareRecords } from '../../../decorators/middleware';
import { ApiOperation } from '../../../decorators/operations';
import { ApiResponse } from '../../../decorators/responses';
import { valuesOf } from '../../../decorators/store';
import type { SecurityRequirement, SwaggerDocument } from '../../../model/swagger';
import type { Route, RouteMiddleware } from '../../../scanner/route';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import { getOwn } from '../../../support/json';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isRequiredUser } from '../responses/refusals';
import { answersOf, refusalsOf } from '../responses/route-answers';
import { responseAt } from '../responses/statuses';

/** Gives a guarded operation its 401 or 403, and the declared ways to sign in. */
export const securityReader: OperationBuilderPlugin = {
  name: 'security',
  apply({ operation, route, base }) {
    const roles = operation['x-roles'];
    const needsUser = route.params.some(isRequiredUser);
    if (!roles && !needsUser && !hasGuard(route)) return;
    if (roles) responseAt(operation, roles.length > 0 ? 403 : 401);
    if (needsUser) responseAt(operation, 401);
    // Without one of its own, an operation has the document's.
    if (base.securityDefinitions && !base.security?.length)
      operation.security ??= anyScheme(base, roles ?? []);
  },
};

/** A middleware that can answer 401 is a guard, unless it is described as none. */
function hasGuard(route: Route): boolean {
  return route.middleware.some(isDescribedGuard) || answersOf(route).middleware.some(isReadGuard);
}

function isDescribedGuard({ use, role }: RouteMiddleware): boolean {
  if (role !== 'before') return false;
  const answers401 = valuesOf(middlewareRecords(use), ApiResponse).some(
    (each) => Number(each?.status) === 401,
  );
  return answers401 && !isDenied(use);
}

function isReadGuard({ entry, candidates }: JoinedMiddleware): boolean {
  return refusalsOf(entry).includes(401) && !candidates.every(isDenied);
}

function isDenied(use: object): boolean {
  return valuesOf(middlewareRecords(use), ApiOperation).some((options) => options?.security?.length === 0);
}

/** The checker is the app's code, so any declared scheme may be the one. A role that is a scope is asked for. */
function anyScheme({ securityDefinitions = {} }: SwaggerDocument, roles: unknown[]): SecurityRequirement[] {
  return Object.entries(securityDefinitions).map(([name, scheme]) => {
    const isScope = (role: unknown): role is string =>
      scheme.type === 'oauth2' && getOwn(scheme.scopes, String(role)) !== undefined;
    return { [name]: [...new Set(roles.filter(isScope))] };
  });
}
