import type ts from 'typescript';
import type { Nullish } from '../../type-format';
import type { Part } from '../types/reading';

/** An expression with its static type. Its `origins` are what it evaluates to, whose types may say more. */
export interface TypedValue {
  kind: 'typed';
  node: ts.Expression;
  type: Part;
  origins: ReturnedValue[];
  /** For an object literal, the values of its properties. */
  properties?: Map<string, ReturnedValue[]>;
  /** Whether it is an object literal whose `type` is the interface that it is returned as, and not its own. */
  isTypedByInterface?: boolean;
  /** For an object literal, the values that it spreads. */
  spreads?: ReturnedValue[];
  /** Whether it is a call whose code is not followed. */
  isLibraryCall?: boolean;
  /** Set where the value is one property of what `node` gives, as `rows` is of `findAndCountAll()`. */
  key?: string;
  /** Whether it is a query that loads only some of the fields that its type has. */
  isProjection?: boolean;
  /** For a variable, the keys that the code deletes from it or clears. */
  removedKeys?: string[];
}

/** A value that ends up in a handler's result. An `element` is taken from an array or a tuple. */
export type ReturnedValue =
  | TypedValue
  | { kind: 'leaf'; type: Nullish | 'unknown' }
  | { kind: 'array'; elements: ReturnedValue[]; positions?: ReturnedValue[][] }
  | { kind: 'element'; of: ReturnedValue[]; index?: number };

/** What a handler returns, and the bodies that it sends by itself, as with `res.json()`. */
export interface HandlerValues {
  returned: ReturnedValue[];
  sent: { type: Part; values: ReturnedValue[] }[];
}

/** All values of a handler. */
export function allValuesOf({ returned, sent }: HandlerValues): ReturnedValue[] {
  return [...returned, ...sent.flatMap(({ values }) => values)];
}

/** A value of which nothing is known, beside which a declared type is kept. */
export const UNKNOWN: ReturnedValue = { kind: 'leaf', type: 'unknown' };

/** Every expression that some values lead to, but for those in `seen`, to which they are added. */
export function typedValuesIn(values: ReturnedValue[], seen = new Set<ReturnedValue>()): TypedValue[] {
  const found: TypedValue[] = [];
  const visit = (value: ReturnedValue): void => {
    if (seen.has(value) || value.kind === 'leaf') return;
    seen.add(value);
    if (value.kind !== 'typed') return (value.kind === 'array' ? value.elements : value.of).forEach(visit);
    found.push(value);
    value.origins.forEach(visit);
    value.properties?.forEach((own) => own.forEach(visit));
  };
  values.forEach(visit);
  return found;
}

/** The values of one property, in the object literals and library calls that some values come from. */
export function propertyValuesIn(values: ReturnedValue[], key: string): ReturnedValue[] {
  const reached = new Set(values);
  const found: ReturnedValue[] = [];
  for (const value of reached) {
    if (value.kind !== 'typed') continue;
    if (value.isLibraryCall && value.key === undefined) found.push({ ...value, key });
    else if (value.origins.length === 0) found.push(...(value.properties?.get(key) ?? [UNKNOWN]));
    for (const origin of value.origins) reached.add(origin);
  }
  return found;
}

/** The values at one index. In an array literal, as in `Promise.all([a, b])`, those are the expression's at that index. */
export function elementValuesIn(values: ReturnedValue[], index: number): ReturnedValue[] {
  let [value] = values.length === 1 ? values : [];
  const passed = new Set<ReturnedValue>();
  while (value?.kind === 'typed' && value.origins.length === 1 && !passed.has(value)) {
    passed.add(value);
    [value] = value.origins;
  }
  const atIndex = value?.kind === 'array' ? value.positions?.[index] : undefined;
  return atIndex ?? [{ kind: 'element', of: values, index }];
}
