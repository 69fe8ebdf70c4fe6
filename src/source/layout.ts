// The order of the types file's lines. Git merges two branches without a conflict if they add their lines in different
// places, so all that a new handler brings is written beside it, and no existing line has to change.
import { isObject } from '../support/json';
import { append } from '../support/lists';
import type { Entry } from './format';

/** A controller or a handler, and the entries that it is the first to use. */
interface Block {
  owner: Entry;
  used: Entry[];
}

/** The comment before the entries that no block uses. It stands among `earlierKeys` too. */
export const REST = '// Used by no handler';

/** The keys whose value is the id of a class. */
const CLASS_KEYS = new Set(['class', 'from', 'copiedFrom', 'parent', 'models']);

/** What identifies an entry in the file. */
export function keyOf({ entry, id }: Pick<Entry, 'entry' | 'id'>): string {
  return `${entry} ${id}`;
}

/** Groups entries into blocks, and the rest that no block uses. An entry stays where the file so far, `earlierKeys`, has it. */
export function layOut(
  entries: readonly Entry[],
  earlierKeys: readonly string[],
): { blocks: Block[]; rest: Entry[] } {
  const owners = entries.filter(({ entry }) => entry === 'controller' || entry === 'handler');
  const ownerKeys = new Set(owners.map(keyOf));
  const unplaced = new Map(entries.map((entry) => [keyOf(entry), entry]));
  for (const key of ownerKeys) unplaced.delete(key);
  const take = (key: string): Entry[] => {
    const entry = unplaced.get(key);
    unplaced.delete(key);
    return entry ? [entry] : [];
  };

  const kept = new Map<string, Entry[]>();
  let earlierOwner = REST;
  for (const key of earlierKeys) {
    if (key === REST || /^(?:controller|handler) /.test(key)) earlierOwner = key;
    else if (earlierOwner === REST || ownerKeys.has(earlierOwner))
      for (const entry of take(key)) append(kept, earlierOwner, entry);
  }

  const order = new Map(entries.map((entry, index) => [entry, index]));
  const inOrder = (list: Entry[]): Entry[] => list.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
  const blocks = owners.map((owner) => {
    const reached = [owner, ...(kept.get(keyOf(owner)) ?? [])];
    for (const entry of reached) for (const key of keysUsedBy(entry)) reached.push(...take(key));
    return { owner, used: inOrder(reached.slice(1)) };
  });
  return { blocks, rest: inOrder([...(kept.get(REST) ?? []), ...unplaced.values()]) };
}

/** The keys of the entries that an entry refers to. */
function keysUsedBy(entry: Entry): string[] {
  const keys = entry.entry === 'class' && entry.type ? [`type ${entry.type}`] : [];
  const visit = (value: unknown, key: string): void => {
    if (Array.isArray(value)) for (const each of value) visit(each, key);
    else if (isObject(value)) {
      if (value.kind === 'ref') keys.push(`type ${String(value.id)}`);
      for (const [name, each] of Object.entries(value)) visit(each, name);
    } else if (key === 'uses') keys.push(`middleware ${String(value)}`);
    else if (CLASS_KEYS.has(key)) keys.push(`class ${String(value)}`);
  };
  visit(entry, '');
  return keys;
}
