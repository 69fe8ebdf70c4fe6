import { transformerRecords, transformerStorage } from '../../decorators/transformer-records';
import { createUsage, UNTOUCHED, type Usage } from '../../scanner/usage';
import type { Class } from '../../support/class';
import { validationRules } from './validation-rules';

/**
 * How the server treats a model nested in a property. In a request it is transformed only under
 * `@Type`, and validated only under `@ValidateNested` as well.
 */
export function nestedUsages(model: Class, usage: Usage): (key: string) => Usage {
  const { direction, transform } = usage;
  let typed: ReadonlyMap<string, unknown> | undefined;
  return (key) => {
    if (direction === 'response' || !transform) return usage;
    typed ??= transformerRecords(transformerStorage()._typeMetadatas, model);
    if (!typed.has(key) && !transform.enableImplicitConversion) return UNTOUCHED;
    const rules = validationRules(model, usage).properties.get(key);
    return rules?.nested && !rules.conditional ? usage : createUsage(direction, undefined, transform);
  };
}
