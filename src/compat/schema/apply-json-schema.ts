import { FRAGMENT_ORDER } from '../../builders/core/pipeline';
import type { ModelBuilderPlugin, ModelContext } from '../../builders/core/plugins';
import { nearestDerivation } from '../../decorators/derived-classes';
import { COMPONENT_SCHEMAS } from '../../model/references';
import type { Schema } from '../../model/swagger';
import type { Class } from '../../support/class';
import { replaceContent, setOwn } from '../../support/json';
import { show } from '../../support/wording';
import { mergeFragment } from '../merge-fragment';
import { asForeign, tryForeign } from '../original-packages';
import { foreignSchemaFragment, isRewriter, SchemaFragment, type Fragment } from '../records';
import { fragmentAsJson, fromFragment, toFragment } from './convert-schema';

/** Applies `JSONSchema`, whether it is `apidocket/compat`'s or `class-validator-jsonschema`'s. */
export const schemaFragmentsReader: ModelBuilderPlugin = {
  name: 'schema-fragments',
  order: FRAGMENT_ORDER,
  apply(context) {
    const { schema } = context;
    for (const key of Object.keys(schema.properties)) {
      if (hasFragments(key, context))
        setOwn(schema.properties, key, rewrite(schema.properties[key] ?? {}, key, context));
    }
    if (!hasFragments(undefined, context)) return;
    const whole = rewrite(schema, undefined, context);
    replaceContent(schema, { ...whole, properties: whole.properties ?? {} });
  },
};

function hasFragments(key: string | undefined, context: ModelContext): boolean {
  const own =
    key === undefined
      ? context.findAnnotation(SchemaFragment)
      : context.findPropertyAnnotation(key, SchemaFragment);
  return Boolean(own ?? foreignFragmentOf(context.model, key));
}

function rewrite(schema: Schema, key: string | undefined, outer: ModelContext): Schema {
  const own = outer.findAllAnnotations(SchemaFragment, key).map(({ fragment }) => fragment);
  const foreign = foreignFragmentOf(outer.model, key);
  const located = {
    ...outer,
    warn: (message: string, code?: string) => outer.warn(key ? `At '${key}': ${message}` : message, code),
  };
  const context = foreign ? asForeign(located) : located;
  const apply = (source: unknown, fragment: Fragment): unknown =>
    isRewriter(fragment)
      ? (fragment(source, { refPointerPrefix: COMPONENT_SCHEMAS }) ?? source)
      : mergeFragment(source, fragment, context.contentOf, key === undefined ? '' : 'schema');
  const start =
    (foreign && tryForeign(() => apply(toFragment(schema), foreign), context)) ?? toFragment(schema);
  const result = fromFragment(fragmentAsJson(own.reduce(apply, start), context), context);
  const typed =
    key !== undefined && outer.source?.properties.has(key) ? outer.contentOf(schema).enum : undefined;
  const extraValues = result.enum?.filter((value) => value !== null && typed && !typed.includes(value)) ?? [];
  if (extraValues.length > 0)
    located.warn(
      `@JSONSchema lists ${show(extraValues)}, but the type has only ${show(typed)}. The decorator wins: make the two agree.`,
      'overruled-type',
    );
  return result;
}

/**
 * The class-validator-jsonschema fragment of a property. A class from `pick`, `omit` or `partial` uses its source's.
 */
function foreignFragmentOf(model: Class, key: string | undefined): Fragment | undefined {
  const own = foreignSchemaFragment(model, key);
  const derivation = own || key === undefined ? undefined : nearestDerivation(model);
  return derivation ? foreignFragmentOf(derivation.source, key) : own;
}
