import { serverOf } from '../../../scanner/server';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Warns of a short `@ContentType`, such as `'html'`, on a server that does not expand it. */
export const contentTypeCheck: OperationBuilderPlugin = {
  name: 'short-content-type',
  supports: ({ route }) => route.response.contentType !== undefined,
  apply({ route, warn }) {
    const written: unknown = route.source.responseHandlers.find(({ type }) => type === 'content-type')?.value;
    if (typeof written !== 'string' || written.includes('/') || serverOf(route.driver) === 'express 5')
      return;
    const effect = route.driver === 'koa' ? 'Koa sends it unchanged' : 'Express 4 fails on it';
    warn(
      `'${written}' is not a media type, and ${effect}. Write @ContentType('${route.response.contentType}').`,
      'short-content-type',
    );
  },
};
