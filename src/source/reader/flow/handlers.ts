// Reads what a route's handler can raise and send.
import type ts from 'typescript';
import { mayBeOwn } from '../decorator-origins';
import type { HandlerReading } from '../read-handler';
import { parametersOf, textOf } from '../syntax';
import { awaited } from '../types/awaited';
import type { Part } from '../types/reading';
import type { Project } from '../project';
import { effectsOf, joinEffects, responseOf, sentByKoa, sentIn, type EffectsReading } from './effects';
import type { Exit } from './interpreter/execution';
import type { CallResult, Interpreter } from './interpreter/interpreter';
import type { WrittenBody, ResponseState } from './interpreter/state';
import { mayBe, UNKNOWN, type FunctionValue, type HttpValue, type Value } from './interpreter/values';
import { wrappedBy } from './libraries/library-calls';
import { requestOf } from './libraries/response';
import { isEventStream, nullishPartsOf } from './libraries/response-bodies';
import type { RaisedErrors } from './raised-errors';

/** What a handler can do, beside returning the result that its type shows. */
export interface HandlerEffects extends EffectsReading {
  /** False if it fails on every path. */
  canSucceed: boolean;
  /** For a handler that is given the response, the results that it leaves to the framework to send. */
  results?: Part[];
  /** The bodies that it sends by itself. */
  bodies?: WrittenBody[];
}

/** Follows a handler, with the decorators that wrap it and all that it calls. */
export function readHandlerEffects(
  handler: HandlerReading,
  controller: ts.ClassLikeDeclaration,
  interpreter: Interpreter,
  errors: RaisedErrors,
): HandlerEffects {
  const { node, code, httpDecorators } = handler;
  const { project, statics } = interpreter;
  if (!code.body) return { raises: [], responses: [], unresolved: [], canSucceed: true };
  const self = [statics.anyInstanceOf(controller)];
  const args = parametersOf(code).map((parameter, index) =>
    argumentFor(httpDecorators[index], parameter, project),
  );
  const plain = interpreter.call({ kind: 'function', node: code, self }, args);
  const isDecorated = node === code && handler.decorators.some(mayBeOwn);
  const wrappers = isDecorated ? wrappersOf(code, interpreter) : [];
  const calls =
    wrappers.length > 0 ? wrappers.map((wrapper) => interpreter.call({ ...wrapper, self }, args)) : [plain];

  const { raises, responses, unresolved } = joinEffects(calls.map((call) => effectsOf(call, errors)));
  const effects = { raises, responses, unresolved, canSucceed: calls.some(({ exits }) => exits.length > 0) };
  const hasResponse =
    httpDecorators.some((name) => name === 'Res' || name === 'Ctx') || effects.responses.length > 0;
  if (!hasResponse) return effects;
  return { ...withUnsentResponses(effects, plain, handler, project), bodies: calls.flatMap(bodiesOf) };
}

/** Express sends a body at once, and Koa the one that is set when the handler returns. */
function bodiesOf({ effects, exits }: CallResult): WrittenBody[] {
  const sent = sentIn(effects).map(({ response }) => response);
  return [...sent, ...exits.flatMap(({ state }) => state.responses)].flatMap(({ body }) => body ?? []);
}

/** The functions that a method's decorators put in its place. A library's wrapper is taken to call what it wraps. */
function wrappersOf(method: ts.Node, { statics }: Interpreter): FunctionValue[] {
  const functions = statics
    .valueOf(method)
    .flatMap((each) => (each.kind === 'library' ? wrappedBy(each) : each))
    .filter((each) => each.kind === 'function');
  return functions.some(({ node }) => node !== method) ? functions : [];
}

function argumentFor(
  decorator: string | undefined,
  parameter: ts.ParameterDeclaration,
  project: Project,
): Value {
  if (!decorator) return UNKNOWN;
  const server = decorator === 'Ctx' ? 'koa' : serverOf(parameter, project);
  return decorator === 'Req' ? requestOf(server) : [{ kind: 'response', server }];
}

/** `@Req()` and `@Res()` work on both servers, so the parameter's type tells which one is meant. */
function serverOf({ type }: ts.ParameterDeclaration, { imports }: Project): HttpValue['server'] {
  const [name = ''] = type ? textOf(type).split(/[.<[]/) : [];
  return type && imports.find(name, type.getSourceFile())?.from === 'koa' ? 'koa' : 'express';
}

/** Adds what happens on the paths where the handler returns with the response not sent yet. */
function withUnsentResponses(
  effects: HandlerEffects,
  { exits }: CallResult,
  handler: HandlerReading,
  project: Project,
): HandlerEffects {
  const responses = [...effects.responses];
  const results: Part[] = [];
  const addResponse = (
    response: ResponseState,
    content: 'value' | 'result',
    type: Part,
    value = UNKNOWN,
  ): void => {
    responses.push(responseOf({ content, response: { ...response, body: { type, value } } }));
  };
  for (const exit of exits) {
    const result = resultAt(exit, project);
    for (const response of exit.state.responses) {
      const leavesNothing = result === 'exchange' || result === 'undefined';
      if (isEventStream(response) && leavesNothing) {
        if (!response.isSent) responses.push(responseOf({ content: 'eventStream', response }));
        // The framework still responds with 404 to `undefined`, which the builder warns of.
        if (result === 'undefined') results.push(result);
      } else if (response.isSent) {
        continue;
      } else if (
        leavesNothing &&
        !response.isAssigned &&
        (response.isHandedToLibrary || (result === 'exchange' && effects.responses.length === 0))
      ) {
        addResponse(response, 'value', declaredBodyOf(handler, project) ?? 'any');
      } else if (result === 'exchange') {
        if (response.isAssigned) responses.push(responseOf(sentByKoa(response)));
      } else if (result === 'undefined' || result === 'null' || !(response.status ?? response.contentType)) {
        // For `null` and `undefined` the framework sets its own status.
        results.push(result);
        if (result === 'undefined' && response.body)
          responses.push({ ...responseOf(sentByKoa(response)), isForEmptyResult: true });
      } else {
        addResponse(response, 'result', result, exit.value);
        results.push(...nullishPartsOf(result, project));
      }
    }
  }
  return { ...effects, responses, results };
}

function resultAt({ node, value }: Exit, project: Project): Part {
  const { ts } = project;
  if (!node) return 'undefined';
  if (mayBe(value, 'response')) return 'exchange';
  const type = project.now(awaited(project.query('getTypeAtLocation', node), project));
  if (typeof type === 'string') return type;
  if (type.flags & ts.TypeFlags.VoidLike) return 'undefined';
  if (type.flags & ts.TypeFlags.Null) return 'null';
  const isResponse = ['writeHead', 'flushHeaders'].some((key) =>
    project.query('getPropertyOfType', type, key),
  );
  return isResponse ? 'exchange' : type;
}

/** The `Body` of a parameter's `Response<Body>`. */
function declaredBodyOf({ code, httpDecorators }: HandlerReading, project: Project): Part | undefined {
  const annotation = parametersOf(code)[httpDecorators.indexOf('Res')]?.type;
  const body = annotation && project.ts.isTypeReferenceNode(annotation) && annotation.typeArguments?.[0];
  return body ? project.query('getTypeAtLocation', body) : undefined;
}
