import type { ValidatorRecord } from '../../decorators/validator-records';
import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';
import { itemsOf } from '../schemas/content';
import { CONSTRAINTS, dependsOnType } from './constraints';
import { tighten } from './tighten';

/** Makes a property's schema demand what its validators do, or with `onlyTypes` just their type. */
export function applyConstraints(property: Schema, records: ValidatorRecord[], onlyTypes = false): void {
  for (const { name = '', constraints = [], each } of records.toSorted(typeDependentLast)) {
    const target = each ? elementsOf(property) : property;
    const constraint = CONSTRAINTS.get(name)?.(constraints, target) ?? {};
    tighten(target, onlyTypes ? { type: constraint.type } : constraint);
  }
}

function typeDependentLast(a: ValidatorRecord, b: ValidatorRecord): number {
  return Number(dependsOnType(a)) - Number(dependsOnType(b));
}

/** `each` reaches into an array or map, and applies to any other value as it is. */
function elementsOf(schema: Schema): Schema {
  const items = itemsOf(schema);
  if (items) return (schema.items = items);
  return isObject(schema.additionalProperties) ? schema.additionalProperties : schema;
}
