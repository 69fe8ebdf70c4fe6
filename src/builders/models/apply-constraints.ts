import type { ValidatorRecord } from '../../decorators/validator-records';
import type { ContentOf } from '../../model/schema-content';
import type { Schema } from '../../model/swagger';
import { compact, replaceContent } from '../../support/json';
import { elementsOf } from '../schemas/content';
import { CONSTRAINTS, dependsOnType } from './constraints';
import { tighten } from './tighten';

/** Adds the rules of a property's validators to its schema. With `onlyTypes`, adds only the type that they imply. */
export function applyConstraints(
  property: Schema,
  records: ValidatorRecord[],
  contentOf: ContentOf,
  onlyTypes = false,
): void {
  for (const { name = '', constraints = [], each } of records.some(dependsOnType)
    ? records.toSorted(typeDependentLast)
    : records) {
    const target = each ? elementsOf(property) : property;
    const content = target.$ref === undefined ? target : { $ref: target.$ref, ...contentOf(target) };
    const constraint = CONSTRAINTS.get(name)?.(constraints, content) ?? {};
    const demand = onlyTypes ? { type: constraint.type } : constraint;
    if (target.$ref === undefined || !content.enum) tighten(target, demand);
    else tightenNamed(target, content, demand);
  }
}

/** Constrains a reference to a named enum. It stays a reference as long as the validator accepts all its values. */
function tightenNamed(reference: Schema, content: Readonly<Schema>, constraint: Schema): void {
  const { type, enum: values, ...others } = constraint;
  const takesAll = !values || content.enum?.every((value) => values.includes(value));
  const isSameType = !type || type === content.type || (type === 'number' && content.type === 'integer');
  if (takesAll && isSameType) return tighten(reference, others);
  const { $ref: _, ...own } = reference;
  replaceContent(reference, compact({ ...own, type: content.type, enum: content.enum?.slice() }));
  tighten(reference, constraint);
}

function typeDependentLast(a: ValidatorRecord, b: ValidatorRecord): number {
  return Number(dependsOnType(a)) - Number(dependsOnType(b));
}
