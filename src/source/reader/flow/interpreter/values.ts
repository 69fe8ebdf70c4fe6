// The abstract values that the interpreter computes in place of real ones. All of them are immutable.
import type ts from 'typescript';
import type { ClassName, Expression, Literal } from '../../../format';
import type { ResponseState } from './state';

/** Everything that an expression may evaluate to. It is empty if the expression never completes. */
export type Value = readonly Possibility[];

/** One thing that an expression may evaluate to. */
export type Possibility =
  | UnknownValue
  | LiteralValue
  | ObjectValue
  | ArrayValue
  | PromiseValue
  | FunctionValue
  | ClassValue
  | LibraryValue
  | HttpValue
  | SymbolicValue
  | SettleFunction
  /** A module or namespace of the project. */
  | { kind: 'module'; symbol: ts.Symbol }
  /** An error of a library or of the runtime, which the source does not show. */
  | { kind: 'foreign error' }
  /** Stands beside values that other code may have replaced, so that no condition on them is decided. */
  | { kind: 'changed' };

/** A place where the code could not be followed. */
export interface Unresolved {
  node: ts.Node;
  reason: string;
}

/** A value that the source does not show. */
export interface UnknownValue {
  kind: 'unknown';
  /** Where it comes from: a library, or the request's body or query. */
  label?: 'library' | 'body' | 'query';
  /** The import that it comes from, if that does not resolve. */
  brokenImport?: Unresolved;
}

/** A primitive that the source spells out. */
export interface LiteralValue {
  kind: 'literal';
  value: Literal | null | undefined;
}

/** An object literal, an enum or an instance. */
export interface ObjectValue {
  kind: 'object';
  fields: ReadonlyMap<string, Value>;
  /** The literal or the `new` expression that made it. */
  node?: ts.Node;
  /** The project's class that is its prototype. */
  class?: ts.ClassLikeDeclaration;
  /** The call in which that class was declared, if it was in one. */
  closure?: Frame;
  /** The project's class after `new`. A base constructor may have replaced the prototype since. */
  constructedAs?: ts.ClassLikeDeclaration;
  /** For an error, the library classes that it is an instance of, nearest first and ending in `Error`. */
  errorClasses?: readonly ClassName[];
  /** The fields that a spread does not copy. */
  nonEnumerable?: readonly string[];
  /** Whether it may have fields that are not listed. */
  isOpen?: boolean;
  /** The part of the request whose fields were copied onto it. */
  label?: 'body' | 'query';
  /** Whether a library was given it, and so may have changed its fields. */
  wasHandedToLibrary?: boolean;
  /** In an error handler, a symbolic value whose fields it has as well. */
  spread?: Expression;
  /** Whether it is the error that is being handled, with some fields assigned. */
  isHandledError?: boolean;
}

/** An array, a set, a map as its pairs, or what a generator yields. */
export interface ArrayValue {
  kind: 'array';
  /** The elements whose position is known. */
  items: readonly Value[];
  /** Any further elements. */
  rest: Value;
  isMap?: boolean;
  /** What a generator throws when it is iterated. */
  errors?: Value;
}

/** A promise. Its `value` is empty if it is always rejected. */
export interface PromiseValue {
  kind: 'promise';
  value: Value;
  errors: Value;
  /** The state of the response when it is rejected, if that differs from the state when it is fulfilled. */
  responsesOnFailure?: readonly ResponseState[];
}

/** Code that can be called. A class stands for its own implicit constructor. */
export type Callable = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

/** A function of the project. */
export interface FunctionValue {
  kind: 'function';
  node: Callable;
  closure?: Frame;
  /** The `this` and the leading arguments that it is bound to. */
  self?: Value;
  boundArguments?: readonly Value[];
}

/** A class of the project. */
export interface ClassValue {
  kind: 'class';
  node: ts.ClassLikeDeclaration;
  closure?: Frame;
}

/** An export of a package or, with `call`, what calling it returned. Globals have an empty package. */
export interface LibraryValue {
  kind: 'library';
  package: string;
  /** A dotted path such as `Promise.all`. It is empty for the default export. */
  name: string;
  call?: { node: ts.Node; args: readonly Value[] };
  /** The declaration of an export that is a class. */
  classNode?: ts.ClassLikeDeclaration;
}

