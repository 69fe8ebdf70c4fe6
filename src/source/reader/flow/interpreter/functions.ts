// Calls of the project's own functions.
import type ts from 'typescript';
import { LIMITS } from '../../../../support/limits';
import type { TypeScript } from '../../compilers/compiler';
import { hasModifier, isClassNode, parametersOf, unwrapped } from '../../syntax';
import { asPromise, awaitValue } from '../libraries/promises';
import { startConstructor } from './classes';
import { withDefault } from './destructuring';
import { Execution } from './execution';
import { idOf, joinKeys, keyOfValue } from './keys';
import type { ActiveCall, Outcome } from './session';
import { joinStates, keyOfState, reachOf, stateAfterCall, stateWithin, type State } from './state';
import { execute, executeReturn, TOO_MUCH_CODE } from './statements';
import { mapValue, union } from './union';
import {
  asArguments,
  isError,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type Callable,
  type Frame,
  type FunctionValue,
  type Value,
} from './values';
import { assignedValue, closureOf, declare, readThis, replaceObject } from './variables';

/** How often a function may be active at once with the same callbacks but different captured variables. */
const MOST_ACTIVATIONS = 10;

/** How many values of one argument are followed in separate calls. */
const MOST_SEPARATE_CALLS = 40;

/** Whether calling a function gives a promise. */
export function isAsync(node: Callable, ts: TypeScript): boolean {
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !isGenerator(node);
}

/** Calls a function of the project. */
export function invoke(code: FunctionValue, call: Call, run: Execution): Value {
  return run.either(separateCalls(call), (each) => {
    const outcome = outcomeOf(code, each, run);
    if (isAsync(code.node, run.ts)) return asPromise(() => awaitValue(apply(outcome, each, run), run), run);
    if (!isGenerator(code.node)) return apply(outcome, each, run);
    const { thrown } = run.catching(() =>
      run.either([true, false], (isIterated) => (isIterated ? apply(outcome, each, run) : [])),
    );
    return [{ kind: 'array', items: [], rest: outcome.yielded, errors: thrown.map(({ error }) => error) }];
  });
}

/** What a call can do. Each distinct call is followed once. */
export function outcomeOf(code: FunctionValue, call: Call, run: Execution): Outcome {
  const { session } = run;
  const self = code.self ?? call.self?.value;
  let args = code.boundArguments ? [...asArguments(...code.boundArguments), ...call.args] : call.args;
  const signature = signatureOf(code, args);
  const active = session.activeCalls.filter((each) => each.signature === signature);
  const latest = active.at(-1);
  if (latest) args = args.map((argument, index) => widened(argument, latest.args[index]));

  const values = args.map(({ value }) => value);
  const reach = reachOf([[code], self, ...values]);
  const state = run.state && stateWithin(run.state, reach);
  // Only a response's body needs the expression that it was written as.
  const origins = state?.responses.length ? args.map(({ node }) => node && originOf(node, run)) : [];
  const key = joinKeys([
    idOf(code.node),
    code.closure?.id,
    keyOfValue(self),
    keyOfState(state),
    ...args.map(
      ({ value, isSpread }, index) => `${isSpread ? '...' : ''}${keyOfValue(value)}@${idOf(origins[index])}`,
    ),
  ]);
  const known = session.known(key);
  if (known) return known;
  const isTooDeep = session.activeCalls.length >= LIMITS.callDepth || active.length >= MOST_ACTIVATIONS;
  if (isTooDeep || session.isOverBudget) return notFollowed(state, run);

  const activeCall: ActiveCall = { key, signature, args: values };
  // Nothing else calls a handler, so its own outcome is not worth keeping.
  const isSharable = reach.size === 0 && code.node !== session.entryPoint;
  return session.follow(activeCall, isSharable, () => {
    const frame: Frame = {
      id: key,
      node: code.node,
      // The variables of a module outlive the code that starts the app, and are read as static values.
      outer: code.closure && run.ts.isSourceFile(code.closure.node) ? undefined : code.closure,
      args,
      variables: new Map(),
      origins: new Map(),
      reach,
    };
    if (self && (code.self || !run.ts.isArrowFunction(code.node))) frame.variables.set(code.node, self);
    const callee = new Execution(session, frame, state);
    const parameters = isClassNode(code.node, run.ts) ? [] : parametersOf(code.node);
    for (const [index, parameter] of parameters.entries()) {
      const origin = origins[index];
      if (origin) frame.origins.set(parameter, origin);
      declare(
        parameter,
        withDefault(argumentFor(parameter, index, args), parameter.initializer, callee),
        callee,
      );
    }
    executeBody(code.node, args, callee);
    return finish(parameters, callee);
  });
}

/** The expression that gave a value. For a parameter that is the caller's, which says more than the parameter's type. */
export function originOf(expression: ts.Expression, run: Execution): ts.Expression {
  const { names, implementations } = run.interpreter;
  const parameter = names.declarationOf(unwrapped(expression, run.ts));
  const origin = parameter && closureOf(parameter, run)?.origins.get(parameter);
  return origin && !implementations.isReassigned(parameter) ? origin : expression;
}

