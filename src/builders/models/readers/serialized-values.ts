import { ApiModelProperty, modelOptions } from '../../../decorators/models';
import { isOpen, isScalar, kindOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import type { SourceValue } from '../../../source/metadata';
import { tryToConstruct, type Class } from '../../../support/class';
import { replaceContent } from '../../../support/json';
import type { ModelBuilderPlugin, ModelContext } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { isRewrittenOnTheWayOut, reflectedType } from '../input-coercion';
import { setRequired } from '../required';

/** Loosens a response where the class may hold, or send, something other than its validators and `@Type` say. */
export const serializedValuesReader: ModelBuilderPlugin = {
  name: 'sent-values',
  apply(context) {
    const { model, schema, source, usage, findAllAnnotations } = context;
    for (const key of Object.keys(schema.properties)) {
      const property = schema.properties[key] ?? {};
      const read = source?.properties.get(key);
      const isRewritten = isRewrittenOnTheWayOut({ model, key, usage }, read);
      const mayBeNull = !read && looksLikeUnionWithNull(model, key, property);
      if (!(isRewritten || mayBeNull) || findAllAnnotations(ApiModelProperty, key).some(givesType)) continue;
      if (isRewritten) rewrite(property, key, read?.transformed, context);
      else if (usage.direction === 'response') property['x-nullable'] = true;
    }
    // The direction is read last: once a plugin has read it, requests and responses each need a build of the class.
    if (source && usage.direction === 'response') loosenBySource(context);
  },
};

/** Admits the null and undefined that the app's code stores in a property, and the properties of unknown subclasses. */
function loosenBySource({ model, schema, source }: ModelContext): void {
  const optional = new Map<string, boolean>();
  for (const [key, property] of Object.entries(schema.properties)) {
    const nullish = source?.properties.get(key)?.nullish ?? [];
    if (nullish.includes('null') && !isOpen(property)) property['x-nullable'] = true;
    if (nullish.includes('undefined')) optional.set(key, false);
  }
  setRequired(schema, optional);
  if (source?.isAbstract && modelOptions(model).discriminator === undefined) schema.additionalProperties = {};
}

/** Gives a property the type of its `@Transform`'s result. A scalar that keeps its type also keeps its validators' rules. */
function rewrite(
  property: Schema,
  key: string,
  result: SourceValue | undefined,
  { schema, schemaFor, contentOf }: ModelContext,
): void {
  const sent = result && result.holds !== 'open' ? schemaFor(result.type, key) : {};
  const [before, after] = [contentOf(property), contentOf(sent)];
  const isSameScalar =
    isScalar(after) &&
    kindOf(after.type) === kindOf(before.type) &&
    (before.format !== 'date-time' || after.format === before.format);
  const isNullable = !isOpen(sent) && (property['x-nullable'] ?? sent['x-nullable']);
  if (!isSameScalar) replaceContent(property, sent);
  if (isNullable) property['x-nullable'] = true;
  if (result?.optional) setRequired(schema, new Map([[key, false]]));
}

/** Without the source, the sign of `T | null` is a property that reflects as Object and has no other initial value. */
function looksLikeUnionWithNull(model: Class, key: string, property: Schema): boolean {
  if (property['x-nullable'] || property.type === 'object' || isOpen(property)) return false;
  if (reflectedType(model, key) !== Object || property['x-oneOf']?.some((each) => each.allOf)) return false;
  return (tryToConstruct(model)?.[key] ?? null) === null;
}
