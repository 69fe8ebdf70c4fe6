import type { Entities } from '../../../decorators/typeorm-records';
import { isOpen } from '../../../model/schema-kinds';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { setRequired } from '../required';
import { validationRules } from '../validation-rules';

/** Says what TypeORM sends of an entity, and what it fills in by itself. In a request, a property's validators win. */
export function typeormReader(entities: Entities): ModelBuilderPlugin {
  return {
    name: 'typeorm',
    supports: () => !entities.isEmpty,
    apply({ model, schema, usage, renameProperties }) {
      const optional = new Map<string, boolean>();
      const unsent = new Set<string>();
      for (const [key, property] of Object.entries(schema.properties)) {
        const column = entities.columnOf(model, key, usage.direction);
        if (!column || (usage.direction === 'request' && validationRules(model, usage).properties.has(key)))
          continue;
        if (column.isNeverSent) unsent.add(key);
        if (column.isOptional) optional.set(key, false);
        if (column.isNullable && !isOpen(property)) property['x-nullable'] = true;
      }
      setRequired(schema, optional);
      if (unsent.size > 0) renameProperties((key) => (unsent.has(key) ? undefined : key));
    },
  };
}
