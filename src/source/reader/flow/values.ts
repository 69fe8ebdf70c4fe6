// What is known of a value without running the code: just enough to tell statuses, messages and callees.
import type ts from 'typescript';
import type { Failure } from '../../format';

/** An error as it is thrown, with its class still the compiler's. */
export type ThrownError = Failure<ts.ClassLikeDeclaration>;

/** An object literal or an instance. */
export interface ObjectValue {
  kind: 'object';
  fields: Map<string, Lazy>;
  class?: ts.ClassLikeDeclaration;
  /** The names that `instanceof` would find, nearest first. Only an error has any. */
  classes?: string[];
  /** Whether it is an `HttpError` of `routing-controllers`. */
  isHttpError?: boolean;
  /** Whether a constructor has set its prototype, so that a subclass's methods no longer reach it. */
  hasFixedPrototype?: boolean;
  /** Whether its `toJSON` can be called. */
  hasJson?: boolean;
}

/** A function, with the call that it was made in and the class that `this` is. */
export interface FunctionValue {
  kind: 'function';
  node: ts.FunctionLikeDeclaration;
  outer?: Frame;
  self?: ts.ClassLikeDeclaration;
}

/** An error on its way up. `given` is whatever the framework hands to an error handler or an interceptor. */
export type Raised = { kind: 'error'; error: ThrownError } | { kind: 'given' };

/** One thing that a value may be. */
export type Possibility =
  | { kind: 'unknown' | 'absent' }
  /** An error from code that is not read. */
  | { kind: 'foreign' }
  /** The response, Koa's context or `next`. The way it is used tells which. */
  | { kind: 'exchange' }
  | { kind: 'field of given'; key: string }
  | { kind: 'literal'; value: string | number }
  | { kind: 'class'; node: ts.ClassLikeDeclaration }
  /** An export of a package, or with an empty package a global such as `Promise.reject`. */
  | { kind: 'library'; package: string; name: string }
  /** The second argument of a promise's executor. */
  | { kind: 'reject'; errors: Raised[] }
  | Raised
  | ObjectValue
  | FunctionValue;

/** All that a value may be. */
export type Value = readonly Possibility[];

/** A value that is worked out only if it matters, as few do. */
export interface Lazy {
  value(): Value;
  /** Where it was written. */
  origin?: { expression: ts.Expression; frame: Frame | undefined };
}

/** One call of a function. */
export interface Frame {
  node: ts.Node;
  outer: Frame | undefined;
  self: ts.ClassLikeDeclaration | undefined;
  arguments: readonly Lazy[];
  /** The indexes of the arguments that were looked at. */
  used: Set<number>;
  /** What variables hold at this point, where a `catch` or a test tells. */
  bound: Map<ts.Node, Value>;
  /** What the promises in variables may be rejected with. */
  promises: Map<ts.Node, Raised[]>;
}

export const UNKNOWN: Value = [{ kind: 'unknown' }];
export const ABSENT: Value = [{ kind: 'absent' }];
export const EXCHANGE: Value = [{ kind: 'exchange' }];
export const GIVEN: Raised = { kind: 'given' };

/** A value that is known already. */
export function known(value: Value): Lazy {
  return { value: () => value };
}

/** The value that is just this text or number. */
export function literal(value: string | number): Value {
  return [{ kind: 'literal', value }];
}

/** Whether a value may be of a kind. */
export function mayBe(value: Value, kind: Possibility['kind']): boolean {
  return value.some((each) => each.kind === kind);
}

/** The texts that a value may be. */
export function textsIn(value: Value): string[] {
  return value.flatMap((each) =>
    each.kind === 'literal' && typeof each.value === 'string' ? each.value : [],
  );
}

/** The elements of a list, or the values of an object. Anything else stands for itself. */
export function elementsOf(holder: Possibility): Value {
  return holder.kind === 'object' ? [...holder.fields.values()].flatMap((field) => field.value()) : [holder];
}

/** The frame of a new call. */
export function frameOf(
  { node, outer, self = outer?.self }: { node: ts.Node; outer?: Frame; self?: ts.ClassLikeDeclaration },
  args: readonly Lazy[] = [],
): Frame {
  return { node, outer, self, arguments: args, used: new Set(), bound: new Map(), promises: new Map() };
}

/** The call, of those that a frame can see, in which a declaration stands. */
export function frameAround(declaration: ts.Node, start: Frame | undefined): Frame | undefined {
  for (let frame = start; frame; frame = frame.outer) {
    const { node } = frame;
    const isInside = node !== declaration && node.pos <= declaration.pos && declaration.end <= node.end;
    if (isInside && node.getSourceFile() === declaration.getSourceFile()) return frame;
  }
  return undefined;
}
