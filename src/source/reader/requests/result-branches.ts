// Reads what an interceptor, or Koa middleware, sends in place of the handler's result.
import type { Expression } from '../../format';
import type { Envelope, ResultBranch, ResultTest } from '../../middleware-effects';
import { Decisions } from '../flow/interpreter/decisions';
import type { Interpreter } from '../flow/interpreter/interpreter';
import { HANDLED_ERROR, isHandledError, symbolic } from '../flow/interpreter/symbolic';
import {
  asWritten,
  isNullish,
  literal,
  objectWith,
  UNKNOWN,
  type FunctionValue,
  type LibraryValue,
  type ObjectValue,
  type Possibility,
  type Value,
} from '../flow/interpreter/values';
import type { Project } from '../project';
import type { Part } from '../types/reading';
import { exportName } from './library-middleware';
import { isResult, negated, PATH, STATUS, testOf } from './result-tests';

/** After this many paths, the remaining conditions are left undecided. */
const MAX_PATHS = 64;

/** The interpreter decides conditions on one symbolic value. In an error handler that is the error, and here the result. */
const RESULT = HANDLED_ERROR;

const TO_PLAIN = /^(instance|class)ToPlain$/;

const URL_FIELDS = { path: symbolic(PATH), url: symbolic(PATH), originalUrl: symbolic(PATH) };
const KOA_FIELDS = { ...URL_FIELDS, status: symbolic(STATUS), body: RESULT };

const RESPONSE = [objectWith({ headersSent: literal(false), headerSent: literal(false) }, true)];
const REQUEST = [objectWith(URL_FIELDS, true)];
const ACTION: Value = [objectWith({ request: REQUEST, context: REQUEST, response: RESPONSE }, true)];

/** What an interceptor returns on each of its paths. Undefined if that is always the result. */
export function interceptorBranches(
  code: FunctionValue,
  interpreter: Interpreter,
): ResultBranch<Part>[] | undefined {
  const branches = explore(
    interpreter,
    (decisions) => interpreter.call(code, [ACTION, RESULT], { decisions, isOnResult: true }).returned,
  );
  return branches.some(({ sends }) => sends !== 'unchanged') ? branches : undefined;
}

/** What Koa middleware leaves as `ctx.body` on each of its paths. Undefined if it never wraps the handler's body. */
export function koaBranches(code: FunctionValue, interpreter: Interpreter): ResultBranch<Part>[] | undefined {
  const context: Value = [{ kind: 'response', server: 'koa' }];
  const bodiesWith = (next: Value, needsNext: boolean) => (decisions: Decisions) =>
    interpreter
      .call(code, [context, next], { decisions, isOnResult: true, contextFields: KOA_FIELDS })
      .exits.flatMap(({ state }) => state.responses)
      .filter((each) => !each.isAfterForeignError && (each.hasCalledNext ?? !needsNext))
      .flatMap(({ body }) => body?.value ?? RESULT);
  const around = explore(interpreter, bodiesWith([{ kind: 'next', server: 'koa' }], true));
  // A body that is set on only some paths, and does not hold the result, is a fallback such as a 404 page.
  const replacesAlways = around.length > 0 && around.every(({ sends }) => sends !== 'unchanged');
  if (replacesAlways || holdsResult(around)) return around;
  // Middleware that runs after the handler finds the body at once, and calling `next()` does not replace it.
  const after = explore(interpreter, bodiesWith(UNKNOWN, false));
  return holdsResult(after) ? after : undefined;
}

function holdsResult(branches: readonly ResultBranch<Part>[]): boolean {
  return branches.some(({ sends }) => typeof sends === 'object' && sends.point !== undefined);
}