/** Express's response, Koa's context or response, or the `next` function of either. */
export interface HttpValue {
  kind: 'response' | 'next';
  server: 'express' | 'koa';
  /** A method that was read from the response and is not called yet, as in `res.download.bind(res)`. */
  method?: string;
  /** What Koa's `next()` is rejected with. */
  rejection?: Value;
}

/** A value that depends on the error that an error handler is given. */
interface SymbolicValue {
  kind: 'symbolic';
  expression: Expression;
}

/** One of the two functions that `new Promise` gives its executor. */
export interface SettleFunction {
  kind: 'resolve' | 'reject';
  promise: ts.Node;
}

/** The variables of one call. */
export interface Frame {
  /** Equal for calls of one function with equal arguments. */
  id: string;
  node: ts.Node;
  outer?: Frame;
  /** The first value of each variable, by its declaration. `this` is stored under `node`. Later values are in the state. */
  variables: Map<ts.Node, Value>;
  /** What `arguments` is. */
  args?: readonly CallArgument[];
  /** For each parameter, the expression that was passed for it, through any helpers in between. */
  origins: Map<ts.Node, ts.Expression>;
  /** The mutable state that the call can reach: see `reachOf`. */
  reach: ReadonlySet<string>;
  hasReturned?: boolean;
}

/** A call as the callee gets it. */
export interface Call {
  node: ts.Node;
  args: readonly CallArgument[];
  self?: CallArgument;
}

/** An argument of a call, with the expression that it is written as. */
export interface CallArgument {
  value: Value;
  node?: ts.Expression;
  /** Whether it stands for any number of arguments. */
  isSpread?: boolean;
}

export const UNKNOWN: Value = [{ kind: 'unknown' }];
export const FROM_LIBRARY: Value = [{ kind: 'unknown', label: 'library' }];
export const FOREIGN_ERROR: Value = [{ kind: 'foreign error' }];
export const CHANGED: Value = [{ kind: 'changed' }];
export const UNDEFINED: Value = literal(undefined);

/** The value that is exactly one primitive. */
export function literal(value: LiteralValue['value']): Value {
  return [{ kind: 'literal', value }];
}

/** A plain object with the given fields. */
export function objectWith(fields: Record<string, Value>, isOpen?: boolean): ObjectValue {
  return { kind: 'object', fields: new Map(Object.entries(fields)), isOpen };
}

/** An array of any length, whose elements may each be `rest`. */
export function arrayOf(rest: Value): Value {
  return [{ kind: 'array', items: [], rest }];
}

/** Values as the arguments of a call that the source does not spell out. */
export function asArguments(...values: Value[]): CallArgument[] {
  return values.map((value) => ({ value }));
}

/** Whether a value may be of a kind. */
export function mayBe(value: Value, kind: Possibility['kind']): boolean {
  return value.some((each) => each.kind === kind);
}

/** Whether a possibility is `null` or `undefined`. */
export function isNullish(each: Possibility): boolean {
  return each.kind === 'literal' && (each.value === undefined || each.value === null);
}

/** Whether a possibility is an instance of `Error`. */
export function isError(each: Possibility): each is ObjectValue & { errorClasses: readonly ClassName[] } {
  return each.kind === 'object' && each.errorClasses !== undefined;
}

/** A value as the source shows it, leaving aside that other code may have changed it. */
export function asWritten(value: Value): Value {
  return mayBe(value, 'changed') ? value.filter(({ kind }) => kind !== 'changed') : value;
}

/** The one possibility of a value, if it has just one. */
export function onlyOf(value: Value | undefined): Possibility | undefined {
  const possibilities = asWritten(value ?? []);
  return possibilities.length === 1 ? possibilities[0] : undefined;
}

/** The part of the request that a value is, or is a copy of. It may have a default, as in `req.body ?? {}`. */
export function requestPartIn(value: Value): ObjectValue['label'] {
  const labels = value.map((each) => ('label' in each ? each.label : undefined));
  return labels.find((label) => label === 'body' || label === 'query');
}

/** The one string that a value is, if that is known. */
export function stringIn(value: Value | undefined): string | undefined {
  const only = onlyOf(value);
  return only?.kind === 'literal' && typeof only.value === 'string' ? only.value : undefined;
}

/** The possibilities of a value, with each array replaced by its elements. */
export function flattened(value: Value): Value {
  return value.flatMap((each) =>
    each.kind === 'array' ? flattened([...each.items.flat(), ...each.rest]) : each,
  );
}
