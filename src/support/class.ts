/** Any class, abstract or not. */
export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/** The class that a class extends. */
export function parentOf(child: Class): Class | undefined {
  const parent = Object.getPrototypeOf(child) as Class | null;
  return parent?.prototype ? parent : undefined;
}

/** A class and its ancestors, nearest first. */
export function lineage(start: Class): Class[] {
  const parent = parentOf(start);
  return parent ? [start, ...lineage(parent)] : [start];
}

/** Whether a value is the given class or extends it. */
export function isClassOf(value: unknown, base: Class): boolean {
  return value === base || (typeof value === 'function' && value.prototype instanceof base);
}

/** Whether an instance can start with a value. A class that only lists its fields has no code to give one. */
export function mayInitialize(model: Class): boolean {
  return /[=(]|extends/.test(Function.prototype.toString.call(model));
}

/** An instance made with no arguments; undefined if the constructor cannot do without. */
export function tryToConstruct(model: Class): Record<string, unknown> | undefined {
  try {
    return Reflect.construct(model, []) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
