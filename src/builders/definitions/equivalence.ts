import { append, partition, type NonEmpty } from '../../support/lists';
import type { Definition } from '../core/definition';

type Group = NonEmpty<Definition>;

/**
 * Groups the definitions that want one name and say the same, in the order they were first used.
 * Models can refer to one another in circles, so all are first taken as equal, and a group is
 * split when its members differ in their own text or in the groups they refer to.
 */
export function groupEquivalent(targets: ReadonlyMap<Definition, readonly Definition[]>): Group[] {
  // Two classes are two things even when they look alike.
  const wanted = ({ request, family }: Definition): string =>
    request.nameOrigin === 'class' ? family : request.name;
  const groups = partition([...targets.keys()], wanted);
  const mayDiffer = (group: Group): boolean => group.some((member) => member.schema !== group[0].schema);
  if (!groups.some(mayDiffer)) return groups;

  const groupOf = new Map<Definition, Group>();
  const numberOf = new Map<string, number>();
  const users = new Map<Definition, Definition[]>();
  const unchecked = new Set<Group>();
  let formed = 0;
  const form = (group: Group): void => {
    formed++;
    for (const member of group) {
      groupOf.set(member, group);
      numberOf.set(`"${member.reference}"`, formed);
    }
    if (mayDiffer(group)) unchecked.add(group);
  };
  const signature = ({ schema, subtypes }: Definition): string =>
    JSON.stringify([schema, subtypes]).replace(
      /"#\/definitions\/[^"]*"/g,
      (text) => `${numberOf.get(text) ?? text}`,
    );

  targets.forEach((used, user) => used.forEach((target) => append(users, target, user)));
  groups.forEach(form);
  for (const group of unchecked) {
    unchecked.delete(group);
    const parts = partition(group, signature);
    if (parts.length === 1) continue;
    parts.forEach(form);
    for (const user of group.flatMap((member) => users.get(member) ?? [])) {
      const affected = groupOf.get(user);
      if (affected && affected.length > 1) unchecked.add(affected);
    }
  }
  return partition(targets.keys(), (definition) => groupOf.get(definition));
}
