// Joins the values of several paths, and keeps the result small.
import { distinctBy, partition, type NonEmpty } from '../../../../support/lists';
import { keyOf } from './keys';
import {
  isError,
  UNDEFINED,
  UNKNOWN,
  type ArrayValue,
  type ObjectValue,
  type Possibility,
  type PromiseValue,
  type Value,
} from './values';

/** How many possibilities of one sort a value may have before they are merged into fewer, less precise ones. */
const MOST = { promise: 1, array: 4, object: 16, library: 16, symbolic: 16, literal: 100, error: 500 };

/** A value that may be any of the given ones. */
export function union(...values: Value[]): Value {
  let first: Value = [];
  let byKey: Map<string, Possibility> | undefined;
  for (const value of values) {
    if (first.length === 0) first = value;
    if (value === first || value.length === 0) continue;
    byKey ??= new Map(first.map((each) => [keyOf(each), each]));
    for (const each of value) byKey.set(keyOf(each), each);
  }
  if (!byKey) return first;
  const all = [...byKey.values()];
  if (all.length < 2) return all;
  const sorts = partition(all, sortOf);
  if (!sorts.some(isTooLarge)) return all;
  return distinctBy(
    sorts.flatMap((group) => (isTooLarge(group) ? merged(group) : group)),
    keyOf,
  );
}

/** Maps each possibility of a value to a value, and joins the results. */
export function mapValue(value: Value, map: (each: Possibility) => Value): Value {
  return value.length === 1 && value[0] ? map(value[0]) : union(...value.map(map));
}

/** Any element of an array. */
export function elementOf({ items, rest }: ArrayValue): Value {
  return union(...items, rest);
}

/** A value whose parts below some depth are unknown, so that what a recursive function returns stops growing. */
export function truncated(value: Value, depth: number): Value {
  const cut = (part: Value): Value => truncated(part, depth - 1);
  return mapValue(value, (each): Value => {
    if (each.kind === 'promise')
      return [{ ...each, value: truncated(each.value, depth), errors: truncated(each.errors, depth) }];
    if (each.kind === 'literal') return typeof each.value === 'string' && depth > 1 ? UNKNOWN : [each];
    if (each.kind !== 'object' && each.kind !== 'array') return [each];
    if (depth === 0) return UNKNOWN;
    if (each.kind === 'array') return [{ ...each, items: [], rest: cut(elementOf(each)) }];
    return [{ ...each, fields: new Map([...each.fields].map(([key, field]) => [key, cut(field)])) }];
  });
}

function sortOf(each: Possibility): string {
  return isError(each) ? 'error' : each.kind;
}

function isTooLarge(group: NonEmpty<Possibility>): boolean {
  const limits: Partial<Record<string, number>> = MOST;
  return group.length > (limits[sortOf(group[0])] ?? Infinity);
}

function merged(group: NonEmpty<Possibility>): Value {
  switch (group[0].kind) {
    case 'promise':
      return [mergedPromises(group.filter((each) => each.kind === 'promise'))];
    case 'array':
      return [mergedArrays(group.filter((each) => each.kind === 'array'))];
    case 'object': {
      const objects = group.filter((each) => each.kind === 'object');
      return partition(objects, (each) => each.class ?? each.node).map(mergedObjects);
    }
    default:
      return UNKNOWN;
  }
}

function mergedPromises(promises: PromiseValue[]): PromiseValue {
  const responses = promises.flatMap((each) => each.responsesOnFailure ?? []);
  return {
    kind: 'promise',
    value: union(...promises.map(({ value }) => value)),
    errors: union(...promises.map(({ errors }) => errors)),
    responsesOnFailure: responses.length > 0 ? [...new Set(responses)] : undefined,
  };
}

function mergedArrays(arrays: ArrayValue[]): ArrayValue {
  return {
    kind: 'array',
    items: [],
    rest: union(...arrays.map(elementOf)),
    isMap: arrays.some(({ isMap }) => isMap),
    errors: union(...arrays.map(({ errors = [] }) => errors)),
  };
}

function mergedObjects(objects: NonEmpty<ObjectValue>): ObjectValue {
  const keys = new Set(objects.flatMap(({ fields }) => [...fields.keys()]));
  const fieldOf = (key: string): Value =>
    union(...objects.map(({ fields, isOpen }) => fields.get(key) ?? (isOpen ? UNKNOWN : UNDEFINED)));
  return {
    ...objects[0],
    fields: new Map([...keys].map((key) => [key, fieldOf(key)])),
    isOpen: objects.some(({ isOpen }) => isOpen),
  };
}
