import { parentOf, type Class } from '../support/class';
import { recordsOf, type Recorded } from './store';
import { ownTransformedKeys } from './transformer-records';
import { ownValidatorRecords } from './validator-records';

/** The decorated properties of a model, its ancestors' first. No other property can be seen at run time. */
export function modelKeys(model: Class): string[] {
  const parent = parentOf(model);
  const own = ownModelKeys(model);
  return parent ? [...new Set(modelKeys(parent).concat(own))] : own;
}

/** The properties that a class itself decorates. */
export function ownModelKeys(owner: Class): string[] {
  const validated = new Set(ownValidatorRecords(owner).map((record) => record.propertyName));
  const annotated = recordsOf(owner)?.members;
  const keys = annotated ? interleave([...validated], [...annotated.keys()]) : [...validated];
  return ownTransformedKeys(owner).reduce(interleave, keys);
}

/** apidocket's decorators on a property. A subclass's use of a decorator replaces the inherited uses. */
export function propertyRecords(model: Class, key: string): readonly Recorded[] {
  const own = recordsOf(model)?.members.get(key) ?? [];
  const parent = parentOf(model);
  if (!parent) return own;
  const isRepeated = (entry: Recorded): boolean => own.some((nearer) => nearer.decorator === entry.decorator);
  return own.concat(propertyRecords(parent, key).filter((entry) => !isRepeated(entry)));
}

/** Merges two lists of keys that are each in source order. The keys that both have decide where the others go. */
function interleave(known: string[], more: string[]): string[] {
  if (known.length === 0 || more.length === 0) return known.concat(more);
  const isKnown = new Set(known);
  const before = new Map<string, string[]>();
  let waiting: string[] = [];
  for (const key of more) {
    if (!isKnown.has(key)) waiting.push(key);
    else {
      before.set(key, waiting);
      waiting = [];
    }
  }
  // When the lists share no key, the new ones come first: typically that is an id without a validator.
  if (before.size === 0) return [...waiting, ...known];
  return [...[...isKnown].flatMap((key) => [...(before.get(key) ?? []), key]), ...waiting];
}
