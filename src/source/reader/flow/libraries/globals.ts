// Models of JavaScript's global functions, and of those of ours that return their argument.
import { callValue } from '../interpreter/calls';
import { truthOfOne } from '../interpreter/conditions';
import type { Execution } from '../interpreter/execution';
import { ANY_KEY, knownItemsOf, withFieldsOf } from '../interpreter/literals';
import { keysOf } from '../interpreter/loops';
import { concatenate, not } from '../interpreter/operators';
import { lookUp, withField, withPrototype } from '../interpreter/properties';
import { symbolic, symbolicIn } from '../interpreter/symbolic';
import { mapValue, union } from '../interpreter/union';
import {
  arrayOf,
  asArguments,
  literal,
  objectWith,
  onlyOf,
  stringIn,
  UNDEFINED,
  UNKNOWN,
  type Call,
  type LibraryValue,
  type ObjectValue,
  type Value,
} from '../interpreter/values';
import { replaceObject } from '../interpreter/variables';
import { callArrayMethod, elementsOf } from './collections';
import { callPromiseFunction } from './promises';

type Model = (values: [Value, Value, ...Value[]], call: Call, run: Execution) => Value;

const same: Model = ([value]) => value;

const GLOBALS = new Map<string, Model>([
  ['Object.freeze', same],
  ['Object.seal', same],
  ['Object.keys', ([value]) => keysOf(value)],
  ['Object.values', ([value]) => listOfFields(value, (_, field) => field)],
  [
    'Object.entries',
    ([value]) => listOfFields(value, (key, field) => [{ kind: 'array', items: [key, field], rest: [] }]),
  ],
  [
    'Object.assign',
    ([, ...sources], call, run) => changeObject(call, run, (target) => sources.reduce(withFieldsOf, target)),
  ],
  [
    'Object.setPrototypeOf',
    ([, prototype], call, run) => changeObject(call, run, (target) => withPrototype(target, prototype)),
  ],
  ['Object.fromEntries', fromEntries],
  ['Object.defineProperty', defineProperty],
  ['Array.isArray', ([value]) => isArray(value)],
  ['Array.from', arrayFrom],
  ['Reflect.apply', reflectApply],
  ['String', ([value]) => concatenate([value])],
  ['Number', ([value]) => toNumber(value)],
  ['Boolean', ([value]) => not(not(value))],
  ['Error.captureStackTrace', () => UNDEFINED],
  ['require', (_, { args }, run) => run.interpreter.statics.moduleAt(args[0]?.node)],
]);

/** Calls a global function; undefined if it has no model. */
export function callGlobal(
  { package: from, name }: LibraryValue,
  call: Call,
  run: Execution,
): Value | undefined {
  const [first = UNDEFINED, second = UNDEFINED, ...others] = call.args.map(({ value }) => value);
  if (from === 'apidocket' && name === 'describeMiddleware') return first;
  if (from === 'apidocket' && name === 'composeDecorators')
    return [{ kind: 'array', items: call.args.map(({ value }) => value), rest: [] }];
  if (from !== '') return undefined;
  if (name.startsWith('console.')) return UNDEFINED;
  if (name.startsWith('Promise.')) return callPromiseFunction(name.slice('Promise.'.length), call, run);
  return GLOBALS.get(name)?.([first, second, ...others], call, run);
}

/** Changes the object that is the first argument, and returns it. */
function changeObject(
  { args: [target] }: Call,
  run: Execution,
  change: (object: ObjectValue) => ObjectValue,
): Value {
  if (!target) return UNKNOWN;
  const changed = mapValue(target.value, (each) => {
    if (each.kind === 'foreign error')
      return [change({ kind: 'object', fields: new Map(), errorClasses: ['Error'], isOpen: true })];
    return [each.kind === 'object' ? change(each) : each];
  });
  replaceObject(target.node, target.value, changed, run);
  return changed;
}

function defineProperty(
  [, key, descriptors = UNKNOWN]: Parameters<Model>[0],
  call: Call,
  run: Execution,
): Value {
  const descriptor = onlyOf(descriptors);
  const fields = descriptor?.kind === 'object' ? descriptor.fields : undefined;
  const isEnumerable = fields?.get('enumerable')?.some(truthOfOne);
  return changeObject(call, run, (target) => {
    const changed = onlyOf(withField(target, key, fields?.get('value') ?? UNKNOWN, run));
    const name = stringIn(key);
    if (changed?.kind !== 'object') return target;
    if (isEnumerable || name === undefined || target.fields.has(name)) return changed;
    return { ...changed, nonEnumerable: [...(changed.nonEnumerable ?? []), name] };
  });
}

function listOfFields(value: Value, itemOf: (key: Value, field: Value) => Value): Value {
  return mapValue(value, (each) => {
    if (each.kind !== 'object') return arrayOf(itemOf(UNKNOWN, UNKNOWN));
    const items = [...each.fields].map(([key, field]) => itemOf(literal(key), field));
    return [{ kind: 'array', items, rest: each.isOpen || each.spread ? itemOf(UNKNOWN, UNKNOWN) : [] }];
  });
}

function fromEntries([entries]: Parameters<Model>[0], _: Call, run: Execution): Value {
  const values = mapValue(elementsOf(entries, run), (pair) =>
    lookUp(pair, { kind: 'literal', value: 1 }, run),
  );
  return [objectWith({ [ANY_KEY]: values }, true)];
}

function isArray(value: Value): Value {
  return mapValue(value, (each) => {
    if (each.kind === 'symbolic') return symbolic({ kind: 'isArray', of: each.expression });
    return each.kind === 'literal' || truthOfOne(each) ? literal(each.kind === 'array') : UNKNOWN;
  });
}

function arrayFrom([source]: Parameters<Model>[0], { node, args }: Call, run: Execution): Value {
  const rest = elementsOf(source, run);
  return args[1]
    ? callArrayMethod({ kind: 'array', items: [], rest }, 'map', { node, args: args.slice(1) }, run)
    : arrayOf(rest);
}

function reflectApply(
  [code, , list = UNKNOWN]: Parameters<Model>[0],
  { node, args }: Call,
  run: Execution,
): Value {
  const items = knownItemsOf(list);
  const given = items ? asArguments(...items) : [{ value: elementsOf(list, run), isSpread: true }];
  return callValue(code, { node, args: given, self: args[1] }, run, args[0]?.node);
}

function toNumber(value: Value): Value {
  const of = symbolicIn(value);
  if (of) return symbolic({ kind: 'number', of });
  return union(
    ...value.map((each) => (each.kind === 'literal' && typeof each.value === 'number' ? [each] : UNKNOWN)),
  );
}
