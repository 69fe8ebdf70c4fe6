import type ts from 'typescript';
import { STATUS_FIELDS } from '../../format';
import { unwrapped } from '../syntax';
import type { Evaluator } from './evaluator';
import { classNameIn } from './hierarchy';
import { frameAround, mayBe, type Frame, type Possibility, type Value } from './values';

/** What a test on a caught error, such as `error instanceof NotFoundError`, leaves of it in each branch. */
export interface Narrowing {
  /** The variable and the call that it belongs to. */
  variable: ts.Node;
  frame: Frame;
  whenTrue: Value;
  whenFalse: Value;
  /** The classes that an error from the framework is an instance of, in the branch where that is sure. */
  classes?: { names: string[]; isWhenTrue: boolean };
}

/** Undefined unless the condition tests a variable that holds an error. */
export function narrowingBy(
  condition: ts.Expression,
  frame: Frame,
  evaluator: Evaluator,
): Narrowing | undefined {
  const subject = subjectOf(condition, evaluator);
  const variable = subject && evaluator.names.declarationOf(subject);
  const own = variable && frameAround(variable, frame);
  if (!subject || !variable || !own) return undefined;
  const value = evaluator.valueOf(subject, frame);
  if (!mayBe(value, 'error') && !mayBe(value, 'given')) return undefined;
  const unless = (verdict: boolean): Value =>
    value.filter((each) => verdictOf(condition, { variable, each, frame, evaluator }) !== verdict);
  const classes = mayBe(value, 'given') ? classesTested(condition, evaluator) : undefined;
  return { variable, frame: own, whenTrue: unless(false), whenFalse: unless(true), classes };
}

function subjectOf(condition: ts.Expression, evaluator: Evaluator): ts.Expression | undefined {
  const { ts } = evaluator.project;
  const node = unwrapped(condition, ts);
  if (ts.isPrefixUnaryExpression(node)) return subjectOf(node.operand, evaluator);
  if (ts.isPropertyAccessExpression(node))
    return STATUS_FIELDS.some((key) => key === node.name.text) ? unwrapped(node.expression, ts) : undefined;
  if (!ts.isBinaryExpression(node)) return undefined;
  if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return unwrapped(node.left, ts);
  return subjectOf(node.left, evaluator) ?? subjectOf(node.right, evaluator);
}

interface Case {
  variable: ts.Node;
  /** What the variable holds. */
  each: Possibility;
  frame: Frame;
  evaluator: Evaluator;
}

/** Undefined where it can go either way. */
function verdictOf(condition: ts.Expression, tested: Case): boolean | undefined {
  const { variable, each, frame, evaluator } = tested;
  const { ts } = evaluator.project;
  const { SyntaxKind } = ts;
  const node = unwrapped(condition, ts);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const verdict = verdictOf(node.operand, tested);
    return verdict === undefined ? undefined : !verdict;
  }
  if (!ts.isBinaryExpression(node) || each.kind !== 'error') return undefined;
  const { kind } = node.operatorToken;
  if (kind === SyntaxKind.BarBarToken || kind === SyntaxKind.AmpersandAmpersandToken) {
    const deciding = kind === SyntaxKind.BarBarToken;
    const verdicts = [verdictOf(node.left, tested), verdictOf(node.right, tested)];
    return verdicts.includes(deciding) ? deciding : verdicts.includes(undefined) ? undefined : !deciding;
  }
  const subject = subjectOf(node, evaluator);
  if (!subject || evaluator.names.declarationOf(subject) !== variable) return undefined;
  if (kind === SyntaxKind.InstanceOfKeyword)
    return ['Error', ...each.error.classes].includes(classNameIn(node.right));

  const left = unwrapped(node.left, ts);
  const [held] = (ts.isPropertyAccessExpression(left) && evaluator.fieldOf(each, left.name.text)) || [];
  const [wanted, ...others] = evaluator.valueOf(node.right, frame);
  if (!held || held.kind === 'unknown' || wanted?.kind !== 'literal' || others.length > 0) return undefined;
  const isEqual = held.kind === 'literal' && held.value === wanted.value;
  if (kind === SyntaxKind.EqualsEqualsEqualsToken || kind === SyntaxKind.EqualsEqualsToken) return isEqual;
  const isNegated =
    kind === SyntaxKind.ExclamationEqualsEqualsToken || kind === SyntaxKind.ExclamationEqualsToken;
  return isNegated ? !isEqual : undefined;
}

function classesTested(condition: ts.Expression, evaluator: Evaluator): Narrowing['classes'] {
  const { ts } = evaluator.project;
  const node = unwrapped(condition, ts);
  if (ts.isPrefixUnaryExpression(node)) {
    const inner = classesTested(node.operand, evaluator);
    return inner && { ...inner, isWhenTrue: !inner.isWhenTrue };
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.InstanceOfKeyword) return { names: [classNameIn(node.right)], isWhenTrue: true };
  const [left, right] = [node.left, node.right].map((side) => classesTested(side, evaluator));
  const isEither = kind === ts.SyntaxKind.BarBarToken && left?.isWhenTrue && right?.isWhenTrue;
  return isEither ? { names: [...left.names, ...right.names], isWhenTrue: true } : undefined;
}
