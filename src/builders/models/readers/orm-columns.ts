import type { ModelBuilderPlugin } from '../../core/plugins';
import { applyColumns } from '../../orms/apply-columns';
import type { Column } from '../../orms/orm';
import type { Orms } from '../../orms/orms';
import { validationRules } from '../validation-rules';

/** Describes an entity as its ORM loads and saves it. In a request, a property's validators win. */
export function ormColumnsReader(orms: Orms): ModelBuilderPlugin {
  return {
    name: 'orm-columns',
    supports: () => orms.classes.length > 0,
    apply({ model, schema, usage, renameProperties }) {
      const columns = new Map<string, Column>();
      for (const key of Object.keys(schema.properties)) {
        const column = orms.columnOf(model, key, usage.direction);
        if (!column) continue;
        const isValidated =
          usage.direction === 'request' && validationRules(model, usage).properties.has(key);
        if (!isValidated) columns.set(key, column);
      }
      if (columns.size === 0) return;
      applyColumns(schema, columns);
      renameProperties((key) => (columns.get(key)?.isNeverSent ? undefined : key));
    },
  };
}
