import {
  transformerRecords,
  transformerStorage,
  type TransformerRecord,
} from '../../decorators/transformer-records';
import type { ValidatorRecord } from '../../decorators/validator-records';
import { getOwn, isObject } from '../../model/json';
import { NONE } from '../../model/lists';
import type { Schema } from '../../model/swagger';
import type { ModelBuilderPlugin } from '../plugins';
import { isOpen, isUnknown } from '../schemas/content';
import { CONSTRAINTS, dependsOnType } from './constraints';
import { setRequired } from './required';
import { tighten } from './tighten';
import { readRules, refusesAbsence, validationRules } from './validation-rules';

/** Adds what class-validator enforces: types, bounds, formats, and which properties are required or nullable. */
export const classValidatorReader: ModelBuilderPlugin = {
  name: 'class-validator',
  supports: ({ usage }) => usage.validation !== undefined,
  apply({ model, schema, usage }) {
    const transforms = transformerRecords(transformerStorage()._transformMetadatas, model);
    const required = new Map<string, boolean>();
    const validated = validationRules(model, usage);
    validated.properties.forEach((rules, key) => {
      const property = getOwn(schema.properties, key);
      if (!property) return;
      if (!rules.conditional)
        applyConstraints(property, rules.constraints, transforms.get(key)?.some(rewritesInput));
      if ((rules.skipsNull || rules.conditional) && !isOpen(property)) property['x-nullable'] = true;
      if (refusesAbsence(validated, rules, usage)) required.set(key, true);
      else if (rules.skipsUndefined || rules.conditional) required.set(key, false);
    });
    setRequired(schema, required);
  },
};

/** Where nothing is validated, the decorators still tell a type that reflection lost, and where null is meant. */
export const unenforcedValidatorsReader: ModelBuilderPlugin = {
  name: 'unenforced-validators',
  supports: ({ usage }) => usage.validation === undefined,
  apply({ model, schema }) {
    readRules(model, {}).forEach((rules, key) => {
      const property = getOwn(schema.properties, key);
      if (!property) return;
      if (isUnknown(property) && !rules.conditional) applyConstraints(property, rules.constraints, true);
      if ((rules.skipsNull || rules.conditional) && !isOpen(property)) property['x-nullable'] = true;
    });
  },
};

function applyConstraints(property: Schema, records: ValidatorRecord[], onlyTypes = false): void {
  const ordered =
    records.length > 1 && records.some(dependsOnType) ? records.toSorted(typeDependentLast) : records;
  for (let at = 0; at < ordered.length; at++) {
    const { name = '', constraints, each } = ordered[at] as ValidatorRecord;
    const target = each ? elementsOf(property) : property;
    const constraint = CONSTRAINTS.get(name)?.(constraints ?? NONE, target) ?? {};
    tighten(target, onlyTypes ? { type: constraint.type } : constraint);
  }
}

function typeDependentLast(a: ValidatorRecord, b: ValidatorRecord): number {
  return Number(dependsOnType(a)) - Number(dependsOnType(b));
}

/** The validator sees what `@Transform` returns, so its bounds say nothing of what is sent. */
function rewritesInput({ options }: TransformerRecord): boolean {
  return !options?.toPlainOnly || options.toClassOnly === true;
}

/** `each` reaches into an array or map, and applies to any other value as it is. */
function elementsOf(schema: Schema): Schema {
  if (schema.type === 'array') return (schema.items ??= {}) as Schema;
  return isObject(schema.additionalProperties) ? schema.additionalProperties : schema;
}