/** Follows code once for each path through its conditions on the result. */
function explore(interpreter: Interpreter, follow: (decisions: Decisions) => Value): ResultBranch<Part>[] {
  const branches: ResultBranch<Part>[] = [];
  const waiting: boolean[][] = [[]];
  for (const [count, choices] of waiting.entries()) {
    const decisions = new Decisions(choices, count < MAX_PATHS);
    const sent = asWritten(follow(decisions));
    const { taken } = decisions;
    for (let index = choices.length; index < taken.length; index++)
      waiting.push([...taken.slice(0, index).map(({ holds }) => holds), false]);

    const tests = taken.map(({ test, holds }) => (holds ? testOf(test) : negated(testOf(test))));
    const when: ResultTest | undefined = tests.length > 1 ? { test: 'all', of: tests } : tests[0];
    for (const value of sent) branches.push({ when, sends: sentFor(value, interpreter) });
  }
  return branches;
}

function sentFor(value: Possibility, { project }: Interpreter): ResultBranch<Part>['sends'] {
  if (isNullish(value) || isHandledError(value)) return 'unchanged';
  if (value.kind === 'symbolic' && resultOrFallback(value.expression)?.fallback === 'null')
    return 'unchanged';
  if (value.kind !== 'object' || value.spread || value.errorClasses) return 'unknown';
  const type = typeOfEnvelope(value, project);
  const place = pointIn(value);
  return type && (place || !dependsOnResult(value)) ? { type, ...place } : 'unknown';
}

/** Whether a value is made from the result. An object that is, and does not hold the result, is no mere stand-in. */
function dependsOnResult(value: Possibility): boolean {
  if (value.kind === 'object') return [...value.fields.values()].flat().some(dependsOnResult);
  if (value.kind === 'library') return (value.call?.args ?? []).flat().some(dependsOnResult);
  return isHandledError(value);
}

function typeOfEnvelope(
  { class: declaration, node, fields }: ObjectValue,
  project: Project,
): Part | undefined {
  // A generic class is taken as it is declared, as its type argument here is only `unknown`.
  if (declaration) return project.query('getTypeAtLocation', declaration);
  if (!node || !project.ts.isObjectLiteralExpression(node)) return undefined;
  const type = project.query('getTypeAtLocation', node);
  // The type of a literal lacks the fields that are assigned later, which the type of its variable has.
  const isComplete = [...fields.keys()].every((key) => project.query('getPropertyOfType', type, key));
  return isComplete ? type : project.query('getContextualType', node);
}

type WrapperPlace = Omit<Envelope, 'type'>;

/** Where an object holds the result, at any depth. */
function pointIn({ fields }: ObjectValue): WrapperPlace | undefined {
  for (const [key, field] of fields) {
    const place = key.includes('.') ? undefined : placeIn(asWritten(field));
    if (place) return { ...place, point: place.point ? `${key}.${place.point}` : key };
  }
  return undefined;
}

/** How a value holds the result. It has no `point` if it is the result itself. */
function placeIn([value, ...others]: Value): WrapperPlace | undefined {
  if (!value || others.length > 0) return undefined;
  if (value.kind === 'object') return pointIn(value);
  if (value.kind === 'library') return placeInTransformed(value);
  return value.kind === 'symbolic' ? resultOrFallback(value.expression) : undefined;
}

/** `instanceToPlain(result)`. With options it may keep other fields than the framework's own call would. */
function placeInTransformed(value: LibraryValue): WrapperPlace | undefined {
  const [subject, options] = value.call?.args ?? [];
  const isToPlain = value.package === 'class-transformer' && TO_PLAIN.test(exportName(value));
  const place = isToPlain && subject && !options ? placeIn(asWritten(subject)) : undefined;
  return place && { ...place, isTransformed: true };
}

/** `result`, `result ?? fallback`, `result || fallback`, or a conditional between the two. */
function resultOrFallback(expression: Expression): WrapperPlace | undefined {
  if (isResult(expression)) return {};
  const isDefaulted =
    expression.kind === 'binary' && (expression.operator === '??' || expression.operator === '||');
  const options =
    expression.kind === 'conditional'
      ? [expression.whenTrue, expression.whenFalse]
      : isDefaulted
        ? [expression.left, expression.right]
        : [];
  const other = options.find((each) => !isResult(each));
  if (!other || !options.some(isResult)) return undefined;
  return { fallback: other.kind === 'constant' && other.value === null ? 'null' : 'other' };
}
