import 'reflect-metadata';
import { parentOf, type Class } from '../support/class';
import { apiDocsError } from '../support/errors';
import { getOrAdd } from '../support/lists';

/** A decorator that can go on a class, a method, a property or a parameter. */
export type AnyDecorator = (
  target: object,
  key?: string | symbol,
  detail?: number | PropertyDescriptor,
) => void;

/** A function that makes decorators, such as `ApiOperation`. Look-ups identify a decorator by this function. */
export type AnnotationKey = (value: never) => unknown;

/** The value that a decorator function records, which is its argument. */
export type AnnotationValue<Key extends AnnotationKey> =
  Parameters<Key> extends [] ? object : NonNullable<Parameters<Key>[0]>;

/** One use of a decorator. */
export interface Recorded {
  decorator: AnnotationKey;
  value: unknown;
  /** The position of the parameter, if the decorator is on one. */
  index?: number;
}

/** The decorators on one class and its members, each list in source order. */
export interface ClassRecords {
  own: Recorded[];
  members: Map<string, Recorded[]>;
  statics: Map<string, Recorded[]>;
}

const store = new Map<Class, ClassRecords>();

/** Returns a decorator that stores `value`, under the key `decorator`, for whatever it is put on. */
export function record(decorator: AnnotationKey, value: unknown): AnyDecorator {
  return (target, key, detail) => {
    if (typeof key === 'object') {
      const message = 'It ran as a standard decorator. Set "experimentalDecorators": true in tsconfig.json.';
      throw apiDocsError('standard-decorators', `@${decorator.name}`, message);
    }
    const isStatic = typeof target === 'function';
    const records = editRecords((isStatic ? target : target.constructor) as Class);
    const byKey = isStatic ? records.statics : records.members;
    const list = key === undefined ? records.own : getOrAdd(byKey, String(key), () => []);
    // Decorators run from the bottom up.
    list.unshift({ decorator, value, index: typeof detail === 'number' ? detail : undefined });
  };
}

/** A class's records, for editing. They are created if it has none. */
export function editRecords(owner: Class): ClassRecords {
  return getOrAdd(store, owner, () => ({ own: [], members: new Map(), statics: new Map() }));
}

/** The records of a class itself, without those of its ancestors. */
export function recordsOf(owner: Class): ClassRecords | undefined {
  return store.get(owner);
}

/** Whether a class, its members or its ancestors have any of apidocket's decorators. */
export function hasRecords(model: Class): boolean {
  const parent = parentOf(model);
  return store.has(model) || (parent !== undefined && hasRecords(parent));
}

/** Every class that has any of apidocket's decorators. */
export function annotatedClasses(): Iterable<Class> {
  return store.keys();
}

/** The values of one decorator in a list; with `index`, of those on that parameter. */
export function valuesOf<Key extends AnnotationKey>(
  list: readonly Recorded[] | undefined,
  decorator: Key,
  index?: number,
): AnnotationValue<Key>[] {
  // Every plugin calls this for every route, and an iterator or callback would cost more than the search.
  const values: AnnotationValue<Key>[] = [];
  for (let place = 0; list && place < list.length; place++) {
    const entry = list[place];
    if (entry?.decorator === decorator && entry.index === index)
      values.push(entry.value as AnnotationValue<Key>);
  }
  return values;
}

/** The first of `valuesOf`. */
export function valueOf<Key extends AnnotationKey>(
  list: readonly Recorded[] | undefined,
  decorator: Key,
  index?: number,
): AnnotationValue<Key> | undefined {
  for (let place = 0; list && place < list.length; place++) {
    const entry = list[place];
    if (entry?.decorator === decorator && entry.index === index) return entry.value as AnnotationValue<Key>;
  }
  return undefined;
}
