import { append, partition, type NonEmpty } from '../../support/lists';

/** How to compare the models of a graph. */
export interface Comparison<Model> {
  /** The models that each model refers to. Its keys are all the models, in the order of the result. */
  targets: ReadonlyMap<Model, readonly Model[]>;
  /** The `$ref` by which other models refer to this one. */
  referenceOf: (model: Model) => string;
  /** The JSON text of a model's schema. */
  textOf: (model: Model) => string;
}

/**
 * Splits groups of candidates into groups of equal models (partition refinement). Models can refer to one another in
 * cycles, so the members of a group count as equal until their own text, or the groups that they refer to, differ.
 */
export function groupEquivalent<Model>(
  candidates: NonEmpty<Model>[],
  { targets, referenceOf, textOf }: Comparison<Model>,
): NonEmpty<Model>[] {
  const groupOf = new Map<Model, NonEmpty<Model>>();
  const groupNumbers = new Map<string, number>();
  const referrers = new Map<Model, Model[]>();
  const unchecked = new Set<NonEmpty<Model>>();
  let groupCount = 0;
  const addGroup = (group: NonEmpty<Model>): void => {
    groupCount++;
    for (const member of group) {
      groupOf.set(member, group);
      groupNumbers.set(`"${referenceOf(member)}"`, groupCount);
    }
    if (group.length > 1) unchecked.add(group);
  };
  const signature = (model: Model): string =>
    textOf(model).replace(/"#\/definitions\/[^"]*"/g, (text) => `${groupNumbers.get(text) ?? text}`);

  targets.forEach((used, referrer) => used.forEach((target) => append(referrers, target, referrer)));
  candidates.forEach(addGroup);
  for (const group of unchecked) {
    unchecked.delete(group);
    const parts = partition(group, signature);
    if (parts.length === 1) continue;
    parts.forEach(addGroup);
    for (const referrer of group.flatMap((member) => referrers.get(member) ?? [])) {
      const affected = groupOf.get(referrer);
      if (affected && affected.length > 1) unchecked.add(affected);
    }
  }
  return partition(targets.keys(), (model) => groupOf.get(model));
}
