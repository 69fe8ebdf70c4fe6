import { isDeepStrictEqual } from 'node:util';
import { isBinary, isOpen, isScalar } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import type { Envelope, ResultBranch } from '../../../source/middleware-effects';
import { copyJson } from '../../../support/json';
import { append } from '../../../support/lists';
import type { OperationContext } from '../../core/plugins';
import { valuesSchema } from '../../schemas/enums';
import { anyOfSchemas } from '../../schemas/unions';
import type { EnvelopeSchemas, Payload } from './envelope-schemas';
import { holdsFor, type Result } from './result-tests';
import type { Wrapper } from './wrappers';

const OBJECT: Schema = { type: 'object' };

/** What some wrappers make of a handler's results. */
export interface WrappedResults {
  /** Undefined if a wrapper sends something that is not understood. */
  results: Result[] | undefined;
  /** The wrappers that are not understood, or that wrap under a condition that is not. */
  unclear: Wrapper[];
}

/** Passes the results for a status through each wrapper in turn, as the server does. */
export function wrapResults(
  initial: Result[],
  status: number,
  wrappers: readonly Wrapper[],
  schemas: EnvelopeSchemas,
  context: OperationContext,
): WrappedResults {
  const unclear = new Set<Wrapper>();
  let results = initial;
  for (const wrapper of wrappers) {
    const bySent = new Map<ResultBranch['sends'], Result[]>();
    for (const result of results) {
      const possible = possiblySent(wrapper, result, status, context);
      for (const sent of possible) append(bySent, sent, result);
      if (possible.size > 1 && isStructured(result, context)) unclear.add(wrapper);
    }
    results = [];
    for (const [sent, given] of bySent) {
      const made = isUnderstood(sent, given, context)
        ? schemas.around(sent, payloadOf(given, sent, context), context.route, wrapper.usage)
        : undefined;
      if (sent === 'unchanged') results.push(...given);
      else if (made) results.push(made);
      else return { results: undefined, unclear: [wrapper] };
    }
  }
  return { results, unclear: [...unclear] };
}

/** The schema that admits each result that is a value. Undefined if there is none. */
export function schemaOfResults(results: Result[]): Schema | undefined {
  const schemas = results.filter((result) => typeof result !== 'string');
  if (schemas.length < 2) return schemas[0];
  return schemas.some(isOpen) ? {} : anyOfSchemas(copyJson(schemas));
}

function isUnderstood(
  sent: ResultBranch['sends'],
  given: Result[],
  { route }: OperationContext,
): sent is Envelope {
  if (typeof sent === 'string') return false;
  // The result's schema follows class-transformer's decorators only if the route applies them too.
  if (sent.isTransformed && !route.response.usage.transform) return false;
  // An object that does not hold the result is understood only where it stands in for an empty one.
  return sent.point !== undefined || given.every((result) => typeof result === 'string');
}

function possiblySent(
  { branches }: Wrapper,
  result: Result,
  status: number,
  context: OperationContext,
): Set<ResultBranch['sends']> {
  const taken = branches.filter(({ when }) => !when || holdsFor(when, result, status, context) !== false);
  // Several paths often send the same envelope.
  const firstLike = (sent: ResultBranch['sends']): ResultBranch['sends'] =>
    branches.find(({ sends }) => isDeepStrictEqual(sends, sent))?.sends ?? sent;
  return new Set(taken.map(({ sends }) => firstLike(sends)));
}

/** A scalar may well take either of two branches, as 0 does at `if (!result)`. That deserves no warning. */
function isStructured(result: Result, { contentOf }: OperationContext): boolean {
  return typeof result !== 'string' && !isScalar(contentOf(result)) && !isOpen(result);
}

function payloadOf(results: Result[], { fallback }: Envelope, { contentOf }: OperationContext): Payload {
  // Inside an object, a buffer or stream is serialized as its fields.
  const values = results.map((each) => (typeof each !== 'string' && isBinary(each) ? OBJECT : each));
  const schema = schemaOfResults(values);
  if (schema && isOpen(schema)) return { schema, isOptional: !fallback };

  const isUndefined = results.includes('undefined');
  const isNull = results.includes('null');
  // `||` also replaces 0, '' and false.
  const isReplaced = fallback && (isUndefined || isNull || (schema && isScalar(contentOf(schema))));
  if (isReplaced && fallback === 'other') return { schema: {}, isOptional: false };
  const isOptional = isUndefined && !fallback;
  if (!isNull && !isReplaced) return { schema, isOptional };
  return { schema: schema ? { ...schema, 'x-nullable': true } : valuesSchema([null]), isOptional };
}
