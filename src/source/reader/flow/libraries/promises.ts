// A model of promises. Their callbacks are followed at once, in the order in which they are attached.
import { callCallback } from '../interpreter/calls';
import type { Execution } from '../interpreter/execution';
import { joinStates } from '../interpreter/state';
import { recover, throwableOf } from '../interpreter/throwing';
import { mapValue, union } from '../interpreter/union';
import {
  arrayOf,
  flattened,
  FOREIGN_ERROR,
  isNullish,
  literal,
  objectWith,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type SettleFunction,
  type Value,
} from '../interpreter/values';
import { knownItemsOf } from '../interpreter/literals';
import { elementsOf } from './collections';

/** `await value`: throws what the promise is rejected with, and returns what it is fulfilled with. */
export function awaitValue(value: Value, run: Execution): Value {
  const { state } = run;
  if (!state) return [];
  const fulfilled = mapValue(value, (each) => {
    if (each.kind === 'unknown' || each.kind === 'library') run.mayThrow(FOREIGN_ERROR);
    if (each.kind !== 'promise') return [each];
    // A promise that was made where the response is out of reach says nothing of it.
    const responses = state.responses.length > 0 ? each.responsesOnFailure : undefined;
    run.mayThrow(each.errors, responses ? { variables: state.variables, responses } : state);
    return each.value;
  });
  if (fulfilled.length === 0) run.state = undefined;
  return fulfilled;
}

/** Runs code as an async function does: what it throws rejects the promise, and the caller goes on in any case. */
export function asPromise(body: () => Value, run: Execution): Value {
  const before = run.state;
  const { value, thrown } = run.catching(body);
  const success = run.state;
  const failure = thrown.map(({ state }) => state).reduce(joinStates, undefined);
  const both = joinStates(success, failure) ?? before;
  if (!both) return [];
  const { responses } = success ?? both;
  run.state = responses === both.responses ? both : { variables: both.variables, responses };
  const responsesOnFailure = failure && failure.responses !== responses ? failure.responses : undefined;
  const errors = thrown.map(({ error }) => error);
  return [{ kind: 'promise', value: success ? value : [], errors, responsesOnFailure }];
}

/** `then`, `catch` and `finally`; undefined for any other method. */
export function callPromiseMethod(
  promise: Value,
  name: string,
  { node, args }: Call,
  run: Execution,
): Value | undefined {
  const [first, second] = args.map((each) => (each.value.every(isNullish) ? undefined : each));
  const pass = (callback: CallArgument, value: Value): Value =>
    awaitValue(callCallback(callback, [value], node, run), run);
  const chain = (
    onFulfilled: (value: Value) => Value,
    onRejected: ((error: Value) => Value) | undefined,
  ): Value =>
    asPromise(() => {
      const { value, thrown } = run.catching(() => awaitValue(promise, run));
      if (!onRejected) run.rethrow(thrown);
      const result = run.state ? onFulfilled(value) : [];
      return onRejected ? union(run.state ? result : [], recover(thrown, run, onRejected)) : result;
    }, run);

  if (name === 'then')
    return chain((value) => (first ? pass(first, value) : value), second && ((error) => pass(second, error)));
  if (name === 'catch') return chain((value) => value, first && ((error) => pass(first, error)));
  if (name !== 'finally') return undefined;
  const afterwards = (value: Value): Value => {
    if (first) pass(first, UNDEFINED);
    return value;
  };
  return chain(afterwards, (error) => run.throw(afterwards(error)));
}

/** `new Promise(executor)` */
export function constructPromise({ node, args: [executor] }: Call, run: Execution): Value {
  if (!executor) return UNKNOWN;
  return asPromise(() => {
    const settlers: Value[] = [[{ kind: 'resolve', promise: node }], [{ kind: 'reject', promise: node }]];
    const before = run.state;
    callCallback(executor, settlers, node, run);
    run.state ??= before;
    const results: Value[] = [];
    for (const [key, effect] of run.effects) {
      if (effect.kind !== 'settled' || effect.by.promise !== node) continue;
      run.effects.delete(key);
      if (effect.by.kind === 'resolve') results.push(effect.value);
      else run.mayThrow(effect.value);
    }
    // Code that is not followed may have been given `resolve`.
    return awaitValue(results.length > 0 ? union(...results) : UNKNOWN, run);
  }, run);
}

/** A call of the `resolve` or `reject` that an executor was given. */
export function settle(by: SettleFunction, { node, args }: Call, run: Execution): Value {
  const [given = { value: UNDEFINED }] = args;
  run.record({
    kind: 'settled',
    node,
    by,
    value: by.kind === 'reject' ? throwableOf(given, node, run) : given.value,
  });
  return UNDEFINED;
}

/** `Promise.all` and the other static methods; undefined for one that has no model. */
export function callPromiseFunction(name: string, { node, args }: Call, run: Execution): Value | undefined {
  const [first = { value: UNDEFINED }] = args;
  if (name === 'resolve') return asPromise(() => awaitValue(first.value, run), run);
  if (name === 'reject') return [{ kind: 'promise', value: [], errors: throwableOf(first, node, run) }];
  if (!/^(all|allSettled|race|any)$/.test(name)) return undefined;
  const elements = elementsOf(first.value, run);
  const errors = rejectionsIn(union(first.value, elements));
  const value = union(fulfilledValueOf(elements), elements.length > 0 ? [] : UNKNOWN);
  if (name === 'any') return [{ kind: 'promise', value: union(value, UNKNOWN), errors: FOREIGN_ERROR }];
  if (name === 'race') return [{ kind: 'promise', value, errors }];
  if (name === 'allSettled') {
    const results = [
      objectWith({ status: literal('fulfilled'), value: union(value, UNKNOWN) }),
      objectWith({ status: literal('rejected'), reason: union(errors, FOREIGN_ERROR) }),
    ];
    return [{ kind: 'promise', value: arrayOf(results), errors: [] }];
  }
  const items = knownItemsOf(first.value)?.map(fulfilledValueOf);
  if (items?.some((item) => item.length === 0)) return [{ kind: 'promise', value: [], errors }];
  return [{ kind: 'promise', value: items ? [{ kind: 'array', items, rest: [] }] : arrayOf(value), errors }];
}

/** What the promises in a value, or in its arrays, may be rejected with. */
export function rejectionsIn(value: Value): Value {
  return mapValue(flattened(value), (each) => {
    if (each.kind === 'promise') return each.errors;
    return each.kind === 'unknown' || each.kind === 'library' ? FOREIGN_ERROR : [];
  });
}

function fulfilledValueOf(value: Value): Value {
  return mapValue(value, (each) => (each.kind === 'promise' ? each.value : [each]));
}
