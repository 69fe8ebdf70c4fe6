import type ts from 'typescript';
import type { Callee } from '../code-index';
import type { ReturnedValue } from './values';

/** Where a traced expression is. */
export interface ResultPlace {
  /** The class that `this` is. */
  self: Callee['self'];
  /** How many steps it is from the handler. */
  depth: number;
  /** The values of the functions and variables that have been traced. A call of a generic has its own, with its arguments. */
  traced: Map<ts.Node, ReturnedValue[]>;
}

/** Traces a function or variable once. Its list is stored before it is filled, so that recursion ends. */
export function traceOnce(
  declaration: ts.Node,
  { traced }: ResultPlace,
  trace: () => ReturnedValue[],
): ReturnedValue[] {
  const known = traced.get(declaration);
  if (known) return known;
  const values: ReturnedValue[] = [];
  traced.set(declaration, values);
  values.push(...trace());
  return values;
}
