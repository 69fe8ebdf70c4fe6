import type { ContentOf } from '../../../model/schema-content';
import { itemsOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { copyJson, getOwn, isFiniteNumber, isPlainObject } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { whyUnfit } from '../../schemas/values';
import { initializerKindOf } from '../initializers';
import { initialValuesOf, keepsInitialValue, validationRules } from '../validation-rules';

/** Makes the initial value of a validated property its `default`, as the server uses it when a request has none. */
export const initialValuesReader: ModelBuilderPlugin = {
  name: 'initial-values',
  supports: ({ usage }) => usage.validation !== undefined,
  apply({ model, schema, usage, contentOf }) {
    const rules = validationRules(model, usage);
    for (const key of rules.properties.keys()) {
      const value = getOwn(initialValuesOf(rules), key);
      const property = getOwn(schema.properties, key);
      if (!property || !isPlainData(value) || usage.direction !== 'request') continue;
      // A property whose validators refuse its initial value is required by now.
      if ('default' in property || schema.required?.includes(key)) continue;
      if (!keepsInitialValue(model, key, usage) || whyUnfit(value, property, contentOf)) continue;
      const kind = initializerKindOf(model, key);
      if (kind === 'literal' || (kind === 'constant' && isSafeConstant(value, property, contentOf)))
        property.default = copyJson(value);
    }
  },
};

/** Whether a value is JSON as it stands. A date or another instance is not, and null is no default. */
function isPlainData(value: unknown, depth = 0): boolean {
  if (Array.isArray(value) || isPlainObject(value))
    return depth < 5 && Object.values(value).every((part) => part === null || isPlainData(part, depth + 1));
  return typeof value === 'string' || typeof value === 'boolean' || isFiniteNumber(value);
}

/**
 * A constant may have been set at start-up, as a timestamp, a random id or a configured secret is. So its value counts
 * only if it is a member of the property's enum, a boolean or a short number.
 */
function isSafeConstant(value: unknown, schema: Schema, contentOf: ContentOf): boolean {
  const content = contentOf(schema);
  if (content.enum) return true;
  if (typeof value === 'string') return false;
  if (typeof value === 'number') return String(value).length <= 6;
  if (typeof value !== 'object' || value === null) return true;
  return Object.values(value).every((part) => isSafeConstant(part, itemsOf(content) ?? {}, contentOf));
}
