import type ts from 'typescript';
import { LIMITS } from '../../../../support/limits';
import { isClassNode, isFunctionNode, literalValue } from '../../syntax';
import { elementsOf } from '../libraries/collections';
import { awaitValue } from '../libraries/promises';
import { evaluateCall, evaluateNew } from './calls';
import { evaluateConditional, evaluateLogical, type LogicalOperator } from './conditions';
import type { Execution } from './execution';
import { evaluateArray, evaluateObject } from './literals';
import {
  compare,
  concatenate,
  hasProperty,
  instanceOf,
  not,
  typeOf,
  type ValueComparison,
} from './operators';
import { evaluateAccess } from './properties';
import { TOO_MUCH_CODE } from './statements';
import { mapValue, union } from './union';
import { literal, UNDEFINED, UNKNOWN, type Value } from './values';
import { assign, closureOf, readName, readThis } from './variables';

const COMPARISONS = [
  ['EqualsEqualsEqualsToken', '==='],
  ['ExclamationEqualsEqualsToken', '!=='],
  ['EqualsEqualsToken', '=='],
  ['ExclamationEqualsToken', '!='],
  ['LessThanToken', '<'],
  ['LessThanEqualsToken', '<='],
  ['GreaterThanToken', '>'],
  ['GreaterThanEqualsToken', '>='],
] as const satisfies [keyof typeof ts.SyntaxKind, ValueComparison][];

const LOGICAL_OPERATORS = [
  ['AmpersandAmpersandToken', '&&'],
  ['BarBarToken', '||'],
  ['QuestionQuestionToken', '??'],
  ['AmpersandAmpersandEqualsToken', '&&'],
  ['BarBarEqualsToken', '||'],
  ['QuestionQuestionEqualsToken', '??'],
] as const satisfies [keyof typeof ts.SyntaxKind, LogicalOperator][];

/** Follows an expression, and returns what it may evaluate to. */
export function evaluate(node: ts.Expression, run: Execution): Value {
  const { interpreter, session } = run;
  if (!run.state) return [];
  if (interpreter.nesting >= LIMITS.codeNesting) {
    session.hasHitLimit = true;
    run.giveUp(session.entryPoint, TOO_MUCH_CODE);
    return UNKNOWN;
  }
  interpreter.nesting++;
  const value = evaluateByKind(node, run);
  interpreter.nesting--;
  session.steps += value.length + 1;
  if (!run.state) return [];
  return value.length > 0 ? value : UNKNOWN;
}

function evaluateByKind(node: ts.Expression, run: Execution): Value {
  const { ts } = run;
  const { SyntaxKind } = ts;
  if (ts.isIdentifier(node)) return readName(node, run);
  if (ts.isCallExpression(node)) return evaluateCall(node, run);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return evaluateAccess(node, run);
  if (node.kind === SyntaxKind.ThisKeyword) return readThis(node, run);
  const written = literalValue(node, ts);
  if (written !== undefined) return literal(written);
  if (node.kind === SyntaxKind.NullKeyword) return literal(null);
  if (ts.isAwaitExpression(node)) return awaitValue(evaluate(node.expression, run), run);
  if (ts.isBinaryExpression(node)) return evaluateBinary(node, run);
  if (ts.isNewExpression(node)) return evaluateNew(node, run);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(node, run);
  if (ts.isArrayLiteralExpression(node)) return evaluateArray(node, run);
  if (isFunctionNode(node, ts)) return [{ kind: 'function', node, closure: closureOf(node, run) }];
  if (isClassNode(node, ts)) return [{ kind: 'class', node, closure: closureOf(node, run) }];
  if (ts.isConditionalExpression(node)) return evaluateConditional(node, run);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(node, run);
  if (ts.isTemplateExpression(node)) return evaluateTemplate(node, run);
  if (ts.isTaggedTemplateExpression(node)) return evaluateCall(node, run);
  if (ts.isYieldExpression(node)) return evaluateYield(node, run);
  if (ts.isMetaProperty(node)) return node.name.text === 'target' ? newTarget(node, run) : UNKNOWN;

  // What is left has one operand or none: brackets, casts, `typeof`, `void`, `delete` and other literals.
  const { expression } = node as Partial<ts.ParenthesizedExpression>;
  const operand = expression ? evaluate(expression, run) : UNKNOWN;
  if (ts.isTypeOfExpression(node)) return typeOf(operand);
  if (ts.isVoidExpression(node)) return UNDEFINED;
  if (!ts.isDeleteExpression(node)) return operand;
  assign(node.expression, UNDEFINED, run);
  return UNKNOWN;
}

function evaluateBinary(
  { left, operatorToken: { kind }, right }: ts.BinaryExpression,
  run: Execution,
): Value {
  const { SyntaxKind } = run.ts;
  const value =
    kind === SyntaxKind.EqualsToken ? evaluate(right, run) : combine(evaluate(left, run), kind, right, run);
  if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment)
    assign(left, value, run, right);
  return value;
}

function combine(left: Value, kind: ts.SyntaxKind, rightNode: ts.Expression, run: Execution): Value {
  const { SyntaxKind } = run.ts;
  const { hierarchy } = run.interpreter;
  const logical = LOGICAL_OPERATORS.find(([token]) => SyntaxKind[token] === kind);
  if (logical) return evaluateLogical(logical[1], left, rightNode, run);
  const right = evaluate(rightNode, run);
  const comparison = COMPARISONS.find(([token]) => SyntaxKind[token] === kind);
  if (comparison) return compare(comparison[1], left, right);
  if (kind === SyntaxKind.InstanceOfKeyword) return instanceOf(left, right, hierarchy);
  if (kind === SyntaxKind.InKeyword) return hasProperty(left, right, hierarchy);
  if (kind === SyntaxKind.CommaToken) return right;
  // Arithmetic is left unknown, so that a counter does not give a loop a new state on each pass.
  return kind === SyntaxKind.PlusToken && (isText(left) || isText(right))
    ? concatenate([left, right])
    : UNKNOWN;
}

function isText(value: Value): boolean {
  return value.every((each) =>
    each.kind === 'symbolic'
      ? each.expression.kind === 'text'
      : each.kind === 'literal' && typeof each.value === 'string',
  );
}

function evaluateUnary(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, run: Execution): Value {
  const { ExclamationToken, MinusToken, PlusPlusToken, MinusMinusToken } = run.ts.SyntaxKind;
  const operand = evaluate(node.operand, run);
  if (node.operator === ExclamationToken) return not(operand);
  if (node.operator === PlusPlusToken || node.operator === MinusMinusToken)
    assign(node.operand, UNKNOWN, run);
  if (node.operator !== MinusToken) return UNKNOWN;
  return mapValue(operand, (each) =>
    each.kind === 'literal' && typeof each.value === 'number' ? literal(-each.value) : UNKNOWN,
  );
}

function evaluateTemplate({ head, templateSpans }: ts.TemplateExpression, run: Execution): Value {
  const parts = [literal(head.text)];
  for (const span of templateSpans) parts.push(evaluate(span.expression, run), literal(span.literal.text));
  return concatenate(parts);
}

function evaluateYield({ expression, asteriskToken }: ts.YieldExpression, run: Execution): Value {
  const value = expression ? evaluate(expression, run) : UNDEFINED;
  run.yielded = union(run.yielded, asteriskToken ? elementsOf(value, run) : value);
  return UNKNOWN;
}

function newTarget(node: ts.Node, run: Execution): Value {
  return mapValue(readThis(node, run), (each) =>
    each.kind === 'object' && each.constructedAs ? [{ kind: 'class', node: each.constructedAs }] : UNKNOWN,
  );
}
