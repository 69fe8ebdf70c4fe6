import type { OperationBuilderPlugin } from '../../core/plugins';
import { isDescribed } from '../responses/route-code';

/** Warns, once for each, of a middleware that responds with 403 and never 401. It may or may not authenticate. */
export function unclearGuardCheck(): OperationBuilderPlugin {
  const reported = new Set<string>();
  return {
    name: 'unclear-guard',
    order: Number.MAX_VALUE,
    supports: ({ operation, base }) => !(operation.security ?? operation['x-roles'] ?? base.security),
    apply({ source, base, warn }) {
      const middleware = source?.middleware ?? [];
      if (middleware.some(({ statuses }) => statuses.includes(401))) return;
      for (const each of middleware) {
        const { name } = each;
        if (reported.has(name) || !each.statuses.includes(403) || isDescribed(each)) continue;
        reported.add(name);
        const [scheme = 'bearer'] = Object.keys(base.securityDefinitions ?? {});
        const decorator = `ApiOperation({ security: [{ ${scheme}: [] }] })`;
        const line = each.isClass
          ? `@${decorator} on the class`
          : `describeMiddleware(${name}, ${decorator})`;
        warn(
          `The middleware ${name} can respond with 403, and never with 401. If it checks who the caller is, write ${line}. If not, write the same with security: [].`,
          'unclear-guard',
        );
      }
    },
  };
}
