import type { SecurityRequirement, SwaggerDocument } from '../../../model/swagger';
import { getOwn } from '../../../support/json';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isRequiredUser } from '../responses/refusals';
import { responseAt } from '../responses/statuses';

/** Gives a guarded operation its 401 or 403, and the declared ways to sign in. */
export const securityReader: OperationBuilderPlugin = {
  name: 'security',
  apply({ operation, route, base }) {
    const roles = operation['x-roles'];
    const needsUser = route.params.some(isRequiredUser);
    if (!roles && !needsUser) return;
    if (roles) responseAt(operation, roles.length > 0 ? 403 : 401);
    if (needsUser) responseAt(operation, 401);
    // Without one of its own, an operation has the document's.
    if (base.securityDefinitions && !base.security?.length)
      operation.security ??= anyScheme(base, roles ?? []);
  },
};

/** The checker is the app's code, so any declared scheme may be the one. A role that is a scope is asked for. */
function anyScheme({ securityDefinitions = {} }: SwaggerDocument, roles: unknown[]): SecurityRequirement[] {
  return Object.entries(securityDefinitions).map(([name, scheme]) => {
    const isScope = (role: unknown): role is string =>
      scheme.type === 'oauth2' && getOwn(scheme.scopes, String(role)) !== undefined;
    return { [name]: [...new Set(roles.filter(isScope))] };
  });
}
