// A model of Express's response, Koa's context and the `next` of both.
import { extname } from 'node:path';
import { getOwn } from '../../../../support/json';
import type { ResponseContent } from '../../../format';
import { textOf } from '../../syntax';
import type { Execution } from '../interpreter/execution';
import type { ResponseState } from '../interpreter/state';
import { throwableOf } from '../interpreter/throwing';
import { withLiteralTypes } from '../interpreter/type-fallbacks';
import { union } from '../interpreter/union';
import {
  asWritten,
  isNullish,
  literal,
  objectWith,
  onlyOf,
  stringIn,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type HttpValue,
  type Value,
} from '../interpreter/values';
import { createHttpError } from './errors';
import { bodyOf, isEventStream, isJson, mayBeEmpty } from './response-bodies';

const ANY_TYPE = '*/*';

/** Express's methods that send the response, and what each sends. */
const SENDING = new Map<string, ResponseContent['kind']>([
  ['json', 'json'],
  ['jsonp', 'json'],
  ['send', 'value'],
  ['sendStatus', 'statusText'],
  ['redirect', 'redirect'],
  ['sendFile', 'file'],
  ['download', 'file'],
  ['write', 'file'],
  ['end', 'file'],
  ['render', 'page'],
]);

/** The methods that send nothing. Most of them return the response. */
const SETTING =
  /^(status|writeHead|type|contentType|attachment|set|header|setHeader|append|cookie|clearCookie|location|links|vary|flushHeaders)$/;

/** A request, of which only the body, the query and the response can be told apart. */
export function requestOf(server: HttpValue['server']): Value {
  const body: Value = [{ kind: 'unknown', label: 'body' }];
  const query: Value = [{ kind: 'unknown', label: 'query' }];
  return [
    objectWith({ body, query, [server === 'koa' ? 'ctx' : 'res']: [{ kind: 'response', server }] }, true),
  ];
}

/** A property of the response or the context. */
export function readFromResponse(response: HttpValue, key: string, run: Execution): Value {
  const onEachPath = (read: (state: ResponseState) => Value): Value =>
    union(...(run.state?.responses ?? []).map(read));
  const given = getOwn(run.session.options.contextFields, key) ?? UNKNOWN;
  if (key === 'response' || key === 'ctx') return [response];
  if (key === 'res') return [{ kind: 'response', server: 'express' }];
  if (key === 'request' || key === 'req') return requestOf(response.server);
  if (/^(headers?Sent|writableEnded|finished)$/.test(key))
    return onEachPath(({ isSent, isHandedToLibrary }) =>
      isHandedToLibrary && !isSent ? UNKNOWN : literal(!!isSent),
    );
  if (key === (response.server === 'koa' ? 'status' : 'statusCode'))
    return onEachPath(({ status }) => status ?? given);
  if (key === 'body') return onEachPath(({ body }) => body?.value ?? given);
  return key === 'assert' || SENDING.has(key) ? [{ ...response, method: key }] : given;
}

/** Calls a method of the response or the context; undefined if it is none of Express's or Koa's that matter. */
export function callResponseMethod(
  response: HttpValue,
  name: string,
  { args }: Call,
  run: Execution,
): Value | undefined {
  if (name === 'throw') return run.throw(createHttpError(args, run));
  if (name === 'assert' || response.method === 'assert') {
    // `ctx.assert.equal` and its like compare two values, and `ctx.assert` and `ok` test one.
    run.mayThrow(createHttpError(args.slice(/equal/i.test(name) ? 2 : 1), run));
    return UNDEFINED;
  }
  const content = SENDING.get(name);
  if (!content && !SETTING.test(name)) return undefined;
  const [first, second] = args;
  if (/^(status|writeHead|sendStatus)$/.test(name) && first) setStatus(first, run);
  if (/^(type|contentType)$/.test(name) && first) setContentType(stringIn(first.value) ?? ANY_TYPE, run);
  if (name === 'attachment' && first) setContentType(extensionOf(first), run);
  if (/^(set|header|setHeader|writeHead)$/.test(name)) readHeaders(args, run);

  if (name === 'redirect' && response.server === 'koa') {
    run.changeResponse((state) => ({
      ...state,
      status: redirectStatus(state),
      content: 'redirect',
      body: undefined,
      isAssigned: true,
    }));
  } else if (name === 'redirect') {
    const isNumber = ({ value }: CallArgument): boolean =>
      value.some((each) => each.kind === 'literal' && typeof each.value === 'number');
    setStatus((second && (args.find(isNumber) ?? first)) || { value: literal(302) }, run);
    send('redirect', run);
  } else if (content) {
    sendWith(name, content, first, run);
  }
  return [response];
}

