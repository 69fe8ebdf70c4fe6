import { isDeepStrictEqual } from 'node:util';
import { isHttpMethod } from '../model/operations';
import { isObject } from '../support/json';

/** One line for each operation, definition or other part in which two documents differ. */
export function differences(committed: unknown, current: unknown): string[] {
  return changedParts(partsOf(committed), partsOf(current));
}

/** One line for each named part that was added, removed or changed. */
export function changedParts(
  before: ReadonlyMap<string, unknown>,
  after: ReadonlyMap<string, unknown>,
): string[] {
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((name) => {
    if (!before.has(name)) return [`added    ${name}`];
    if (!after.has(name)) return [`removed  ${name}`];
    return isDeepStrictEqual(before.get(name), after.get(name)) ? [] : [`changed  ${name}`];
  });
}

function partsOf(document: unknown): Map<string, unknown> {
  const fieldsOf = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});
  const { paths, definitions, components, ...rest } = fieldsOf(document);
  const { schemas = definitions, ...shared } = fieldsOf(components);
  const parts = new Map<string, unknown>();
  for (const [path, item] of Object.entries(fieldsOf(paths))) {
    if (Object.keys(fieldsOf(item)).length === 0) parts.set(path, item);
    for (const [key, value] of Object.entries(fieldsOf(item))) {
      parts.set(isHttpMethod(key) ? `${key.toUpperCase()} ${path}` : `${key} of ${path}`, value);
    }
  }
  for (const [name, schema] of Object.entries(fieldsOf(schemas))) parts.set(`definition ${name}`, schema);
  for (const [key, value] of Object.entries({ ...rest, ...shared })) parts.set(key, value);
  return parts;
}
