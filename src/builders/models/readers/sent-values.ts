import { ApiModelProperty } from '../../../decorators/models';
import { isOpen } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { tryToConstruct, type Class } from '../../../support/class';
import { replaceContent } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { isRewrittenOnTheWayOut, reflectedType } from '../arrival';

/** Loosens a response where the class may hold, or send, something other than its validators and `@Type` say. */
export const sentValuesReader: ModelBuilderPlugin = {
  name: 'sent-values',
  apply({ model, schema, source, usage, findAllAnnotations }) {
    for (const key of Object.keys(schema.properties)) {
      const property = schema.properties[key] ?? {};
      const isRewritten = isRewrittenOnTheWayOut({ model, key, usage });
      const mayBeNull = !source?.properties.has(key) && looksLikeUnionWithNull(model, key, property);
      if (!(isRewritten || mayBeNull) || findAllAnnotations(ApiModelProperty, key).some(givesType)) continue;
      if (isRewritten) replaceContent(property, {});
      else if (usage.direction === 'response') property['x-nullable'] = true;
    }
  },
};

/** A known type reflects as Object in a union with null, and where it is inferred from an initial value. */
function looksLikeUnionWithNull(model: Class, key: string, property: Schema): boolean {
  if (property['x-nullable'] || property.type === 'object' || isOpen(property)) return false;
  if (reflectedType(model, key) !== Object || property['x-oneOf']?.some((each) => each.allOf)) return false;
  return (tryToConstruct(model)?.[key] ?? null) === null;
}
