import { valuesSchema } from '../builders/schemas/enums';
import { COMPONENT_SCHEMAS, DEFINITIONS } from '../model/references';
import type { ContentOf } from '../model/schema-content';
import { kindOf } from '../model/schema-kinds';
import { getOwn, isPlainObject, setOwn } from '../support/json';
import type { ParameterObject, SchemaObject } from './fragment-types';

/** Merges a fragment deeply into what was generated. Lists are replaced, except that parameters merge one by one. */
export function mergeFragment(target: unknown, fragment: unknown, contentOf: ContentOf, key = ''): unknown {
  if (fragment === undefined) return target;
  if (key === 'parameters' && Array.isArray(target) && Array.isArray(fragment))
    return mergeParameters(target, fragment, contentOf);
  if (Array.isArray(fragment)) return fragment.map((entry) => mergeFragment(undefined, entry, contentOf));
  if (!isPlainObject(fragment)) return fragment;
  const known = isPlainObject(target) ? target : {};
  const isSchema = key === 'schema' || key === 'items' || key === 'additionalProperties';
  const [start, rest] = isSchema ? startOfSchema(known, fragment, contentOf) : [known, fragment];
  // The result is always a copy, because a later function may edit it and the fragment belongs to the user.
  const merged: Record<string, unknown> = { ...start };
  for (const [name, value] of Object.entries(rest)) {
    if (value !== undefined)
      setOwn(
        merged,
        name,
        mergeFragment(getOwn(merged, name), value, contentOf, key === 'properties' ? 'schema' : name),
      );
  }
  return merged;
}

/**
 * The parts of a generated schema and of a fragment that are to be merged. A fragment with another type replaces the
 * schema. A `type` that only repeats that of a reference is dropped, so that the reference stays.
 */
function startOfSchema(
  target: SchemaObject,
  fragment: SchemaObject,
  contentOf: ContentOf,
): [SchemaObject, SchemaObject] {
  if (fragment.$ref ?? fragment.oneOf ?? fragment.anyOf ?? fragment.allOf) return [{}, fragment];
  const listed = Array.isArray(fragment.enum) ? valuesBehind(target, contentOf) : undefined;
  // A reference to an enum that lacks the fragment's values is dropped, as no value would match both.
  if (listed && !(fragment.enum as unknown[]).every((value) => listed.includes(value))) {
    const { $ref: _, allOf: __, ...notes } = target;
    return [{ ...notes, type: valuesSchema(fragment.enum as unknown[]).type }, fragment];
  }
  const { type, ...hints } = fragment;
  const agrees = (schema: SchemaObject): boolean => kindOf(typeBehind(schema, contentOf)) === kindOf(type);
  if (type === undefined || (target.type !== undefined && agrees(target))) return [target, fragment];
  const { oneOf, 'x-oneOf': _, ...around } = target;
  if (!Array.isArray(oneOf)) return agrees(target) ? [target, hints] : [{}, fragment];
  const [first, ...others] = oneOf.filter(agrees);
  if (!first) return [{}, fragment];
  return others.length === 0
    ? startOfSchema({ ...around, ...first }, fragment, contentOf)
    : [{ ...target, oneOf: [first, ...others] }, hints];
}

function valuesBehind({ $ref, allOf }: SchemaObject, contentOf: ContentOf): unknown[] | undefined {
  if ($ref !== undefined) return contentOf({ $ref: $ref.replace(COMPONENT_SCHEMAS, DEFINITIONS) }).enum;
  return Array.isArray(allOf) ? allOf.map((part) => valuesBehind(part, contentOf)).find(Boolean) : undefined;
}

function typeBehind({ type, $ref, allOf }: SchemaObject, contentOf: ContentOf): unknown {
  if (type !== undefined) return type;
  if ($ref !== undefined) return contentOf({ $ref: $ref.replace(COMPONENT_SCHEMAS, DEFINITIONS) }).type;
  return Array.isArray(allOf) ? allOf.map((part) => typeBehind(part, contentOf)).find(Boolean) : undefined;
}

/** Merges parameters by name and location. One without a name merges by position, as in routing-controllers-openapi. */
function mergeParameters(
  target: ParameterObject[],
  fragment: ParameterObject[],
  contentOf: ContentOf,
): unknown[] {
  const merged: unknown[] = [...target];
  fragment.forEach((entry, position) => {
    const isSame = (other: ParameterObject): boolean =>
      other.name === entry.name && (entry.in ?? other.in) === other.in;
    const found = entry?.$ref ? -1 : entry?.name === undefined ? position : target.findIndex(isSame);
    const index = found >= 0 && found < target.length ? found : merged.length;
    merged[index] = mergeFragment(merged[index], entry, contentOf);
  });
  return merged;
}
