// Reads an error handler as a list of branches, whose conditions and bodies are expressions on the error.
import type ts from 'typescript';
import { distinctBy } from '../../../support/lists';
import type { ErrorBranch, Expression } from '../../format';
import type { Part } from '../types/reading';
import { contentOf, errorsIn, passedIn, sentByKoa, sentIn, unresolvedIn, type SentByCode } from './effects';
import { Decisions } from './interpreter/decisions';
import type { ThrownValue } from './interpreter/execution';
import type { CallResult, Interpreter } from './interpreter/interpreter';
import { idOf } from './interpreter/keys';
import type { ResponseState } from './interpreter/state';
import { HANDLED_ERROR, isHandledError, toExpression } from './interpreter/symbolic';
import type { FunctionValue, HttpValue, Unresolved, Value } from './interpreter/values';
import { requestOf } from './libraries/response';
import type { RaisedErrors } from './raised-errors';

/** A branch, with its types still the compiler's. */
export type BranchReading = ErrorBranch<Part, ts.ClassLikeDeclaration>;

/** What a handler does on one path, and the tests that held on the way there. */
interface HandlerPath {
  tests: Expression[];
  outcome: Pick<BranchReading, 'response' | 'raises'>;
}

/** After this many paths, the remaining conditions are left undecided. */
const MOST_PATHS = 200;

const ARGUMENTS: Record<HttpValue['server'], Value[]> = {
  express: [
    HANDLED_ERROR,
    requestOf('express'),
    [{ kind: 'response', server: 'express' }],
    [{ kind: 'next', server: 'express' }],
  ],
  koa: [[{ kind: 'response', server: 'koa' }], [{ kind: 'next', server: 'koa', rejection: HANDLED_ERROR }]],
};

/**
 * Reads an Express error handler, or what Koa middleware does when `next()` is rejected. It is followed once for each
 * path through its conditions on the error. One that only passes errors on has no branches.
 */
export function readErrorHandler(
  code: FunctionValue,
  server: HttpValue['server'],
  interpreter: Interpreter,
  errors: RaisedErrors,
): { branches: BranchReading[]; unresolved: Unresolved[] } {
  const unresolved: Unresolved[] = [];
  let count = 0;

  /** The paths that begin with some choices, in the order in which their conditions are to be tried. */
  function explore(choices: boolean[]): HandlerPath[] {
    const decisions = new Decisions(choices, ++count < MOST_PATHS);
    const result = interpreter.call(code, ARGUMENTS[server], { decisions });
    unresolved.push(...unresolvedIn(result.effects));
    let paths = pathsOf(outcomesOf(result, server, errors));
    for (const [index, { test }] of [...decisions.taken.entries()].slice(choices.length).reverse()) {
      const earlier = decisions.taken.slice(0, index).map(({ holds }) => holds);
      paths = joinPaths(test, paths, explore([...earlier, false]));
    }
    return paths;
  }

  const paths = explore([]);
  const last = paths.findLastIndex(({ outcome }) => outcome.response ?? outcome.raises);
  return { branches: paths.slice(0, last + 1).map(branchOf), unresolved };
}

function outcomesOf(
  result: CallResult,
  server: HttpValue['server'],
  errors: RaisedErrors,
): HandlerPath['outcome'][] {
  // Koa middleware handles an error only after `next()`. That the handler's own logging may crash is left aside.
  const isHandling = (response: ResponseState): boolean =>
    !response.isAfterForeignError && (server === 'express' || !!response.hasCalledNext);
  const isWhileHandling = ({ state }: ThrownValue): boolean => state.responses.some(isHandling);
  const assigned = result.exits
    .flatMap(({ state }) => state.responses)
    .filter(({ isAssigned, isSent }) => isAssigned && !isSent);
  const sent = [...sentIn(result.effects), ...assigned.map(sentByKoa)].filter(({ response }) =>
    isHandling(response),
  );
  const thrown = [
    ...errorsIn([...result.thrown, ...result.rejected].filter(isWhileHandling)),
    ...passedIn(result.effects),
  ];
  const raises = errors.of(thrown);
  const outcomes: HandlerPath['outcome'][] = sent.map((each) => ({ response: responseIn(each) }));
  if (raises.length > 0) outcomes.push({ raises });
  if (outcomes.length === 0 || thrown.some(isHandledError)) outcomes.push({});
  return distinctBy(outcomes, keyOf);
}

function responseIn(sent: SentByCode): BranchReading['response'] {
  const { status } = sent.response;
  return { ...contentOf(sent, true), status: status && toExpression(status) };
}

/** Where one run has several outcomes, conditions that are not known choose among them. */
function pathsOf(outcomes: HandlerPath['outcome'][]): HandlerPath[] {
  return outcomes.map((outcome, index) => ({
    tests: index < outcomes.length - 1 ? [{ kind: 'unknown' }] : [],
    outcome,
  }));
}

/** The paths on both sides of a test. Those that end alike on both sides are listed once, without the test. */
function joinPaths(test: Expression, whenTrue: HandlerPath[], whenFalse: HandlerPath[]): HandlerPath[] {
  const shared = whenTrue.length - whenFalse.length;
  const own =
    shared >= 0 && keyOf(whenTrue.slice(shared)) === keyOf(whenFalse) ? whenTrue.slice(0, shared) : whenTrue;
  return [...own.map(({ tests, outcome }) => ({ tests: [test, ...tests], outcome })), ...whenFalse];
}

function branchOf({ tests, outcome }: HandlerPath): BranchReading {
  const [first, ...others] = tests;
  const when =
    first &&
    others.reduce<Expression>((left, right) => ({ kind: 'binary', operator: '&&', left, right }), first);
  const testedClass = tests
    .map(classTestedBy)
    .findLast(Boolean)
    ?.replace(/^.*:|#.*/g, '');
  return { when, ...outcome, testedClass: outcome.response && testedClass };
}

function classTestedBy(test: Expression): string | undefined {
  if (test.kind === 'instanceOf') return test.class;
  const isPositive = test.kind === 'binary' && /^(&&|\|\||===)$/.test(test.operator);
  return isPositive ? (classTestedBy(test.left) ?? classTestedBy(test.right)) : undefined;
}

/** Types and classes are the compiler's objects, and are compared by identity. */
function keyOf(paths: HandlerPath[] | HandlerPath['outcome']): string {
  return JSON.stringify(paths, (_, value: unknown) => (isCompilerObject(value) ? idOf(value) : value));
}

function isCompilerObject(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.getPrototypeOf(value) !== Object.prototype
  );
}
