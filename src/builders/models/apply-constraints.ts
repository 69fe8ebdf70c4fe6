import type { ValidatorRecord } from '../../decorators/validator-records';
import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';
import { NONE } from '../../support/lists';
import { CONSTRAINTS, dependsOnType } from './constraints';
import { tighten } from './tighten';

/** Makes a property's schema demand what its validators do, or with `onlyTypes` just their type. */
export function applyConstraints(property: Schema, records: ValidatorRecord[], onlyTypes = false): void {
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

/** `each` reaches into an array or map, and applies to any other value as it is. */
function elementsOf(schema: Schema): Schema {
  if (schema.type === 'array') return (schema.items ??= {}) as Schema;
  return isObject(schema.additionalProperties) ? schema.additionalProperties : schema;
}