/** `ctx.status = 201`, `ctx.body = x` and their like. */
export function assignToResponse(keys: Value, argument: CallArgument, run: Execution): void {
  const key = stringIn(keys);
  if (key === 'status' || key === 'statusCode') setStatus(argument, run);
  if (key === 'status') run.changeResponse((state) => ({ ...state, isAssigned: true }));
  if (key === 'type') setContentType(stringIn(argument.value) ?? ANY_TYPE, run);
  if (key !== 'body') return;
  const body = asWritten(argument.value).every(isNullish) ? undefined : bodyOf(argument, run);
  const isOptional = !body || mayBeEmpty(body, run);
  run.changeResponse((state) => {
    const empty: ResponseState = {
      ...state,
      status: literal(204),
      content: 'empty',
      body: undefined,
      isAssigned: true,
    };
    const full: ResponseState = {
      ...state,
      content: state.content === 'empty' ? undefined : state.content,
      body,
      isAssigned: true,
    };
    return [...(body ? [full] : []), ...(isOptional ? [empty] : [])];
  });
}

/** `next()` and `next(error)`. */
export function callNext(
  { server, rejection }: HttpValue,
  { node, args: [given] }: Call,
  run: Execution,
): Value {
  if (server === 'koa') {
    // The handler replaces whatever was set before it ran.
    run.changeResponse(({ isAfterForeignError }) => ({ hasCalledNext: true, isAfterForeignError }));
    return [{ kind: 'promise', value: rejection ? [] : UNDEFINED, errors: rejection ?? [] }];
  }
  const isSkip = (each: Value[number]): boolean =>
    each.kind === 'literal' && (!each.value || /^router?$/.test(String(each.value)));
  const errors = asWritten(given?.value ?? []).filter((each) => !isSkip(each));
  if (errors.length > 0 && run.state?.responses.some(({ isSent }) => !isSent))
    run.record({ kind: 'passed', errors: throwableOf({ value: errors, node: given?.node }, node, run) });
  run.changeResponse((state) => ({ ...state, hasCalledNext: true }));
  return UNDEFINED;
}

/** Notes that a library function got the response or `next` as one of its arguments. */
export function handToLibrary(name: string, args: Value, run: Execution): void {
  if (!args.some((each) => each.kind === 'response' && !each.method)) return;
  if (/^pipe(line)?$/.test(name)) send('file', run);
  else run.changeResponse((state) => ({ ...state, isHandedToLibrary: true }));
}

function sendWith(
  method: string,
  content: ResponseContent['kind'],
  argument: CallArgument | undefined,
  run: Execution,
): void {
  if (!/^(json|jsonp|send|end)$/.test(method)) return send(content, run);
  if (!argument) return send('empty', run);
  const body = bodyOf(argument, run);
  for (const state of run.state?.responses ?? []) {
    if (state.isSent) continue;
    const stringified = content !== 'json' && isJson(state) ? body.stringified : undefined;
    const sent = stringified ?? (content === 'file' ? undefined : body);
    record(stringified ? 'json' : content, { ...state, body: sent }, run);
  }
  run.changeResponse(() => ({ isSent: true }));
}

function send(content: ResponseContent['kind'], run: Execution): void {
  for (const state of run.state?.responses ?? []) if (!state.isSent) record(content, state, run);
  run.changeResponse((state) => ({
    isSent: true,
    contentType: isEventStream(state) ? state.contentType : undefined,
  }));
}

function record(content: ResponseContent['kind'], response: ResponseState, run: Execution): void {
  run.record({ kind: 'response', content: isEventStream(response) ? 'eventStream' : content, response });
}

function setStatus(argument: CallArgument, run: Execution): void {
  const status = asWritten(withLiteralTypes(argument, run).value);
  run.changeResponse((state) => ({ ...state, status: status.length > 0 ? status : UNKNOWN }));
}

function setContentType(contentType: string, run: Execution): void {
  run.changeResponse((state) => ({ ...state, contentType }));
}

/** Koa keeps a status that is already one of a redirect. */
function redirectStatus({ status }: ResponseState): Value {
  const isRedirect = status?.every(
    (each) => each.kind === 'literal' && /^30[0-35-8]$/.test(String(each.value)),
  );
  return status && isRedirect ? status : literal(302);
}

/** The extension of a file name, which may be a template such as `${id}.csv`. */
function extensionOf({ value, node }: CallArgument): string {
  const name = stringIn(value);
  if (name !== undefined) return extname(name).slice(1) || 'bin';
  return (node && /\.(\w+)['"`]$/.exec(textOf(node))?.[1]) ?? ANY_TYPE;
}

function readHeaders(args: readonly CallArgument[], run: Execution): void {
  const [name, value] = args;
  const headers = onlyOf(args.at(-1)?.value);
  const pairs =
    headers?.kind === 'object' ? [...headers.fields] : [[stringIn(name?.value), value?.value] as const];
  for (const [key, field] of pairs)
    if (key?.toLowerCase() === 'content-type') setContentType(stringIn(field) ?? ANY_TYPE, run);
}
