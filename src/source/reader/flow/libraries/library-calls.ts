// Calls of code that is not the project's. A library is taken to call its callbacks, and to pass their errors on.
import { callCallback, callValue } from '../interpreter/calls';
import { construct } from '../interpreter/classes';
import type { Execution } from '../interpreter/execution';
import { isHandledError, symbolic, symbolicIn } from '../interpreter/symbolic';
import { hasProperty, instanceOf } from '../interpreter/operators';
import { literalsOfType } from '../interpreter/type-fallbacks';
import { mapValue, union } from '../interpreter/union';
import {
  flattened,
  FOREIGN_ERROR,
  FROM_LIBRARY,
  isError,
  mayBe,
  onlyOf,
  UNKNOWN,
  type CallArgument,
  type Call,
  type LibraryValue,
  type Possibility,
  type Value,
} from '../interpreter/values';
import { replaceObject } from '../interpreter/variables';
import { callArrayMethod, constructCollection, ITERATING_METHOD } from './collections';
import { constructLibraryError } from './errors';
import { testOnHandledError } from './error-tests';
import { callGlobal } from './globals';
import { callPromiseMethod, constructPromise, rejectionsIn } from './promises';
import { handToLibrary } from './response';

/** The packages whose calls are recorded as effects. They keep the functions that they are given for later. */
const RECORDED_PACKAGES = new Set(['routing-controllers', 'class-validator', 'class-transformer']);

/** Functions whose callback runs later, where what it throws reaches no caller. */
const DEFERRING =
  /^(setTimeout|setInterval|setImmediate|nextTick|queueMicrotask|on|once|addListener|addEventListener|subscribe|constructor)$/;

/** Functions that only return a new function around their callback. */
const WRAPPING = /^(promisify|memoize|debounce|throttle)$/;

/** Functions that throw the error that they are given, such as `assert` and `orFail`. */
const THROWING = /throw|fail|reject|assert|^ok$|invariant/i;

const CALLBACK_ARGUMENTS = [FROM_LIBRARY, FROM_LIBRARY, FROM_LIBRARY, FROM_LIBRARY];

/** A property of a library's export, which is known by its path. */
export function readLibraryProperty(holder: LibraryValue, key: string): Value {
  if (holder.call) return UNKNOWN;
  const name = [holder.name, key === 'default' ? '' : key].filter(Boolean).join('.');
  return [{ kind: 'library', package: holder.package, name }];
}

/** A library's constant as its literal, where its type is one: `StatusCodes.NOT_FOUND` is 404. */
export function withLibraryConstants(value: Value, node: Call['node'], run: Execution): Value {
  const only = value.length === 1 ? value[0] : undefined;
  const mayBeConstant =
    only?.kind === 'library' &&
    !only.call &&
    only.package !== '' &&
    /\.[A-Z]\w*$|^[A-Z_\d]+$/.test(only.name);
  return (mayBeConstant && literalsOfType(node, run)) || value;
}

/** Calls an export of a library, or a function that one returned. */
export function callLibrary(callee: LibraryValue, call: Call, run: Execution): Value {
  const args = call.args.map(({ value }) => value);
  const wrapped = wrappedBy(callee);
  if (wrapped.length > 0) return union(callValue(wrapped, call, run), UNKNOWN);
  // The app's middleware may delegate to a library's, as in `passport.authenticate('jwt')(req, res, next)`.
  if (callee.call && args.some((value) => mayBe(value, 'next')))
    run.record({ kind: 'call', node: call.node, callee, args });
  if (callee.call) return callLibraryMethod('', call, run);
  const modelled =
    callGlobal(callee, call, run) ?? testOfError(callee, args, run) ?? errorMadeBy(callee, call, run);
  if (modelled) return modelled;
  const result: LibraryValue = {
    kind: 'library',
    package: callee.package,
    name: callee.name,
    call: { node: call.node, args },
  };
  if (RECORDED_PACKAGES.has(callee.package)) {
    run.record({ kind: 'call', node: call.node, callee, args });
    run.mayThrow(FOREIGN_ERROR);
    return [result];
  }
  // Of what a global returns, only a wrapped function and stringified JSON matter later.
  const isKept = callee.package !== '' || callee.name === 'JSON.stringify' || wrappedBy(result).length > 0;
  const promise = passToLibrary(callee.name.replace(/.*\./, '') || callee.package, call, run);
  return [isKept ? result : { kind: 'unknown' }, ...promise];
}

/** Calls a method that the project does not declare, on a value that the interpreter has no model of. */
export function callLibraryMethod(name: string, call: Call, run: Execution): Value {
  const receiver = call.self?.value ?? UNKNOWN;
  const args = call.args.map(({ value }) => value);
  const handledError = symbolicIn(receiver);
  if (name === 'toJSON' && handledError) return symbolic({ kind: 'toJSON', of: handledError });
  const tested = testOnHandledError(name, call, run);
  if (tested) return tested;
  if (name === 'hasOwnProperty' && handledError)
    return hasProperty(args[0] ?? [], receiver, run.interpreter.hierarchy);
  const chained = callPromiseMethod(receiver, name, call, run);
  if (chained) return chained;
  if (ITERATING_METHOD.test(name) && isFunctionArgument(call.args[0], run))
    return callArrayMethod({ kind: 'array', items: [], rest: UNKNOWN }, name, call, run);
  if (name === 'use' && run.session.options.isStartUp) {
    run.record({
      kind: 'call',
      node: call.node,
      callee: { kind: 'library', package: '', name },
      receiver,
      args,
    });
    return receiver;
  }
  // `multer(options).single('file')` is still multer with those options.
  const maker = onlyOf(receiver);
  if (maker?.kind === 'library' && maker.call && /^(@koa\/)?multer$/.test(maker.package)) return receiver;
  // At start-up such a result is often a middleware, which is then known to be a library's.
  const isFromLibrary =
    run.session.options.isStartUp &&
    receiver.every((each) => each.kind === 'library' || each === FROM_LIBRARY[0]);
  return [...(isFromLibrary ? FROM_LIBRARY : UNKNOWN), ...passToLibrary(name, call, run)];
}

