// What changes as code runs: the variables that were assigned, and the HTTP response.
import type ts from 'typescript';
import { distinctBy, getOrAdd } from '../../../../support/lists';
import type { Part } from '../../types/reading';
import { joinKeys, keyOfResponse, keyOfValue } from './keys';
import { union } from './union';
import type { Frame, Possibility, Value } from './values';

/** The body of a response. */
export interface WrittenBody {
  type: Part;
  value: Value;
  /** The expression that it is written as. */
  node?: ts.Expression;
  /** For the text that `JSON.stringify` made, what it was given. */
  stringified?: WrittenBody;
}

/** What one path through the code has done to the response so far. */
export interface ResponseState {
  status?: Value;
  contentType?: string;
  /** Koa's body, which is sent when the last middleware returns. */
  body?: WrittenBody;
  /** Set where Koa was told to send a redirect, or no body. */
  content?: 'redirect' | 'empty';
  /** Whether Koa's `status` or `body` was set. */
  isAssigned?: boolean;
  isSent?: boolean;
  /** Whether a library got the response, and so may have sent it. */
  isHandedToLibrary?: boolean;
  /** Whether `next()` was called with no error. */
  hasCalledNext?: boolean;
  /** Whether the path runs through a `catch` for an error that the source does not show. */
  isAfterForeignError?: boolean;
}

/** A variable that no longer has its first value. */
interface AssignedVariable {
  frameId: string;
  declaration: ts.Node;
  initial: Value;
  value: Value;
}

/** The state of all the paths that reach one point of the code. */
export interface State {
  variables: ReadonlyMap<string, AssignedVariable>;
  /** Empty in code that cannot reach the response. */
  responses: readonly ResponseState[];
}

/** The state in which the framework calls the app's code. */
export const INITIAL_STATE: State = { variables: new Map(), responses: [{}] };

const NO_STATE: State = { variables: new Map(), responses: [] };
const NOTHING: ReadonlySet<string> = new Set();

/** Stands in a reach for what belongs to one request: its response, its error and its pending promises. */
const REQUEST = 'request';

const reaches = new WeakMap<Possibility, ReadonlySet<string>>();

/** The state where two paths meet. `undefined` is a path that does not get there. */
export function joinStates(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b || a === b) return a ?? b;
  const responses =
    a.responses === b.responses ? a.responses : distinctBy([...a.responses, ...b.responses], keyOfResponse);
  if (a.variables === b.variables) return { variables: a.variables, responses };
  const variables = new Map<string, AssignedVariable>();
  for (const [key, variable] of new Map([...a.variables, ...b.variables])) {
    const sides = [a, b].map((state) => state.variables.get(key)?.value ?? variable.initial);
    variables.set(key, { ...variable, value: union(...sides) });
  }
  return { variables, responses };
}

/** A key that is equal for equal states. */
export function keyOfState(state: State | undefined): string {
  if (!state || state === NO_STATE) return state ? '' : 'unreachable';
  const variables = [...state.variables].map(([key, { value }]) => `${key}=${keyOfValue(value)}`);
  return joinKeys([...variables.sort(), ...state.responses.map(keyOfResponse).sort()]);
}

/**
 * The mutable state that code can get at through some values: the ids of the calls whose variables they capture, and
 * the request. A call that reaches nothing has the same outcome in every handler.
 */
export function reachOf(values: readonly (Value | undefined)[]): ReadonlySet<string> {
  let reach = NOTHING;
  for (const value of values) {
    for (const each of value ?? []) {
      if (each.kind === 'literal' || each.kind === 'unknown') continue;
      const isPlainFunction = each.kind === 'function' && !each.closure && !each.boundArguments;
      const own = isPlainFunction ? reachOf([each.self]) : getOrAdd(reaches, each, reachOfOne);
      if (own.size > 0) reach = reach.size > 0 ? new Set([...reach, ...own]) : own;
    }
  }
  return reach;
}

/** The part of a state that a call can reach. */
export function stateWithin({ variables, responses }: State, reach: ReadonlySet<string>): State {
  if (reach.size === 0) return NO_STATE;
  return {
    variables: new Map([...variables].filter(([, { frameId }]) => reach.has(frameId))),
    responses: reach.has(REQUEST) ? responses : [],
  };
}

/** A caller's state, with the changes that a call made to the part that it could reach. */
export function stateAfterCall(before: State, after: State): State {
  if (after.variables.size === 0 && after.responses.length === 0) return before;
  return {
    variables:
      after.variables.size > 0 ? new Map([...before.variables, ...after.variables]) : before.variables,
    responses: after.responses.length > 0 ? after.responses : before.responses,
  };
}

function reachOfOne(each: Possibility): ReadonlySet<string> {
  switch (each.kind) {
    case 'object':
      return new Set([
        ...(each.spread ? [REQUEST] : []),
        ...reachOfClosure(each.closure),
        ...reachOf([...each.fields.values()]),
      ]);
    case 'array':
      return reachOf([...each.items, each.rest]);
    case 'promise':
      return reachOf([each.value, each.errors]);
    case 'library':
      return reachOf(each.call?.args ?? []);
    case 'function':
      return new Set([
        ...reachOfClosure(each.closure),
        ...reachOf([each.self, ...(each.boundArguments ?? [])]),
      ]);
    case 'class':
      return reachOfClosure(each.closure);
    case 'response':
    case 'next':
    case 'symbolic':
    case 'resolve':
    case 'reject':
      return new Set([REQUEST]);
    default:
      return NOTHING;
  }
}

function reachOfClosure(frame: Frame | undefined): ReadonlySet<string> {
  if (!frame) return NOTHING;
  return frame.hasReturned ? frame.reach : new Set([frame.id, ...frame.reach]);
}
