import type { ValidatorRecord } from '../../../decorators/validator-records';
import { itemsOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { getOwn } from '../../../support/json';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { FRAGMENT_ORDER } from '../../core/pipeline';
import { SAMPLES } from '../constraint-samples';
import { refuses, validationRules } from '../validation-rules';

/**
 * Gives a string an example that its validators accept, where the schema cannot state their rule and the user gave
 * none.
 */
export const passingExamplesReader: ModelBuilderPlugin = {
  name: 'passing-examples',
  order: FRAGMENT_ORDER,
  supports: ({ usage }) => usage.validation !== undefined,
  apply({ model, schema, usage }) {
    for (const { key, constraints } of validationRules(model, usage).properties.values()) {
      const property = constraints.some(hasSamples) ? getOwn(schema.properties, key) : undefined;
      if (!property || 'example' in property) continue;
      const items = itemsOf(property);
      addExample(
        items ?? property,
        constraints.filter(({ each = false }) => each === (items !== undefined)),
      );
    }
  },
};

function hasSamples({ name = '' }: ValidatorRecord): boolean {
  return Object.hasOwn(SAMPLES, name);
}

function addExample(schema: Schema, records: ValidatorRecord[]): void {
  const unstated = records.filter((record) => hasSamples(record) && !isStated(record, schema));
  if (schema.type !== 'string' || schema.enum || 'example' in schema || unstated.length === 0) return;
  const candidates = unstated.flatMap(({ name = '', constraints = [] }) => {
    const samples = SAMPLES[name] ?? [];
    return typeof samples === 'function' ? samples(constraints) : samples;
  });
  const example = candidates.find((text) => records.every((record) => accepts(record, text)));
  if (example !== undefined) schema.example = example;
}

/** Whether the schema's format or pattern already states the whole constraint. */
function isStated(
  { name = '', constraints: [argument] = [] }: ValidatorRecord,
  { format, pattern }: Schema,
): boolean {
  if (name === 'isUuid') return /^(undefined|4|all)$/.test(String(argument));
  if (/^is(Alpha|Alphanumeric|NumberString)$/.test(name)) return pattern !== undefined;
  return /^is(Email|Ip|Fqdn|Base64)$/.test(name) && format !== undefined;
}

function accepts(record: ValidatorRecord, text: string): boolean {
  try {
    return !refuses(
      { ...record, each: false },
      /^(is|min|max)Date$/.test(record.name ?? '') ? new Date(text) : text,
    );
  } catch {
    // A validator throws on a locale that it does not know.
    return false;
  }
}
