// How the entries of the types file refer to one another.
import { isObject, mapValues } from '../support/json';
import { partition } from '../support/lists';
import { UniqueNames } from '../support/names';
import type { Entry } from './format';

/** The kind of entry that a field holds the id of, or a list of such ids. */
const TARGETS = new Map<string, Entry['entry']>([
  ['class', 'class'],
  ['from', 'class'],
  ['copiedFrom', 'class'],
  ['parent', 'class'],
  ['uses', 'middleware'],
]);

const KINDS_WITH_NO_IDS: unknown[] = ['constant', 'instanceOf', 'partInstanceOf'];

/** What identifies an entry in the file. */
export function keyOf({ entry, id }: Pick<Entry, 'entry' | 'id'>): string {
  return `${entry} ${id}`;
}

/** A copy of an entry in which each id that it refers to is replaced. */
export function mapReferences(entry: Entry, replace: (target: Pick<Entry, 'entry' | 'id'>) => string): Entry {
  const visit = (value: unknown, field: string): unknown => {
    if (Array.isArray(value)) return value.map((each) => visit(each, field));
    const target = TARGETS.get(field);
    if (typeof value === 'string') return target ? replace({ entry: target, id: value }) : value;
    // These hold the app's own values and class names, whatever their keys.
    if (!isObject(value) || field === 'fields' || KINDS_WITH_NO_IDS.includes(value.kind)) return value;
    if (value.kind === 'ref') return { ...value, id: replace({ entry: 'type', id: String(value.id) }) };
    return mapValues(value, visit);
  };
  const copy = visit(entry, '') as Entry;
  if (copy.entry === 'class' && copy.type) copy.type = replace({ entry: 'type', id: copy.type });
  return copy;
}

/**
 * Gives types and classes that share a name ids such as `Item#src/cart.ts`. The reader numbers them in the order in
 * which it meets them, so two branches would give one id to different types.
 */
export function withStableIds(entries: readonly Entry[]): readonly Entry[] {
  const files = new Map(
    entries.flatMap((entry) => (entry.entry === 'type' && entry.file ? [[entry.id, entry.file]] : [])),
  );
  const ids = new Map<string, string>();
  const named = entries.filter((entry) => entry.entry === 'type' || entry.entry === 'class');
  for (const same of partition(named, ({ entry, name }) => `${entry} ${name}`)) {
    const taken = new UniqueNames([], '#');
    for (const entry of same.length > 1 ? same : []) {
      const file = files.get(entry.entry === 'type' ? entry.id : (entry.type ?? ''));
      if (file !== undefined) ids.set(keyOf(entry), taken.take(`${entry.name}#${file}`));
    }
  }
  if (ids.size === 0) return entries;
  const idOf = (target: Pick<Entry, 'entry' | 'id'>): string => ids.get(keyOf(target)) ?? target.id;
  return entries.map((entry) => ({ ...mapReferences(entry, idOf), id: idOf(entry) }));
}
