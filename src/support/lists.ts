/** The empty list, for where thousands would be made only to be read. */
export const NONE: readonly never[] = [];

/**
 * A list with one more item. Where thousands of short lists are made it beats `push`, which
 * reserves room for sixteen more.
 */
export function plus<Item>(list: readonly Item[] | undefined, item: Item): Item[] {
  if (list === undefined || list.length === 0) return [item];
  return list.length === 1 ? [list[0] as Item, item] : list.concat([item]);
}

/** The first item with a value in one field. Unlike `find`, it takes no closure, which every call would have to make. */
export function findBy<Item, Field extends keyof Item>(
  list: readonly Item[] | undefined,
  field: Field,
  value: Item[Field],
): Item | undefined {
  for (let at = 0; list && at < list.length; at++) if ((list[at] as Item)[field] === value) return list[at];
  return undefined;
}

/** Adds an item to the list under a key. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list && list.length > 4) list.push(item);
  else lists.set(key, plus(list, item));
}

/** Items in lists by a key, in the order each key was first seen. */
export function partition<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const parts = new Map<string, Item[]>();
  items.forEach((item) => append(parts, keyOf(item), item));
  return [...parts.values()];
}
