import type { ModelContext } from '../core/plugins';

/** Changes which properties are required, keeping the list in the properties' order. */
export function setRequired(schema: ModelContext['schema'], changes: ReadonlyMap<string, boolean>): void {
  if (changes.size === 0) return;
  const before = schema.required && new Set(schema.required);
  schema.required = Object.keys(schema.properties).filter((key) => changes.get(key) ?? before?.has(key));
}
