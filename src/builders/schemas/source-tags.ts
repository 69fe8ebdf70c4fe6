import { validatorRecords } from '../../decorators/validator-records';
import type { Member, ObjectType, SourceType } from '../../source/format';
import type { Scope } from './scope';
import { wireNames } from './wire-names';

/** The discriminator of a union of objects: the property that has a different string in each, and those strings. */
export function tagsOf(types: SourceType[], scope: Scope): { key: string; values: string[] } | undefined {
  const shapes = types.map((type) => scope.build.source?.resolve(type));
  const objects = shapes.filter(
    (shape): shape is ObjectType => typeof shape === 'object' && shape.kind === 'object',
  );
  if (objects.length < 2 || objects.length < types.length || objects.some(({ json }) => json))
    return undefined;
  for (const { key } of objects[0]?.members ?? []) {
    const values = objects.flatMap((object) => {
      const member = object.members.find((each) => each.key === key);
      return (member && isAlwaysPresent(member, object, scope) && stringLiteralOf(member)) || [];
    });
    if (new Set(values).size === types.length) return { key, values };
  }
  return undefined;
}

function stringLiteralOf({ type }: Member): string | undefined {
  return typeof type === 'object' && type.kind === 'literal' && typeof type.value === 'string'
    ? type.value
    : undefined;
}

/** Whether the property is always there, under its own name. */
function isAlwaysPresent(
  { key, optional, form, initialized }: Member,
  object: ObjectType,
  { build, usage }: Scope,
): boolean {
  if (optional || form) return false;
  const model = object.class === undefined ? undefined : build.source?.classFor(object.class).model;
  if (!model) return true;
  if (usage.direction === 'request' && (initialized || validatorRecords(model).length > 0)) return false;
  return !usage.transform || wireNames(model, usage.direction, usage.transform)(key) === key;
}
