import type { ParameterObject, SchemaObject } from './fragment-types';
import { COMPONENT_SCHEMAS, DEFINITIONS } from '../model/references';
import type { ContentOf } from '../model/schema-content';
import { kindOf } from '../model/schema-kinds';
import { getOwn, isPlainObject, setOwn } from '../support/json';
import { valuesSchema } from '../builders/schemas/enums';

/** A fragment laid deeply over what was generated. Lists are replaced, but parameters merge one by one. */
export function mergeFragment(target: unknown, fragment: unknown, contentOf: ContentOf, key = ''): unknown {
  if (fragment === undefined) return target;
  if (key === 'parameters' && Array.isArray(target) && Array.isArray(fragment))
    return mergeParameters(target, fragment, contentOf);
  if (Array.isArray(fragment)) return fragment.map((entry) => mergeFragment(undefined, entry, contentOf));
  if (!isPlainObject(fragment)) return fragment;
  const known = isPlainObject(target) ? target : {};
  const isSchema = key === 'schema' || key === 'items' || key === 'additionalProperties';
  const [start, rest] = isSchema ? startOfSchema(known, fragment, contentOf) : [known, fragment];
  // Always new objects: a later function may edit them, and the fragment is the user's.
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

/** What is left of a schema under a fragment, and of the fragment. A type that only agrees with a reference is a hint. */
function startOfSchema(
  target: SchemaObject,
  fragment: SchemaObject,
  contentOf: ContentOf,
): [SchemaObject, SchemaObject] {
  if (fragment.$ref ?? fragment.oneOf ?? fragment.anyOf ?? fragment.allOf) return [{}, fragment];
  const listed = Array.isArray(fragment.enum) ? valuesBehind(target, contentOf) : undefined;
  // Beside a named enum that lacks them, no value would fit both.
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

/** An entry with no name means the parameter at its index, as it does in the original. */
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
