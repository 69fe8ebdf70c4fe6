// Conditions, and the expressions that choose between two values.
import type ts from 'typescript';
import type { TypeScript } from '../../compilers/compiler';
import { isFunctionNode, unwrapped } from '../../syntax';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { symbolic, symbolicIn, toExpression } from './symbolic';
import { union } from './union';
import { asWritten, isNullish, literal, mayBe, type Possibility, type Value } from './values';

/** The operators that may skip their right operand. */
export type LogicalOperator = '&&' | '||' | '??';

/** Whether a possibility is truthy; undefined if the source does not show. */
export function truthOfOne(each: Possibility): boolean | undefined {
  switch (each.kind) {
    case 'literal':
      return Boolean(each.value);
    case 'unknown':
    case 'changed':
    case 'library':
    case 'symbolic':
      return undefined;
    default:
      return true;
  }
}

/** Whether a value is truthy; undefined if it may go either way. */
function truthOf(value: Value, run: Execution): boolean | undefined {
  const test = symbolicIn(value);
  if (isThrownError(value, run)) return true;
  if (test?.kind === 'not' && isThrownError(symbolic(test.of), run)) return false;
  if (test) return run.session.options.decisions?.decide(test);
  const truths = new Set(value.map(truthOfOne));
  return truths.size === 1 ? [...truths][0] : undefined;
}

/** Whether a value is the error that an error handler was given, which is always truthy. */
function isThrownError(value: Value, run: Execution): boolean {
  return symbolicIn(value)?.kind === 'error' && !run.session.options.isOnResult;
}

/** Follows the arms that a value allows, and returns what they evaluate to. */
export function branch(
  test: Value,
  whenTrue: () => Value | void,
  whenFalse: () => Value | void,
  run: Execution,
): Value {
  const truth = truthOf(test, run);
  const arms = truth === undefined ? [whenTrue, whenFalse] : [truth ? whenTrue : whenFalse];
  return run.either(arms, (arm) => arm() ?? []);
}

/** Follows the arms that a condition allows. */
export function branchOn(
  condition: ts.Expression,
  whenTrue: () => void,
  whenFalse: () => void,
  run: Execution,
): void {
  branch(evaluate(condition, run), whenTrue, whenFalse, run);
}

/** `test ? a : b` */
export function evaluateConditional(node: ts.ConditionalExpression, run: Execution): Value {
  const value = evaluate(node.condition, run);
  const whenTrue = (): Value => evaluate(node.whenTrue, run);
  const whenFalse = (): Value => evaluate(node.whenFalse, run);
  const test = symbolicIn(value);
  if (!test || !isPlainData(node.whenTrue, run) || !isPlainData(node.whenFalse, run))
    return branch(value, whenTrue, whenFalse, run);
  return symbolic({
    kind: 'conditional',
    test,
    whenTrue: toExpression(whenTrue()),
    whenFalse: toExpression(whenFalse()),
  });
}

/** `left && right`, `left || right` and `left ?? right` */
export function evaluateLogical(
  operator: LogicalOperator,
  left: Value,
  right: ts.Expression,
  run: Execution,
): Value {
  const expression = symbolicIn(left);
  if (isThrownError(left, run)) return operator === '&&' ? evaluate(right, run) : left;
  if (expression && isPlainData(right, run))
    return symbolic({
      kind: 'binary',
      operator,
      left: expression,
      right: toExpression(evaluate(right, run)),
    });
  if (expression) {
    const nothing = toExpression(literal(null));
    const test =
      operator === '??'
        ? symbolic({ kind: 'binary', operator: '!=', left: expression, right: nothing })
        : left;
    const other = (): Value => evaluate(right, run);
    // A test that is known to fail must not be written into a later condition again.
    return operator === '&&'
      ? branch(test, other, () => literal(false), run)
      : branch(test, () => left, other, run);
  }
  const kept = left.filter((each) => keepsLeft(operator, each) !== false);
  // A fallback such as `options.status ?? 500` is not taken just because other code assigns a field of that name.
  const isFallback = operator !== '&&' && mayBe(left, 'changed') && isPlainData(right, run);
  const tested = isFallback ? asWritten(left) : left;
  if (tested.every((each) => keepsLeft(operator, each))) return left;
  const result = (): Value => evaluate(right, run);
  if (kept.length === 0) return result();
  // What `&&` keeps is falsy, so the whole is falsy whenever the right operand is.
  const shortCircuited = operator === '&&' ? kept.map(asFalsy) : kept;
  const value = run.either([(): Value => union(...shortCircuited.map((each) => [each])), result], (arm) =>
    arm(),
  );
  return operator === '&&' ? asConjunction(value) : value;
}

/** Whether an operator returns its left operand; undefined if the source does not show. */
function keepsLeft(operator: LogicalOperator, each: Possibility): boolean | undefined {
  const truth = truthOfOne(each);
  if (truth === undefined) return undefined;
  if (operator === '??') return !isNullish(each);
  return truth === (operator === '||');
}

function asFalsy(each: Possibility): Possibility {
  return each.kind === 'literal' ? each : { kind: 'literal', value: undefined };
}

/** Keeps `unknown && symbolic` one symbolic value, so that an error handler can still branch on it. */
function asConjunction(value: Value): Value {
  const right = symbolicIn(value.filter((each) => truthOfOne(each) !== false));
  return right && value.length > 1
    ? symbolic({ kind: 'binary', operator: '&&', left: { kind: 'unknown' }, right })
    : value;
}

/** Whether an expression only reads and compares values, and none of those is an object that must stay whole. */
function isPlainData(expression: ts.Expression, run: Execution): boolean {
  const { ts } = run;
  const node = unwrapped(expression, ts);
  if (hasEffects(expression, ts)) return false;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return true;
  return evaluate(node, run).every(
    ({ kind }) => kind !== 'object' && kind !== 'function' && kind !== 'class',
  );
}

function hasEffects(node: ts.Node, ts: TypeScript): boolean {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  return (
    (node.kind >= FirstAssignment && node.kind <= LastAssignment) ||
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    isFunctionNode(node, ts) ||
    node.forEachChild((child) => hasEffects(child, ts)) === true
  );
}
