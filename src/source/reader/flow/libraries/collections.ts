// A model of arrays, sets, maps and generators.
import type ts from 'typescript';
import { textOf } from '../../syntax';
import { callCallback } from '../interpreter/calls';
import { branch } from '../interpreter/conditions';
import type { Execution } from '../interpreter/execution';
import { invoke } from '../interpreter/functions';
import { ANY_KEY, knownItemsOf } from '../interpreter/literals';
import { compare } from '../interpreter/operators';
import { lookUp } from '../interpreter/properties';
import { joinStates, type State } from '../interpreter/state';
import { elementOf, mapValue, union } from '../interpreter/union';
import {
  arrayOf,
  asWritten,
  flattened,
  literal,
  objectWith,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type ArrayValue,
  type Call,
  type Possibility,
  type Value,
} from '../interpreter/values';
import { replaceObject } from '../interpreter/variables';
import { REMOVING_METHOD } from '../lookup/source-index';

/** The elements of a longer list are followed all at once, and not one after another. */
const MOST_UNROLLED = 64;

/** The methods of arrays that call a callback for each element. */
export const ITERATING_METHOD =
  /^(map|flatMap|forEach|filter|find(Last)?(Index)?|some|every|reduce(Right)?)$/;

/** The methods that return some of the same elements, or all of them in another order. */
const COPYING_METHOD = /^(slice|splice|sort|toSorted|reverse|toReversed|entries|toArray)$/;

/** Any element of a collection. Iterating over a generator throws its errors. */
export function elementsOf(source: Value, run: Execution): Value {
  return mapValue(asWritten(source), (each) => {
    if (each.kind === 'literal' && !each.value) return [];
    const iterator = each.kind === 'object' && each.class && iteratorOf(each.class, run);
    if (iterator)
      return elementsOf(
        invoke({ kind: 'function', node: iterator, self: [each] }, { node: iterator, args: [] }, run),
        run,
      );
    if (each.kind !== 'array') return UNKNOWN;
    run.mayThrow(each.errors ?? []);
    // Code that holds an alias may have filled a collection that looks empty.
    return each.items.length > 0 || each.rest.length > 0 ? elementOf(each) : UNKNOWN;
  });
}

/** Visits the elements of a collection: one by one if the source lists them, and else as any element. */
export function iterate(source: Value, run: Execution, visit: (element: Value) => void): void {
  const items = knownItemsOf(source) ?? [];
  if (items.length > 0 && items.length <= MOST_UNROLLED && !run.session.isOverBudget) {
    for (const item of items) if (run.state) visit(item);
    return;
  }
  const element = elementsOf(source, run);
  if (element.length > 0) run.repeat(() => visit(element));
}

/** A collection or table with more in it. For `set`, the values are a key and its value. */
export function withElements(holder: Possibility, kind: 'add' | 'set', values: readonly Value[]): Value {
  const [key = UNKNOWN, value = UNKNOWN] = values;
  if (holder.kind === 'array') {
    const pair: Value = [{ kind: 'array', items: [key, value], rest: [] }];
    const added = kind === 'add' ? union(...values) : holder.isMap ? pair : value;
    if (added.length === 0) return [{ ...holder, items: [], rest: elementOf(holder) }];
    // A key that is set again has another value.
    if (kind === 'set') return [{ ...holder, items: [], rest: union(elementOf(holder), added) }];
    return [{ ...holder, rest: union(holder.rest, added) }];
  }
  if (holder.kind !== 'object' || holder.class || kind === 'add') return [holder];
  const fields = new Map(holder.fields).set(ANY_KEY, union(holder.fields.get(ANY_KEY) ?? [], value));
  return [{ ...holder, fields, isOpen: true }];
}

/** `new Map(entries)` and `new Set(elements)` */
export function constructCollection(
  isMap: boolean,
  [source]: readonly CallArgument[],
  run: Execution,
): Value {
  const items = source ? knownItemsOf(source.value) : [];
  return [
    { kind: 'array', items: items ?? [], rest: items || !source ? [] : elementsOf(source.value, run), isMap },
  ];
}

