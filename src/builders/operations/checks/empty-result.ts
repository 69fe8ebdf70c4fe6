import type { OperationBuilderPlugin } from '../../core/plugins';
import { isSurelyEmpty } from '../responses/results';

/** Warns of a `void` handler without `@OnUndefined`, for which the server responds with 404. */
export const emptyResultCheck: OperationBuilderPlugin = {
  name: 'empty-result',
  supports: isSurelyEmpty,
  apply({ route: { response }, source, warn }) {
    if (!source?.mayBeUndefined || source.mayBeNull || response.onUndefined) return;
    // `eventStreamCheck` has the advice for a stream.
    if (source.responses.some(({ kind }) => kind === 'eventStream')) return;
    const despite = response.status ? `, whatever @HttpCode(${response.status}) says` : '';
    warn(
      `The handler returns nothing, so the server responds with 404 after running it${despite}. Add @OnUndefined(${response.status ?? 204}).`,
      'empty-result',
    );
  },
};
