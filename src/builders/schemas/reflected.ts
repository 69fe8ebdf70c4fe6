import type { ApiType } from '../../decorators/type-language';
import type { SourceValue } from '../../source/metadata';
import { isClass, isClassOf, type Class } from '../../support/class';
import { isObject } from '../../support/json';
import { enumEntries } from './enums';
import { isScalarClass, scalarSchema } from './scalars';

const UNINFORMATIVE_TYPES = new Set<unknown>([Object, Array, Set, Map, Promise, Function, Symbol, BigInt]);

const BASES = [Date, Map, Set, Array];

/** The class that a type is serialized as: for a subclass of `Date`, `Map`, `Set` or `Array`, that base class. */
export function serializedAs(type: unknown): unknown {
  return typeof type === 'function' && Object.getPrototypeOf(type) !== Function.prototype
    ? baseOf(type)
    : type;
}

function baseOf(subclass: unknown): unknown {
  return BASES.find((base) => isClassOf(subclass, base)) ?? subclass;
}

/** The type that the compiler recorded, unless it says nothing about the value, as `Object` and `Promise` do. */
export function knownType(reflected: unknown): ApiType | undefined {
  const serialized = serializedAs(reflected);
  if (typeof serialized === 'function')
    return UNINFORMATIVE_TYPES.has(serialized) ? undefined : (serialized as Class);
  if (typeof reflected === 'string') return scalarSchema(reflected) && (reflected as ApiType);
  if (!isObject(reflected)) return undefined;
  // SWC records an imported enum itself, where tsc records the type of its values.
  const kinds = new Set(enumEntries(reflected).map(([, value]) => typeof value));
  return kinds.size > 1 ? undefined : kinds.has('number') ? Number : String;
}

/** Whether a function is a lazy type, `() => T`, and not a class. Compiled to ES5, both are plain functions. */
export function isThunk(type: unknown): type is () => ApiType {
  if (typeof type !== 'function') return false;
  if (!type.prototype) return true;
  return !/^[A-Z]/.test(type.name) && /^function\s*\w*\s*\(\)\s*\{\s*return\s(?!_)/.test(String(type));
}

/** Whether a reflected type is a class with properties, rather than a scalar or a container. */
export function isModelClass(type: unknown): type is Class {
  const serialized = serializedAs(type);
  return isClass(serialized) && !UNINFORMATIVE_TYPES.has(serialized) && !isScalarClass(serialized);
}

/**
 * The type from the source. Undefined if reflection knows more, or shows another class because the types file is stale.
 */
export function typeFromSource(value: SourceValue | undefined, reflected: unknown): ApiType | undefined {
  if (!value || (value.holds === 'open' && knownType(reflected))) return undefined;
  const isAnotherClass = isModelClass(reflected) && value.model !== reflected && value.holds !== 'library';
  return isAnotherClass ? undefined : value.type;
}

/** Whether a reflected type is a stream or a byte array, which the server sends without serializing it. */
export function isByteClass(type: unknown): boolean {
  return isClass(type) && ('pipe' in type.prototype || isClassOf(type, Uint8Array));
}
