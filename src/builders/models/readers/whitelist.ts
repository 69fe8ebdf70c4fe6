import { modelOptions } from '../../../decorators/models';
import { transformerStorage } from '../../../decorators/transformer-records';
import type { Usage } from '../../../scanner/usage';
import { lineage, type Class } from '../../../support/class';
import { getOrAdd } from '../../../support/lists';
import { PluginOrder, type ModelBuilderPlugin } from '../../core/plugins';
import { refusesUnknownKeys, validationRules } from '../validation-rules';

/**
 * Under `whitelist`, removes the properties without a validator from a request. Under `forbidNonWhitelisted`, also
 * forbids other properties.
 */
export const whitelistReader: ModelBuilderPlugin = {
  name: 'whitelist',
  order: PluginOrder.AFTER_READERS + 1,
  supports: ({ usage }) => usage.validation?.whitelist === true && usage.direction === 'request',
  apply({ model, schema, usage, renameProperties }) {
    const validated = validationRules(model, usage).properties;
    const tags = lineage(model).flatMap((owner) => modelOptions(owner).discriminator ?? []);
    // A discriminator property stays, because the document would be invalid without it.
    renameProperties((key) => (validated.has(key) || tags.includes(key) ? key : undefined));
    // `additionalProperties: false` in one part of an allOf would reject the properties of the other parts.
    if (refusesUnknownKeys(model, usage) && tags.length === 0 && !isTaggedSubtype(model, usage)) {
      schema.additionalProperties = false;
    }
  },
};

/** The classes that `@Type` lists as subtypes. The key is a build's settings object, so no entry outlives its build. */
const taggedSubtypes = new WeakMap<object, Set<Class>>();

function isTaggedSubtype(model: Class, { validation = {} }: Usage): boolean {
  return getOrAdd(taggedSubtypes, validation, () => {
    const records = [...transformerStorage()._typeMetadatas.values()].flatMap((byKey) => [...byKey.values()]);
    return new Set(
      records.flatMap(({ options }) => options?.discriminator?.subTypes ?? []).map(({ value }) => value),
    );
  }).has(model);
}
