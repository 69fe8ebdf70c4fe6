import { serverOf } from '../../../scanner/server';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Warns of a short `@ContentType`, such as `'html'`, where the server does not write it out. */
export const contentTypeCheck: OperationBuilderPlugin = {
  name: 'short-content-type',
  supports: ({ route }) => route.response.contentType !== undefined,
  apply({ route, warn }) {
    const written: unknown = route.source.responseHandlers.find(({ type }) => type === 'content-type')?.value;
    if (typeof written !== 'string' || written.includes('/') || serverOf(route.driver) === 'express 5')
      return;
    const effect = route.driver === 'koa' ? 'Koa sends it as it stands' : 'Express 4 fails on it';
    warn(
      `'${written}' is no media type, and ${effect}. Write @ContentType('${route.response.contentType}').`,
      'short-content-type',
    );
  },
};
