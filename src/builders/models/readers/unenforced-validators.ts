import { isOpen, isUnknown } from '../../../model/schema-kinds';
import { getOwn } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { applyConstraints } from '../apply-constraints';
import { readRules } from '../validation-rules';

/**
 * Where the server does not validate, the validators still give a type that reflection lost, and show where null is
 * allowed.
 */
export const unenforcedValidatorsReader: ModelBuilderPlugin = {
  name: 'unenforced-validators',
  supports: ({ usage }) => usage.validation === undefined,
  apply({ model, schema, contentOf }) {
    readRules(model, {}).forEach((rules, key) => {
      const property = getOwn(schema.properties, key);
      if (!property) return;
      if (isUnknown(property) && !rules.conditional)
        applyConstraints(property, rules.constraints, contentOf, true);
      if ((rules.skipsNull || rules.conditional) && !isOpen(property)) property['x-nullable'] = true;
    });
  },
};
