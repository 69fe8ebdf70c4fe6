/** Any class, abstract or not. */
export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/** The class that a class extends. */
export function parentOf(child: Class): Class | undefined {
  const parent: unknown = Object.getPrototypeOf(child);
  return isClass(parent) ? parent : undefined;
}

/** A class and its ancestors, nearest first. */
export function lineage(start: Class): Class[] {
  const parent = parentOf(start);
  return parent ? [start, ...lineage(parent)] : [start];
}

/** Whether a value is the given class or extends it. */
export function isClassOf(value: unknown, base: Class): value is Class {
  return value === base || (typeof value === 'function' && value.prototype instanceof base);
}

/** An instance made with no arguments, or undefined if the constructor throws. */
export function tryToConstruct(model: Class): Record<string, unknown> | undefined {
  try {
    return Reflect.construct(model, []) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** Whether a value could be a class: arrow functions and methods have no prototype. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && value.prototype !== undefined;
}

/** A new, empty class. */
export function classNamed(name: string, parent?: Class): Class {
  const made = parent ? class extends (parent as Class<object>) {} : class {};
  return Object.defineProperty(made, 'name', { value: name });
}
