import type { OperationBuilderPlugin } from '../../core/plugins';
import { isSurelyEmpty } from '../responses/results';

/** Warns of a `void` handler that nothing gives a status. */
export const emptyResultCheck: OperationBuilderPlugin = {
  name: 'empty-result',
  supports: isSurelyEmpty,
  apply({ route: { response }, source, warn }) {
    if (!source?.mayBeUndefined || source.mayBeNull || response.onUndefined) return;
    const aside = response.status ? `, whatever @HttpCode(${response.status}) says` : '';
    warn(
      `The handler returns nothing, so the server answers 404 after running it${aside}. Add @OnUndefined(${response.status ?? 204}).`,
      'empty-result',
    );
  },
};
