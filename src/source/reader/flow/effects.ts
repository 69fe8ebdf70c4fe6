// Turns what the interpreter found in a call into the effects of the types file.
import type ts from 'typescript';
import type { Effects, ResponseContent, SentResponse, SourceStatus } from '../../format';
import type { Part } from '../types/reading';
import type { Effect, ThrownValue } from './interpreter/execution';
import type { CallResult } from './interpreter/interpreter';
import type { ResponseState } from './interpreter/state';
import { toExpression } from './interpreter/symbolic';
import { asWritten, type Unresolved, type Value } from './interpreter/values';
import { isEventStream, isJson } from './libraries/response-bodies';
import type { ErrorReading, RaisedErrors } from './raised-errors';

/** What a function can do other than return, with its types still the compiler's. */
export interface EffectsReading extends Required<
  Omit<Effects<Part, ts.ClassLikeDeclaration>, 'isPartlyKnown'>
> {
  /** The places where its code could not be followed. */
  unresolved: Unresolved[];
}

/** A response and what it holds. */
export interface SentByCode {
  content: ResponseContent['kind'];
  response: ResponseState;
}

/** The effects of a function whose errors the framework catches, however they leave it. */
export function effectsOf(
  result: CallResult,
  errors: RaisedErrors,
  origin?: ErrorReading['origin'],
): EffectsReading {
  const raises = errors.of(errorsIn([...result.thrown, ...result.rejected]));
  return {
    raises: origin ? raises.map((error) => ({ ...error, origin })) : raises,
    responses: sentIn(result.effects).map(responseOf),
    unresolved: unresolvedIn(result.effects),
  };
}

/** Several lists of effects as one. */
export function joinEffects(parts: readonly Partial<EffectsReading>[]): EffectsReading {
  const joined: EffectsReading = { raises: [], responses: [], unresolved: [] };
  for (const { raises = [], responses = [], unresolved = [] } of parts) {
    joined.raises.push(...raises);
    joined.responses.push(...responses);
    joined.unresolved.push(...unresolved);
  }
  return joined;
}

/** The errors that were thrown, less those that came after the response was sent. */
export function errorsIn(thrown: readonly ThrownValue[]): Value {
  return thrown
    .filter(({ state }) => !state.responses.length || state.responses.some(({ isSent }) => !isSent))
    .map(({ error }) => error);
}

/** The errors that were passed to `next`. */
export function passedIn(effects: readonly Effect[]): Value {
  return effects.flatMap((effect) => (effect.kind === 'passed' ? effect.errors : []));
}

/** The responses that were sent. */
export function sentIn(effects: readonly Effect[]): SentByCode[] {
  return effects.filter((effect) => effect.kind === 'response');
}

/** The places that could not be followed. A `reject` that outlives its executor is one, as its promise is lost. */
export function unresolvedIn(effects: readonly Effect[]): Unresolved[] {
  return effects.flatMap((effect) => {
    if (effect.kind === 'unresolved') return { node: effect.node, reason: effect.reason };
    const isLost = effect.kind === 'settled' && effect.by.kind === 'reject';
    return isLost
      ? { node: effect.node, reason: 'a promise is rejected outside of its executor, which is not followed' }
      : [];
  });
}

/** What Koa sends for a context that is left in some state. */
export function sentByKoa(response: ResponseState): SentByCode {
  const { body, content } = response;
  if (isEventStream(response)) return { content: 'eventStream', response };
  if (body?.stringified && isJson(response))
    return { content: 'json', response: { ...response, body: body.stringified } };
  return { content: content ?? (body ? 'value' : 'statusText'), response };
}

/** A response as the types file has it. */
export function responseOf(sent: SentByCode): SentResponse<Part> {
  const statuses = statusesIn(sent.response.status ?? []);
  const isError = statuses.some((status) => status === 'default' || status >= 400);
  return { ...contentOf(sent, isError), statuses };
}

/** What a response holds. Its value is only needed for the example of an error. */
export function contentOf(
  { content: kind, response: { body, contentType } }: SentByCode,
  withValue: boolean,
): ResponseContent<Part> {
  const hasBody = kind === 'json' || kind === 'value' || kind === 'result';
  const value = body && hasBody && withValue ? toExpression(body.value) : undefined;
  return {
    kind,
    body: hasBody ? body?.type : undefined,
    value: value?.kind === 'unknown' ? undefined : value,
    contentType,
  };
}

function statusesIn(value: Value): SourceStatus[] {
  const statuses = asWritten(value).flatMap((each): SourceStatus[] => {
    if (each.kind !== 'literal') return ['default'];
    return typeof each.value === 'number' && /^[1-5]\d\d$/.test(String(each.value)) ? [each.value] : [];
  });
  return [...new Set(statuses)];
}
