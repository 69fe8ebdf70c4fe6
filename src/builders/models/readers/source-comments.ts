import { getOwn } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { addNotes } from '../../schemas/values';

/** Describes a class and its properties from their doc comments, where no decorator has done so. */
export const sourceCommentsReader: ModelBuilderPlugin = {
  name: 'source-comments',
  apply({ schema, source, contentOf, warn }) {
    if (!source) return;
    addNotes(schema, source.notes, { contentOf, warn });
    for (const [key, { notes }] of source.properties) {
      const property = getOwn(schema.properties, key);
      if (property)
        addNotes(property, notes, {
          contentOf,
          warn: (message, code) => warn(`At '${key}': ${message}`, code),
        });
    }
  },
};
