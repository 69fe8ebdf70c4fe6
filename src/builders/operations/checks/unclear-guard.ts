import type { MiddlewareEntry } from '../../../source/format';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { answersOf, isDescribed, refusalsOf } from '../responses/route-answers';

/** Warns, once for each, of a middleware that answers 403 and never 401. It may or may not be about signing in. */
export function unclearGuardCheck(): OperationBuilderPlugin {
  const reported = new Set<MiddlewareEntry>();
  return {
    name: 'unclear-guard',
    order: Number.MAX_VALUE,
    supports: ({ operation, base }) => !(operation.security ?? operation['x-roles'] ?? base.security),
    apply({ route, base, warn }) {
      const { middleware } = answersOf(route);
      if (middleware.some(({ entry }) => refusalsOf(entry).includes(401))) return;
      for (const each of middleware) {
        const { entry } = each;
        if (reported.has(entry) || !refusalsOf(entry).includes(403) || isDescribed(each)) continue;
        reported.add(entry);
        const name = entry.label ?? entry.name;
        const [scheme = 'bearer'] = Object.keys(base.securityDefinitions ?? {});
        const decorator = `ApiOperation({ security: [{ ${scheme}: [] }] })`;
        const line = entry.isClass
          ? `@${decorator} on the class`
          : `describeMiddleware(${name}, ${decorator})`;
        warn(
          `The middleware ${name} can answer 403, and never 401. If it is about signing in, write ${line}. If not, write the same with security: [].`,
          'unclear-guard',
        );
      }
    },
  };
}
