// Walks the objects in a JSON body, to find the ones that are resources.
import { isObject, pickFields } from '../../../support/json';
import { idFieldPrefix, normalName } from '../../graph/names';
import { isId } from './resource';

/** An object in a body, and the way to it. */
export interface NestedObject {
  path: (string | number)[];
  value: Record<string, unknown>;
}

const ENVELOPE_KEY =
  /^(data|results?|items?|payload|body|value|content|rows|records?|list|entity|node|response|resource|created)$/i;
const MAX_DEPTH = 6;

/** The objects in a value, the shallow ones first. At most `mostElements` of each list are entered. */
export function objectsIn(root: unknown, mostElements = Infinity): NestedObject[] {
  const objects: NestedObject[] = [];
  const queue = [{ path: [] as NestedObject['path'], value: root }];
  for (const { path, value } of queue) {
    if (isObject(value)) objects.push({ path, value });
    if (typeof value !== 'object' || value === null || path.length >= MAX_DEPTH) continue;
    const children = Array.isArray(value)
      ? [...value.slice(0, mostElements).entries()]
      : Object.entries(value);
    for (const [key, child] of children)
      if (typeof child === 'object') queue.push({ path: [...path, key], value: child });
  }
  return objects;
}

/** Whether an object is what a response is about: only envelopes and the collection's own name lead to it. */
export function isPayload({ path }: Pick<NestedObject, 'path'>, collectionName: string): boolean {
  return path.every(
    (key) => typeof key === 'number' || ENVELOPE_KEY.test(key) || normalName(key).endsWith(collectionName),
  );
}

/** The normalized name of the property that holds an object; empty at the top. */
export function nameOf({ path }: NestedObject): string {
  return normalName(path.findLast((key) => typeof key === 'string') ?? '');
}

/** The property that holds an object's own id: `id`, `uuid`, or one such as `bookId` for the name `book`. */
export function ownIdKey(object: Record<string, unknown>, name: string): string | undefined {
  const keys = Object.keys(object).filter((key) => idFieldPrefix(key) !== undefined && isId(object[key]));
  return (
    keys.find((key) => idFieldPrefix(key) === '') ??
    keys.find((key) => normalName(idFieldPrefix(key) ?? '') === name)
  );
}

/** The strings and numbers of an object. */
export function attributesOf(object: Record<string, unknown>): Record<string, unknown> {
  return pickFields(object, (key) => isId(object[key]));
}

/** The strings and numbers at any depth of a value, by name. A shallow one wins. */
export function nestedAttributesOf(value: unknown): Record<string, unknown> {
  const entries = objectsIn(value, 1)
    .reverse()
    .flatMap((object) => Object.entries(attributesOf(object.value)));
  return Object.fromEntries(entries);
}