/** Calls a method of a collection. */
export function callArrayMethod(array: ArrayValue, name: string, call: Call, run: Execution): Value {
  const values = call.args.map(({ value }) => value);
  const [first = UNKNOWN] = values;
  if (ITERATING_METHOD.test(name)) return callIteratingMethod(array, name, call, run);
  if (/^(push|unshift|add|set)$/.test(name)) {
    const grown = withElements(array, name === 'set' ? 'set' : 'add', values);
    replaceObject(call.self?.node, [array], grown, run);
    return name === 'add' || name === 'set' ? grown : UNKNOWN;
  }
  if (REMOVING_METHOD.test(name))
    replaceObject(call.self?.node, [array], withElements(array, 'add', []), run);
  const keyIn = (element: Value): Value => (array.isMap ? partOfPair(element, 0, run) : element);
  const valueIn = (element: Value): Value => (array.isMap ? partOfPair(element, 1, run) : element);
  const matches = (element: Value): Value => compare('===', first, keyIn(element));
  if (name === 'get') return search(array, matches, valueIn, UNDEFINED, run);
  if (name === 'includes' || name === 'has')
    return search(array, matches, () => literal(true), literal(false), run);

  const element = elementsOf([array], run);
  if (name === 'sort' || name === 'toSorted') {
    const [comparator] = call.args;
    if (comparator) run.repeat(() => callCallback(comparator, [element, element], call.node, run));
  }
  if (name === 'entries' && !array.isMap)
    return arrayOf([{ kind: 'array', items: [UNKNOWN, element], rest: [] }]);
  if (COPYING_METHOD.test(name)) return arrayOf(element);
  if (name === 'values') return arrayOf(valueIn(element));
  if (name === 'concat' || name === 'flat') return arrayOf(union(flattened(union(element, ...values))));
  if (name === 'next') return [objectWith({ value: union(element, UNKNOWN), done: UNKNOWN })];
  return /^(at|pop|shift)$/.test(name) ? union(element, UNDEFINED) : UNKNOWN;
}

function callIteratingMethod(array: ArrayValue, name: string, { node, args }: Call, run: Execution): Value {
  const [callback, initial] = args;
  if (!callback) return UNKNOWN;
  const visit = (element: Value): Value =>
    callCallback(
      callback,
      array.isMap ? [partOfPair(element, 1, run), partOfPair(element, 0, run)] : [element, UNKNOWN, [array]],
      node,
      run,
    );
  if (name === 'find') return search(array, visit, (element) => element, UNDEFINED, run);
  if (name === 'some') return search(array, visit, () => literal(true), literal(false), run);

  const isReduce = name.startsWith('reduce');
  let result = isReduce ? (initial?.value ?? UNKNOWN) : [];
  const step = (element: Value): void => {
    result = union(
      result,
      isReduce ? callCallback(callback, [result, element, UNKNOWN], node, run) : visit(element),
    );
  };
  iterate([array], run, step);
  // A second step sees what the first one accumulated.
  if (isReduce && !knownItemsOf([array])?.length) iterate([array], run, step);
  if (isReduce) return result;
  if (name === 'map' || name === 'flatMap')
    return arrayOf(name === 'map' ? result : union(flattened(result)));
  if (name === 'filter') return arrayOf(elementsOf([array], run));
  return name === 'findLast' ? union(elementsOf([array], run), UNDEFINED) : UNKNOWN;
}

/** Tests elements until one passes, as `find` does, and returns what is made of that one or else the fallback. */
function search(
  array: ArrayValue,
  test: (element: Value) => Value,
  resultFor: (element: Value) => Value,
  fallback: Value,
  run: Execution,
): Value {
  let found: State | undefined;
  let result: Value = [];
  iterate([array], run, (element) => {
    const stop = (): void => {
      result = union(result, resultFor(element));
      found = joinStates(found, run.state);
      run.state = undefined;
    };
    branch(test(element), stop, () => undefined, run);
  });
  if (run.state) result = union(result, fallback);
  run.state = joinStates(run.state, found);
  return result;
}

/** The generator `[Symbol.iterator]` or `[Symbol.asyncIterator]` of a class. */
function iteratorOf(
  node: ts.ClassLikeDeclaration,
  { ts, interpreter }: Execution,
): ts.MethodDeclaration | undefined {
  return interpreter.hierarchy
    .ownLineageOf(node)
    .flatMap((owner) => [...owner.members])
    .filter((member) => ts.isMethodDeclaration(member))
    .find(({ name, asteriskToken }) => asteriskToken && /Symbol\.(asyncI|i)terator/.test(textOf(name)));
}

function partOfPair(pairs: Value, index: 0 | 1, run: Execution): Value {
  return mapValue(pairs, (pair) => lookUp(pair, { kind: 'literal', value: index }, run));
}
