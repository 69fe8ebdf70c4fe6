import { middlewareRecords } from '../../../decorators/middleware';
import { ApiOperation } from '../../../decorators/operations';
import { ApiResponse } from '../../../decorators/responses';
import { valuesOf } from '../../../decorators/store';
import type { SecurityRequirement, SwaggerDocument } from '../../../model/swagger';
import type { RouteMiddleware } from '../../../scanner/route';
import type { SourceMiddleware } from '../../../source/metadata';
import { getOwn } from '../../../support/json';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isRequiredUser } from '../errors/framework-errors';
import { responseAt } from '../responses/statuses';

/** Gives a guarded operation the declared security schemes, and warns once if it can only guess among several. */
export function securityReaders(): OperationBuilderPlugin[] {
  const guessed = new WeakSet<SecurityRequirement[]>();
  let hasWarned = false;
  return [
    {
      name: 'security',
      apply(context) {
        const { operation, route, base } = context;
        const roles = operation['x-roles'];
        if (!roles && !route.params.some(isRequiredUser) && !hasGuard(context)) return;
        // The errors of `@Authorized` are listed already. These roles come from a decorator or a plugin.
        if (roles && roles.length !== route.roles?.length)
          responseAt(operation, roles.length > 0 ? 403 : 401);
        // An operation with no security of its own has the document's.
        if (!base.securityDefinitions || base.security?.length || operation.security) return;
        operation.security = anyScheme(base, roles ?? []);
        guessed.add(operation.security);
      },
    },
    {
      name: 'ambiguous-security',
      order: Number.MAX_VALUE,
      apply({ operation: { security }, warn }) {
        if (hasWarned || !security || security.length < 2 || !guessed.has(security)) return;
        hasWarned = true;
        warn(ambiguityMessage(security.flatMap(Object.keys)), 'ambiguous-security');
      },
    },
  ];
}

function ambiguityMessage(schemes: string[]): string {
  const [first = ''] = schemes;
  const key = /^[a-z_$][\w$]*$/i.test(first) ? first : JSON.stringify(first);
  return `Guarded routes, such as this one, are documented as taking any of the schemes ${schemes.join(', ')}, as the code does not show which they check. Write @ApiOperation({ security: [{ ${key}: [] }] }) on each guarded method, controller or middleware, listing the schemes that it takes.`;
}

/** A middleware that can respond with 401 is a guard, unless it is described with `security: []`. */
function hasGuard({ route, source }: OperationContext): boolean {
  return route.middleware.some(isDescribedGuard) || source?.middleware.some(isGuardInSource) === true;
}

function isDescribedGuard({ use, role }: RouteMiddleware): boolean {
  if (role !== 'before') return false;
  const declares401 = valuesOf(middlewareRecords(use), ApiResponse).some(
    (each) => Number(each?.status) === 401,
  );
  return declares401 && !hasEmptySecurity(use);
}

function isGuardInSource({ isGuard, candidates }: SourceMiddleware): boolean {
  return isGuard && !(candidates.length > 0 && candidates.every(hasEmptySecurity));
}

function hasEmptySecurity(use: object): boolean {
  return valuesOf(middlewareRecords(use), ApiOperation).some((options) => options?.security?.length === 0);
}

/** A guard is the app's code, so it may check any declared scheme. A role that is an OAuth scope is required as one. */
function anyScheme({ securityDefinitions = {} }: SwaggerDocument, roles: unknown[]): SecurityRequirement[] {
  return Object.entries(securityDefinitions).map(([name, scheme]) => {
    const isScope = (role: unknown): role is string =>
      scheme.type === 'oauth2' && getOwn(scheme.scopes, String(role)) !== undefined;
    return { [name]: [...new Set(roles.filter(isScope))] };
  });
}
