import {
  transformerRecords,
  transformerStorage,
  type TransformerRecord,
} from '../../../decorators/transformer-records';
import { isOpen } from '../../../model/schema-kinds';
import { getOwn } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { applyConstraints } from '../apply-constraints';
import { setRequired } from '../required';
import { refusesAbsence, refusesNull, validationRules } from '../validation-rules';

/** Adds what class-validator enforces: types, bounds, formats, and which properties are required or nullable. */
export const classValidatorReader: ModelBuilderPlugin = {
  name: 'class-validator',
  supports: ({ usage }) => usage.validation !== undefined,
  apply({ model, schema, source, usage, contentOf }) {
    const transforms = transformerRecords(transformerStorage()._transformMetadatas, model);
    const required = new Map<string, boolean>();
    const validated = validationRules(model, usage);
    validated.properties.forEach((rules, key) => {
      const property = getOwn(schema.properties, key);
      if (!property) return;
      if (!rules.conditional)
        applyConstraints(property, rules.constraints, contentOf, transforms.get(key)?.some(rewritesInput));
      if ((rules.skipsNull || rules.conditional) && !isOpen(property)) property['x-nullable'] = true;
      else if (property['x-nullable'] && source && usage.direction === 'request' && refusesNull(rules))
        delete property['x-nullable'];
      // Responses are not validated, so what the source says of them counts.
      if (source?.properties.has(key) && usage.direction === 'response') return;
      if (refusesAbsence(validated, rules, usage)) required.set(key, true);
      else if (rules.skipsUndefined || rules.conditional) required.set(key, false);
    });
    setRequired(schema, required);
  },
};

/** The validator sees what `@Transform` returns, so its bounds say nothing of what is sent. */
function rewritesInput({ options }: TransformerRecord): boolean {
  return !options?.toPlainOnly || options.toClassOnly === true;
}
