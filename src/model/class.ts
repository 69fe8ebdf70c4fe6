/** Any class, abstract or not. */
export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/** A class and its ancestors, nearest first. */
export function lineage(start: Class): Class[] {
  const parent = Object.getPrototypeOf(start) as Class | null;
  return parent?.prototype ? [start, ...lineage(parent)] : [start];
}

/** Whether a value is the given class or extends it. */
export function isClassOf(value: unknown, base: Class): boolean {
  return value === base || (typeof value === 'function' && value.prototype instanceof base);
}

/** An instance made with no arguments; undefined if the constructor cannot do without. */
export function tryToConstruct(model: Class): Record<string, unknown> | undefined {
  try {
    return Reflect.construct(model, []) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
