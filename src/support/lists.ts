/** Adds an item to the list under a key. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** A list with at least one item. */
export type NonEmpty<Item> = [Item, ...Item[]];

/** Groups items by a key. The groups are in the order in which their keys first occur. */
export function partition<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): NonEmpty<Item>[] {
  const parts = new Map<unknown, NonEmpty<Item>>();
  for (const item of items) append(parts, keyOf(item), item);
  return [...parts.values()];
}

/** The value under a key. If there is none yet, it is made and stored. */
export function getOrAdd<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make(key);
    map.set(key, value);
  }
  return value;
}

/** Sorts a list in place by a key. */
export function sortBy<List extends unknown[]>(
  list: List,
  keyOf: (item: List[number]) => string | number,
): List {
  return list.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}

/** Removes items with a repeated key. The last such item is kept, at the position of the first. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
