import type { SourceCatalog } from '../../../source/catalog';
import { allMiddlewareOf } from '../../../source/route-middleware';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isDescribed } from '../responses/route-code';

/** Warns of a library's middleware that may reject requests, and that nothing describes. */
export function unreadMiddlewareCheck(catalog: SourceCatalog): OperationBuilderPlugin {
  return {
    name: 'unread-middleware',
    apply({ route, warn }) {
      for (const middleware of allMiddlewareOf(route, catalog)) {
        const { label, name, unreadPackage } = middleware.entry;
        if (unreadPackage === undefined || isDescribed(middleware)) continue;
        const written = label ?? name;
        const remedy =
          middleware.on === 'app'
            ? `Declare them with globalResponses() or base.security, and mount describeMiddleware(${written}) to end this warning.`
            : `Declare them with describeMiddleware(${written}, ApiResponse({ status: 401 })), or write describeMiddleware(${written}) if there are none.`;
        warn(
          `The middleware ${written} comes from ${unreadPackage}, whose code is not read, so the responses with which it may reject a request are not documented. ${remedy}`,
          'unread-middleware',
        );
      }
    },
  };
}
