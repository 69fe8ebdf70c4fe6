import { isClass, lineage, tryToConstruct, parentOf, type Class } from '../support/class';
import { apiDocsError } from '../support/errors';
import { getOrAdd } from '../support/lists';
import { capitalize } from '../support/names';
import { show } from '../support/wording';
import { modelKeys, propertyRecords } from './model-keys';
import { ApiModelProperty } from './models';
import { editRecords } from './store';
import { copyTransformers } from './transformer-records';
import type { DataKey, NameOption } from './type-language';
import { copyValidators } from './validator-records';

/** How `pick`, `omit` or `partial` derived a class from its source. */
export interface Derivation {
  kind: 'pick' | 'omit' | 'partial';
  source: Class;
  keys: readonly string[];
}

const derivations = new WeakMap<Class, Derivation>();
const derivedFrom = new WeakMap<Class, Map<string, Class>>();

/**
 * Creates a class with only the given properties of another, to use as a type or to extend. It has the source's
 * validation and transformation decorators.
 */
export function pick<Model, Key extends DataKey<Model>>(
  source: Class<Model>,
  keys: readonly Key[],
  options: NameOption = {},
): new () => Pick<Model, Key> {
  return derive({ kind: 'pick', source, keys }, options);
}

/**
 * Creates a class with all but the given properties of another, to use as a type or to extend. It has the source's
 * validation and transformation decorators.
 */
export function omit<Model, Key extends DataKey<Model>>(
  source: Class<Model>,
  keys: readonly Key[],
  options: NameOption = {},
): new () => Pick<Model, Exclude<DataKey<Model>, Key>> {
  return derive({ kind: 'omit', source, keys }, options);
}

/**
 * Creates a class with the properties of another, all optional, to use as a type or to extend. A property that is
 * present is validated as in the source.
 */
export function partial<Model>(
  source: Class<Model>,
  options: NameOption = {},
): new () => Partial<Pick<Model, DataKey<Model>>> {
  return derive({ kind: 'partial', source, keys: [] }, options);
}

/** How a class was derived, if `pick`, `omit` or `partial` made it. */
export function derivationOf(model: Class): Derivation | undefined {
  return derivations.get(model);
}

/** The derivation of a class, or of its nearest ancestor that has one. */
export function nearestDerivation(model: Class | undefined): Derivation | undefined {
  return model && (derivationOf(model) ?? nearestDerivation(parentOf(model)));
}

/** Equal calls return the same class, so that it is one model, and so that a class can refer to a part of itself. */
function derive<Result>(derivation: Derivation, { name }: NameOption): Result {
  const { kind, source, keys } = derivation;
  if (!isClass(source) || !Array.isArray(keys)) {
    const message = `It takes a class${kind === 'partial' ? '' : ' and a list of keys'}, but got ${show(source)}. If a circular import is the cause, write () => ${kind}(Class, …).`;
    throw apiDocsError('invalid-type', `${kind}()`, message);
  }
  const known = getOrAdd(derivedFrom, source, () => new Map());
  const signature = JSON.stringify([kind, name, keys.toSorted()]);
  return getOrAdd(known, signature, () => createClass(derivation, name ?? nameOf(derivation))) as Result;
}

function nameOf({ kind, source, keys }: Derivation): string {
  if (kind === 'partial') return `Partial${source.name}`;
  const parts = keys.toSorted().map((key) => capitalize(String(key)));
  return `${source.name}${kind === 'pick' ? 'With' : 'Without'}${parts.join('And')}`;
}

function createClass(derivation: Derivation, name: string): Class {
  const { kind, source, keys } = derivation;
  const listed = new Set(keys);
  const keeps = (key: string): boolean => listed.has(key) === (kind === 'pick');
  const derived = class {
    constructor() {
      // A partial takes no initial values: in an update, absent means unchanged.
      const initial = kind === 'partial' ? [] : Object.entries(tryToConstruct(source) ?? {});
      Object.assign(this, Object.fromEntries(initial.filter(([key]) => keeps(key))));
    }
  };
  Object.defineProperty(derived, 'name', { value: name });
  derivations.set(derived, derivation);
  for (const key of modelKeys(source).filter(keeps)) copyProperty(source, derived, key, kind === 'partial');
  copyValidators(source, derived, keeps, kind === 'partial');
  copyTransformers(source, derived, keeps);
  return derived;
}

function copyProperty(source: Class, derived: Class, key: string, optional: boolean): void {
  const records = propertyRecords(source, key).map((entry) =>
    optional && entry.decorator === ApiModelProperty
      ? { ...entry, value: { ...(entry.value as object), required: false } }
      : entry,
  );
  editRecords(derived).members.set(key, records);
  const [from, to] = [source.prototype, derived.prototype];
  if (Reflect.hasMetadata('design:type', from, key)) {
    Reflect.defineMetadata('design:type', Reflect.getMetadata('design:type', from, key), to, key);
  }
  const accessor = lineage(source)
    .map((owner) => Object.getOwnPropertyDescriptor(owner.prototype, key))
    .find((descriptor) => descriptor?.get ?? descriptor?.set);
  if (accessor) Object.defineProperty(to, key, accessor);
}
