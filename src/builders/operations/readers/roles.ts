import type { OperationBuilderPlugin } from '../../core/plugins';
import type { RoleNames } from '../role-names';

/** Writes the roles of `@Authorized` as `x-roles`. */
export function rolesReader(names: RoleNames): OperationBuilderPlugin {
  return {
    name: 'roles',
    supports: ({ route }) => route.roles !== undefined,
    apply({ operation, route: { roles = [] } }) {
      operation['x-roles'] = [...roles.map((role) => names.write(role)), ...(operation['x-roles'] ?? [])];
    },
  };
}
