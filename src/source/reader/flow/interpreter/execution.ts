import type ts from 'typescript';
import type { ResponseContent } from '../../../format';
import type { TypeScript } from '../../compilers/compiler';
import type { Interpreter } from './interpreter';
import { idOf, joinKeys, keyOf, keyOfResponse, keyOfValue } from './keys';
import type { Session } from './session';
import { joinStates, keyOfState, type ResponseState, type State } from './state';
import { union } from './union';
import {
  UNKNOWN,
  type Frame,
  type LibraryValue,
  type Possibility,
  type SettleFunction,
  type Unresolved,
  type Value,
} from './values';

/** An error on its way to a `catch`, with the state in which it was thrown. */
export interface ThrownValue {
  error: Possibility;
  state: State;
}

/** One way in which a function returns. */
export interface Exit {
  value: Value;
  state: State;
  /** The expression that it returns. */
  node?: ts.Expression;
}

/** A `break` or `continue` on its way to the statement that it leaves. */
export interface Jump {
  kind: 'break' | 'continue';
  label: string | undefined;
  state: State;
}

/** A call of a library that the reader needs to know of, such as `UseBefore(guard)` or `app.use(handler)`. */
export interface LibraryCall {
  kind: 'call';
  node: ts.Node;
  callee: LibraryValue;
  receiver?: Value;
  args: readonly Value[];
}

/** Something that code does besides returning or throwing. */
export type Effect =
  | { kind: 'response'; content: ResponseContent['kind']; response: ResponseState }
  /** `next(error)`. */
  | { kind: 'passed'; errors: Value }
  | { kind: 'settled'; node: ts.Node; by: SettleFunction; value: Value }
  | ({ kind: 'unresolved' } & Unresolved)
  | LibraryCall;

/** A loop's variables usually stop changing after two passes. One that still changes after this many is unknown. */
const MOST_PASSES = 4;

/** The progress of the interpreter through the body of one call. It follows all paths at once. */
export class Execution {
  readonly interpreter: Interpreter;
  readonly ts: TypeScript;
  /** What is thrown to the nearest `catch`, or else to the caller, by the key of the error. */
  thrown = new Map<string, ThrownValue>();
  exits: Exit[] = [];
  jumps: Jump[] = [];
  yielded: Value = [];
  readonly effects = new Map<string, Effect>();

  /** `state` is undefined while the code that is being read cannot be reached. */
  constructor(
    readonly session: Session,
    readonly frame: Frame,
    public state: State | undefined,
  ) {
    this.interpreter = session.interpreter;
    this.ts = session.interpreter.project.ts;
  }

  /** Notes that the code may throw here, and goes on with the paths where it does not. */
  mayThrow(errors: Value, state = this.state): void {
    if (!state) return;
    for (const error of errors) {
      const key = keyOf(error);
      this.thrown.set(key, { error, state: joinStates(this.thrown.get(key)?.state, state) ?? state });
    }
  }

  /** Ends the current paths with an error. */
  throw(errors: Value): Value {
    this.mayThrow(errors);
    this.state = undefined;
    return [];
  }

  rethrow(thrown: readonly ThrownValue[]): void {
    for (const { error, state } of thrown) this.mayThrow([error], state);
  }

  /** Runs some code, and returns what it throws instead of passing that on. */
  catching(body: () => Value): { value: Value; thrown: ThrownValue[] } {
    const outer = this.thrown;
    this.thrown = new Map();
    const value = body();
    const thrown = [...this.thrown.values()];
    this.thrown = outer;
    return { value, thrown };
  }

  /** Runs each alternative from the current state, and goes on with the paths of all of them. */
  either<Item>(alternatives: readonly Item[], follow: (item: Item) => Value): Value {
    const before = this.state;
    if (!before) return [];
    if (alternatives.length === 1) return follow(alternatives[0] as Item);
    const values: Value[] = [];
    let after: State | undefined;
    for (const item of alternatives) {
      this.state = before;
      const value = follow(item);
      if (this.state) values.push(value);
      after = joinStates(after, this.state);
    }
    if (alternatives.length > 0) this.state = after;
    return union(...values);
  }

  /** Runs code that may run any number of times, or not at all, until the state stops changing. */
  repeat(body: () => void): void {
    for (let pass = 1; this.state; pass++) {
      const before = this.state;
      body();
      const after = joinStates(before, this.state) ?? before;
      this.state = after;
      if (after === before || keyOfState(after) === keyOfState(before)) return;
      if (pass < MOST_PASSES) continue;
      this.state = widened(before, after);
      return;
    }
  }

  record(effect: Effect): void {
    if (this.state) this.effects.set(keyOfEffect(effect), effect);
  }

  /** Notes that some code could not be followed, which makes the handler partly known. */
  giveUp(node: ts.Node, reason: string): void {
    this.record({ kind: 'unresolved', node, reason });
  }

  /** Changes the response on each path that has not sent it. */
  changeResponse(change: (response: ResponseState) => ResponseState | ResponseState[]): void {
    if (!this.state || this.state.responses.length === 0) return;
    const responses = this.state.responses.flatMap((each) => (each.isSent ? each : change(each)));
    this.state = { variables: this.state.variables, responses };
  }
}

function widened(before: State, after: State): State {
  const variables = new Map(after.variables);
  for (const [key, variable] of variables) {
    const hasChanged = keyOfValue(variable.value) !== keyOfValue(before.variables.get(key)?.value);
    if (hasChanged) variables.set(key, { ...variable, value: union(variable.value, UNKNOWN) });
  }
  return { variables, responses: after.responses };
}

function keyOfEffect(effect: Effect): string {
  switch (effect.kind) {
    case 'response':
      return `${effect.content} ${keyOfResponse(effect.response)}`;
    case 'passed':
      return `passed ${keyOfValue(effect.errors)}`;
    case 'settled':
      return `${keyOf(effect.by)} ${keyOfValue(effect.value)}`;
    case 'unresolved':
      return `unresolved ${idOf(effect.node)}`;
    case 'call':
      return joinKeys([idOf(effect.node), keyOfValue(effect.receiver), ...effect.args.map(keyOfValue)]);
  }
}
