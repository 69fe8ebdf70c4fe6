import type { ApiType } from '../../decorators/type-language';
import type { SourceValue } from '../../source/metadata';
import { isClass, isClassOf, type Class } from '../../support/class';
import { isObject } from '../../support/json';
import { enumEntries } from './enums';
import { isScalarClass, scalarSchema } from './scalars';

const SAYS_NOTHING = new Set<unknown>([Object, Array, Set, Map, Promise, Function, Symbol, BigInt]);

const BASES = [Date, Map, Set, Array];

/** A subclass of one of the language's classes is sent as that class is. */
export function serializedAs(type: unknown): unknown {
  return typeof type === 'function' && Object.getPrototypeOf(type) !== Function.prototype
    ? baseOf(type)
    : type;
}

function baseOf(subclass: unknown): unknown {
  return BASES.find((base) => isClassOf(subclass, base)) ?? subclass;
}

/** The type that the compiler recorded, if that tells the shape of a value. */
export function knownType(reflected: unknown): ApiType | undefined {
  const sent = serializedAs(reflected);
  if (typeof sent === 'function') return SAYS_NOTHING.has(sent) ? undefined : (sent as Class);
  if (typeof reflected === 'string') return scalarSchema(reflected) && (reflected as ApiType);
  if (!isObject(reflected)) return undefined;
  // SWC records an imported enum itself, where tsc records the type of its values.
  const kinds = new Set(enumEntries(reflected).map(([, value]) => typeof value));
  return kinds.size > 1 ? undefined : kinds.has('number') ? Number : String;
}

/** Whether a function is `() => T` and no class. Compiled to ES5, both are plain functions. */
export function isThunk(type: unknown): type is () => ApiType {
  if (typeof type !== 'function') return false;
  if (!type.prototype) return true;
  return !/^[A-Z]/.test(type.name) && /^function\s*\w*\s*\(\)\s*\{\s*return\s(?!_)/.test(String(type));
}

/** Whether a reflected type is a class with properties, rather than a scalar or a container. */
export function isModelClass(type: unknown): type is Class {
  const sent = serializedAs(type);
  return isClass(sent) && !SAYS_NOTHING.has(sent) && !isScalarClass(sent);
}

/** The source's type, unless it says nothing, or reflection shows another class, as it does when the file is old. */
export function typeFromSource(value: SourceValue | undefined, reflected: unknown): ApiType | undefined {
  if (!value || (value.holds === 'open' && knownType(reflected))) return undefined;
  const isAnotherClass = isModelClass(reflected) && value.model !== reflected && value.holds !== 'library';
  return isAnotherClass ? undefined : value.type;
}

/** Whether a reflected type is sent as it is, as bytes and streams are. */
export function isByteClass(type: unknown): boolean {
  return isClass(type) && ('pipe' in type.prototype || isClassOf(type, Uint8Array));
}
