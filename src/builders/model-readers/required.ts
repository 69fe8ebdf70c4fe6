import { derivationOf } from '../../decorators/derived-classes';
import { modelOptions } from '../../decorators/models';
import { ownModelKeys } from '../../decorators/model-keys';
import { hasRecords } from '../../decorators/store';
import { lineage, type Class } from '../../model/class';
import type { ModelBuilderPlugin, ModelContext } from '../plugins';

/** Applies `ApiModel({ required })` to the properties that each class in the model's ancestry adds. */
export const requiredByDefaultReader: ModelBuilderPlugin = {
  name: 'required-by-default',
  supports: ({ model }) => hasRecords(model),
  apply({ model, schema }) {
    setRequired(schema, new Map(requiredByDefault(model).map((key) => [key, true])));
  },
};

/** Changes which properties are required, keeping the list in the properties' order. */
export function setRequired(schema: ModelContext['schema'], changes: ReadonlyMap<string, boolean>): void {
  if (changes.size === 0) return;
  const before = schema.required && new Set(schema.required);
  schema.required = Object.keys(schema.properties).filter((key) => changes.get(key) ?? before?.has(key));
}

function requiredByDefault(model: Class): string[] {
  return lineage(model).flatMap((owner) => {
    const derivation = derivationOf(owner);
    if (derivation) return derivation.kind === 'partial' ? [] : requiredByDefault(derivation.source);
    return modelOptions(owner).required ? ownModelKeys(owner) : [];
  });
}