/** `new` on a class of JavaScript or of a library. */
export function constructLibraryValue(type: LibraryValue, call: Call, run: Execution): Value {
  const errors = constructLibraryError(type, call, run);
  if (errors) return errors;
  if (type.package === '' && type.name === 'Promise') return constructPromise(call, run);
  if (type.package === '' && /^(Map|Set)$/.test(type.name))
    return constructCollection(type.name === 'Map', call.args, run);
  passToLibrary('constructor', call, run);
  return type.package === ''
    ? UNKNOWN
    : [{ ...type, call: { node: call.node, args: call.args.map(({ value }) => value) } }];
}

/** The functions that a library's result was made from, as in `asyncHandler(guard)`. It is taken to call them. */
export function wrappedBy(result: LibraryValue): Value {
  // Passport's callback is not a middleware: it is given an error and a user.
  if (/^(koa-)?passport$/.test(result.package)) return [];
  return union(...(result.call?.args ?? []).map((value) => value.filter(isCallback)));
}

function isCallback(each: Possibility): boolean {
  return (
    /^(function|resolve|reject)$/.test(each.kind) || (each.kind === 'response' && each.method !== undefined)
  );
}

/** `repository.find(options)` has the name of an array's method, and is none. */
function isFunctionArgument(argument: CallArgument | undefined, run: Execution): boolean {
  if (!argument || argument.value.some(isCallback)) return !!argument;
  if (!argument.node || !argument.value.some(({ kind }) => kind === 'unknown')) return false;
  return run.interpreter.types.isFunction(argument.node);
}

/** `isHttpError(error)` and other type guards of libraries, which stand for an `instanceof`. */
function testOfError(callee: LibraryValue, [subject]: Value[], run: Execution): Value | undefined {
  const name = /(?:^|\.)is(\w+Error|Boom|Buffer)$/.exec(callee.name)?.[1];
  if (!name || !subject?.every((each) => isHandledError(each) || isError(each))) return undefined;
  return instanceOf(subject, [{ kind: 'library', package: callee.package, name }], run.interpreter.hierarchy);
}

/** JavaScript's errors and those of http-errors can be made without `new`. */
function errorMadeBy(callee: LibraryValue, call: Call, run: Execution): Value | undefined {
  return callee.package === '' || callee.package === 'http-errors'
    ? constructLibraryError(callee, call, run)
    : undefined;
}

/** Follows what a library may do with its arguments. Returns the promise that it may give, if that has known errors. */
function passToLibrary(name: string, call: Call, run: Execution): Value {
  run.mayThrow(FOREIGN_ERROR);
  const isPlainData = ({ value }: CallArgument): boolean =>
    value.every(({ kind }) => kind === 'literal' || kind === 'unknown');
  if (call.args.every(isPlainData) || run.session.options.isStartUp || WRAPPING.test(name)) return [];
  const values = call.args.flatMap(({ value }) => value);
  if (values.some(({ kind }) => kind === 'response' || kind === 'next')) handToLibrary(name, values, run);
  for (const each of values) if (each.kind === 'array') run.mayThrow(each.errors ?? []);
  for (const { node, value } of call.args) replaceObject(node, value, value.map(asHandedOver), run);

  // `setTimeout(reject, delay, error)` passes its further arguments on.
  const given = name === 'setTimeout' ? call.args.slice(2).map(({ value }) => value) : CALLBACK_ARGUMENTS;
  let results: Value = [];
  const { thrown } = run.catching(() => {
    for (const callback of values.flatMap(callbacksIn)) {
      run.repeat(() => {
        results = union(results, callCallback({ value: [callback] }, given, call.node, run));
      });
    }
    // An error that a callback makes, or that `orFail` is given, is there to be thrown.
    run.mayThrow(results.filter(isError));
    if (THROWING.test(name)) run.mayThrow(mapValue(values, (each) => errorGivenAs(each, call, run)));
    return [];
  });
  if (DEFERRING.test(name)) return [];
  let errors = rejectionsIn([...values, ...results]);
  const isOwn = ({ kind }: Possibility): boolean => kind !== 'foreign error';
  if (thrown.some(({ error }) => isOwn(error)) && run.interpreter.types.isPromise(call.node))
    errors = union(
      errors,
      thrown.map(({ error }) => error),
    );
  else run.rethrow(thrown);
  return errors.some(isOwn) ? [{ kind: 'promise', value: UNKNOWN, errors }] : [];
}

function asHandedOver(each: Possibility): Possibility {
  return each.kind === 'object' && !isError(each) && !each.spread
    ? { ...each, wasHandedToLibrary: true }
    : each;
}

/** An argument if it is a function, or else the functions in a list or in an object of options. */
function callbacksIn(argument: Possibility): Value {
  const isOptions = argument.kind === 'object' && !argument.class && !isError(argument);
  return flattened(isOptions ? [...argument.fields.values()].flat() : [argument]).filter(isCallback);
}

function errorGivenAs(argument: Possibility, { node }: Call, run: Execution): Value {
  if (isError(argument)) return [argument];
  const call = { node, args: [{ value: UNKNOWN }] };
  if (argument.kind === 'library' && !argument.call) return constructLibraryError(argument, call, run) ?? [];
  const isErrorClass = argument.kind === 'class' && run.interpreter.hierarchy.isErrorClass(argument.node);
  return isErrorClass ? construct(argument, call, run) : [];
}
