import { derivationOf } from '../../../decorators/derived-classes';
import { ownModelKeys } from '../../../decorators/model-keys';
import { modelOptions } from '../../../decorators/models';
import { hasRecords } from '../../../decorators/store';
import { lineage, type Class } from '../../../support/class';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { setRequired } from '../required';

/** Applies `ApiModel({ required })` to the properties that each class in the model's ancestry adds. */
export const requiredByDefaultReader: ModelBuilderPlugin = {
  name: 'required-by-default',
  supports: ({ model }) => hasRecords(model),
  apply({ model, schema }) {
    setRequired(schema, new Map(requiredByDefault(model).map((key) => [key, true])));
  },
};

function requiredByDefault(model: Class): string[] {
  return lineage(model).flatMap((owner) => {
    const derivation = derivationOf(owner);
    if (derivation) return derivation.kind === 'partial' ? [] : requiredByDefault(derivation.source);
    return modelOptions(owner).required ? ownModelKeys(owner) : [];
  });
}