function signatureOf(code: FunctionValue, args: readonly CallArgument[]): string {
  let signature = String(idOf(code.node));
  for (const { value } of args)
    for (const each of value) if (each.kind === 'function') signature += ` ${idOf(each.node)}`;
  return signature;
}

function isGenerator(node: Callable): boolean {
  return (node as Partial<ts.FunctionDeclaration>).asteriskToken !== undefined;
}

/** One call for each value of the one argument that has several, so that `fail(code)` keeps a code with its status. */
function separateCalls(call: Call): Call[] {
  const varying = call.args.filter(
    ({ value }) => value.length > 1 && value.every((each) => each.kind === 'literal' || isError(each)),
  );
  const [only] = varying;
  if (!only || varying.length > 1 || only.value.length > MOST_SEPARATE_CALLS) return [call];
  return only.value.map((each) => ({
    ...call,
    args: call.args.map((arg) => (arg === only ? { ...arg, value: [each] } : arg)),
  }));
}

/** In a recursive call, data that differs from the last call's becomes unknown, so that the calls repeat. */
function widened({ value, isSpread }: CallArgument, earlier: Value | undefined): CallArgument {
  if (keyOfValue(value) === keyOfValue(earlier)) return { value, isSpread };
  const isData = /^(literal|array|object|library|symbolic)$/;
  return {
    value: mapValue(value, (each) => (isData.test(each.kind) && !isError(each) ? UNKNOWN : [each])),
    isSpread,
  };
}

function argumentFor(
  parameter: ts.ParameterDeclaration,
  index: number,
  args: readonly CallArgument[],
): Value {
  const spreadAt = args.findIndex(({ isSpread }) => isSpread);
  if (spreadAt < 0 && !parameter.dotDotDotToken) return args[index]?.value ?? UNDEFINED;
  const fixed = (spreadAt < 0 ? args : args.slice(0, spreadAt)).map(({ value }) => value);
  const rest = union(...args.slice(fixed.length).map(({ value }) => value));
  if (parameter.dotDotDotToken) return [{ kind: 'array', items: fixed.slice(index), rest }];
  return fixed[index] ?? union(rest, UNDEFINED);
}

function executeBody(node: Callable, args: readonly CallArgument[], run: Execution): void {
  const { ts } = run;
  const isConstructor = isClassNode(node, ts) || ts.isConstructorDeclaration(node);
  if (isConstructor) startConstructor(node, args, run);
  const body = isClassNode(node, ts) ? undefined : node.body;
  if (body && !ts.isBlock(body)) return executeReturn(body, run);
  if (body) execute(body, run);
  executeReturn(undefined, run);
  if (!isConstructor) return;
  run.exits = run.exits.map(({ state }) => {
    run.state = state;
    return { value: readThis(node, run), state };
  });
}

/** Moves the call's own variables out of the state and into its frame, where closures find them. */
function finish(parameters: ts.ParameterDeclaration[], run: Execution): Outcome {
  const { frame, interpreter } = run;
  run.state = run.exits.map(({ state }) => state).reduce(joinStates, undefined);
  const mutated = new Map<number | 'this', Value>();
  for (const [index, parameter] of parameters.entries()) {
    const value = assignedValue(parameter, frame, run);
    const isSameObject =
      value && !parameter.dotDotDotToken && !interpreter.implementations.isReassigned(parameter);
    if (isSameObject) mutated.set(index, value);
  }
  const self = assignedValue(frame.node, frame, run);
  if (self) mutated.set('this', self);
  for (const { frameId, declaration, value } of run.state?.variables.values() ?? [])
    if (frameId === frame.id) frame.variables.set(declaration, value);
  frame.hasReturned = true;

  const leave = <Path extends { state: State }>(path: Path): Path => ({
    ...path,
    state: stateWithin(path.state, frame.reach),
  });
  const { effects, yielded } = run;
  return {
    exits: run.exits.map(leave),
    thrown: [...run.thrown.values()].map(leave),
    effects,
    yielded,
    mutated,
  };
}

/** Goes on in the caller with what a call did. */
function apply({ exits, thrown, effects, mutated }: Outcome, call: Call, run: Execution): Value {
  const before = run.state;
  if (!before) return [];
  run.session.steps += thrown.length + effects.size;
  for (const [key, effect] of effects) run.effects.set(key, effect);
  for (const { error, state } of thrown) run.mayThrow([error], stateAfterCall(before, state));
  const after = exits.map(({ state }) => state).reduce(joinStates, undefined);
  run.state = after && stateAfterCall(before, after);
  for (const [index, value] of mutated) {
    const argument = index === 'this' ? call.self : call.args[index];
    if (argument && !argument.isSpread) replaceObject(argument.node, argument.value, value, run);
  }
  return union(...exits.map(({ value }) => value));
}

function notFollowed(state: State | undefined, run: Execution): Outcome {
  const { session } = run;
  session.hasHitLimit = true;
  run.giveUp(session.entryPoint, TOO_MUCH_CODE);
  const exits = state ? [{ value: UNKNOWN, state }] : [];
  return { exits, thrown: [], effects: new Map(), yielded: UNKNOWN, mutated: new Map() };
}
