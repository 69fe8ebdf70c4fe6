import type { OperationBuilderPlugin } from '../../core/plugins';
import { wireNames } from '../../schemas/wire-names';

/** Warns of a spread or literal that sends what its class excludes. */
export const leakedFieldsCheck: OperationBuilderPlugin = {
  name: 'leaked-fields',
  apply({ route, source, warn }) {
    const { transform } = route.response.usage;
    // Under this strategy a plain object sends nothing at all.
    if (!source || !transform || transform.strategy === 'excludeAll') return;
    for (const { model, keys } of source.copies) {
      const nameOf = wireNames(model, 'response', { ...transform, excludePrefixes: undefined });
      const leaked = keys.filter((key) => nameOf(key) === undefined).map((key) => `'${key}'`);
      if (leaked.length === 0) continue;
      warn(
        `The result sends ${leaked.join(', ')}, which ${model.name} excludes: its decorators do not follow a spread or a literal. Leave it out, or return an instance: Object.assign(new ${model.name}(), …).`,
        'leaked-field',
      );
    }
  },
};
