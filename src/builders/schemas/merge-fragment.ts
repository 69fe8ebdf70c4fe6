import { kindOf } from '../model/schema-kinds';
import { getOwn, isPlainObject, setOwn } from '../support/json';
import type { ParameterObject, SchemaObject } from './types';

/** A fragment laid deeply over what was generated. Lists are replaced, but parameters merge one by one. */
export function mergeFragment(target: unknown, fragment: unknown, key = ''): unknown {
  if (fragment === undefined) return target;
  if (key === 'parameters' && Array.isArray(target) && Array.isArray(fragment)) {
    return mergeParameters(target as ParameterObject[], fragment as ParameterObject[]);
  }
  if (Array.isArray(fragment)) return fragment.map((entry) => mergeFragment(undefined, entry));
  if (!isPlainObject(fragment)) return fragment;
  const isReplaced =
    !isPlainObject(target) || ((key === 'schema' || key === 'items') && setsAnotherType(target, fragment));
  // Always new objects: a later function may edit them, and the fragment is the user's.
  const merged: Record<string, unknown> = isReplaced ? {} : { ...target };
  for (const [name, value] of Object.entries(fragment)) {
    if (value !== undefined) setOwn(merged, name, mergeFragment(getOwn(merged, name), value, name));
  }
  return merged;
}

function setsAnotherType(target: SchemaObject, fragment: SchemaObject): boolean {
  if (fragment.$ref ?? fragment.oneOf ?? fragment.anyOf ?? fragment.allOf) return true;
  return fragment.type !== undefined && kindOf(fragment.type) !== kindOf(target.type);
}

/** An entry with no name means the parameter at its index, as it does in the original. */
function mergeParameters(target: ParameterObject[], fragment: ParameterObject[]): unknown[] {
  const merged: unknown[] = [...target];
  fragment.forEach((entry, position) => {
    const isSame = (other: ParameterObject): boolean =>
      other.name === entry.name && (entry.in ?? other.in) === other.in;
    const found = entry?.$ref ? -1 : entry?.name === undefined ? position : target.findIndex(isSame);
    const index = found >= 0 && found < target.length ? found : merged.length;
    merged[index] = mergeFragment(merged[index], entry);
  });
  return merged;
}
