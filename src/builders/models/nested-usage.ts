import { createUsage, UNTOUCHED, type Usage } from '../../scanner/usage';
import { makesInstance, type Slot } from './input-coercion';
import { validationRules } from './validation-rules';

/**
 * The usage of a model that is nested in a property. In a request, it is transformed only if the server makes an
 * instance of it, and validated only if the property also has `@ValidateNested`.
 */
export function nestedUsage(slot: Slot): Usage {
  const { model, key, usage } = slot;
  if (usage.direction === 'response' || !usage.transform) return usage;
  if (!makesInstance(slot)) return UNTOUCHED;
  const rules = validationRules(model, usage).properties.get(key);
  return rules?.nested && !rules.conditional ? usage : createUsage('request', undefined, usage.transform);
}
