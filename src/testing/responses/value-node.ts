import type { Schema } from '../../model/swagger';
import { getOrAdd } from '../../support/lists';
import { toPointer } from '../../support/pointer';
import type { ValuePath, Violation } from './problem';

/** One value inside a body, with what the check has learnt about it so far. */
export interface ValueNode {
  value: unknown;
  path: ValuePath;
  /** Properties that may be absent even if required: write-only ones in a response, read-only ones in a request. */
  exempt: ReadonlySet<string>;
  /** The result of each schema on this value. It is undefined while the schema is being applied, which ends recursion. */
  results: Map<Schema, Violation[] | undefined>;
  /** For each union or discriminated schema, the alternatives that the value matched. */
  chosen: Map<Schema, Schema[]>;
  children: Map<string, ValueNode>;
}

/** The node of a value that no schema has been applied to yet. */
export function nodeOf(value: unknown, path: ValuePath): ValueNode {
  return { value, path, exempt: new Set(), results: new Map(), chosen: new Map(), children: new Map() };
}

/** The node of a property or element, which is created on first use. */
export function childOf(parent: ValueNode, key: string | number, value: unknown): ValueNode {
  return getOrAdd(parent.children, String(key), () => nodeOf(value, [...parent.path, key]));
}

/** Violations sorted by where their values appear in the body. */
export function inBodyOrder(violations: Violation[], root: ValueNode): Violation[] {
  if (violations.length < 2) return violations;
  const ranks = new Map<string, number>();
  const visit = ({ path, value, children }: ValueNode): void => {
    ranks.set(toPointer(path), ranks.size);
    if (children.size === 0) return;
    for (const key of Object.keys(value as object)) {
      const child = children.get(key);
      if (child) visit(child);
    }
  };
  visit(root);
  const rankOf = ({ path }: Violation): number => ranks.get(toPointer(path)) ?? 0;
  return violations.toSorted((a, b) => rankOf(a) - rankOf(b));
}
