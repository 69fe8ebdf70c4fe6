// The order of the types file's lines. Git merges two branches without a conflict if they add their lines in different
// places, so all that a new handler brings is written beside it, and no existing line has to change.
import { append, sortBy } from '../support/lists';
import type { Entry } from './format';
import { keyOf, mapReferences } from './references';

/** A controller or a handler, and the entries that it is the first to use. */
interface Block {
  owner: Entry;
  used: Entry[];
}

/** The comment before the entries that no block uses. It stands among `earlierKeys` too. */
export const REST = '// Used by no handler';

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
  const blocks = owners.map((owner): Block => ({ owner, used: [] }));
  // The blocks that were there before choose first, so that an entry whose id has changed stays in its block.
  const earlier = new Set(earlierKeys);
  for (const block of sortBy([...blocks], ({ owner }) => (earlier.has(keyOf(owner)) ? 0 : 1))) {
    const reached = [block.owner, ...(kept.get(keyOf(block.owner)) ?? [])];
    for (const entry of reached) for (const key of keysUsedBy(entry)) reached.push(...take(key));
    block.used = inOrder(reached.slice(1));
  }
  return { blocks, rest: inOrder([...(kept.get(REST) ?? []), ...unplaced.values()]) };
}

/** The keys of the entries that an entry refers to. */
function keysUsedBy(entry: Entry): string[] {
  const keys: string[] = [];
  mapReferences(entry, (target) => {
    keys.push(keyOf(target));
    return target.id;
  });
  return keys;
}
