// The checker narrows only what a type admits. These functions narrow the null and undefined that a type hides.
import type ts from 'typescript';
import type { Nullish } from '../../type-format';
import type { TypeScript } from '../compilers/compiler';
import { isFunctionNode, textOf, unwrapped, walkSyntax } from '../syntax';

const BOTH: Nullish[] = ['null', 'undefined'];

/** The values that the code around a variable or property access has ruled out, as `if (!user) throw …` does. */
export function ruledOutAt(reference: ts.Expression, ts: TypeScript): Nullish[] {
  const guards = new NullGuards(reference, ts);
  const ruledOut: Nullish[] = [];
  for (let node: ts.Node = reference; node.parent; node = node.parent) ruledOut.push(...guards.around(node));
  return ruledOut;
}

/** `null` or `undefined`, if an expression is written as one. */
export function nullishLiteral(node: ts.Expression, ts: TypeScript): Nullish | undefined {
  if (node.kind === ts.SyntaxKind.NullKeyword) return 'null';
  const isUndefined = ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
  return isUndefined ? 'undefined' : undefined;
}

/** Finds the tests of one reference, which it recognizes by its text. */
class NullGuards {
  private readonly text: string;

  constructor(
    reference: ts.Expression,
    private readonly ts: TypeScript,
  ) {
    this.text = this.normalText(reference);
  }

  /** What the parent of a node has ruled out by the time that the node runs. */
  around(node: ts.Node): Nullish[] {
    const { ts } = this;
    const { parent } = node;
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return this.byCondition(parent.expression, node === parent.thenStatement);
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return this.byCondition(parent.condition, node === parent.whenTrue);
    if (ts.isBinaryExpression(parent) && node === parent.right) {
      const { kind } = parent.operatorToken;
      if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return this.byCondition(parent.left, true);
      if (kind === ts.SyntaxKind.BarBarToken) return this.byCondition(parent.left, false);
    }
    if (!ts.isBlock(parent)) return [];
    const earlier = [...parent.statements].filter(({ end }) => end <= node.pos);
    return earlier.flatMap((statement) => this.byStatement(statement));
  }

  /** What is ruled out after a statement. */
  private byStatement(statement: ts.Statement): Nullish[] {
    const { ts } = this;
    if (ts.isIfStatement(statement)) {
      if (this.isDereferencedIn(statement.expression)) return BOTH;
      return this.endsTheCase(statement.thenStatement) ? this.byCondition(statement.expression, false) : [];
    }
    const alwaysRuns = ts.isExpressionStatement(statement) || ts.isVariableStatement(statement);
    return alwaysRuns && this.isDereferencedIn(statement) ? BOTH : [];
  }

  /** What is ruled out where a condition has this outcome. */
  private byCondition(condition: ts.Expression, outcome: boolean): Nullish[] {
    const { ts } = this;
    const { SyntaxKind } = ts;
    const node = unwrapped(condition, ts);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
      return this.byCondition(node.operand, !outcome);
    if (!ts.isBinaryExpression(node)) {
      const text = this.normalText(node);
      return outcome && (text === this.text || text.startsWith(`${this.text}.`)) ? BOTH : [];
    }
    const { left, right } = node;
    const { kind } = node.operatorToken;
    if (kind === (outcome ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken))
      return [...this.byCondition(left, outcome), ...this.byCondition(right, outcome)];
    const compared = this.normalText(left) === this.text && nullishLiteral(right, ts);
    if (!compared) return [];
    if (kind === (outcome ? SyntaxKind.ExclamationEqualsToken : SyntaxKind.EqualsEqualsToken)) return BOTH;
    const differs = outcome ? SyntaxKind.ExclamationEqualsEqualsToken : SyntaxKind.EqualsEqualsEqualsToken;
    return kind === differs ? [compared] : [];
  }

  /** Whether a branch leaves the block, or gives the reference another value. */
  private endsTheCase(branch: ts.Statement): boolean {
    const { ts } = this;
    const { ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement, EqualsToken } = ts.SyntaxKind;
    return (ts.isBlock(branch) ? [...branch.statements] : [branch]).some((statement) => {
      if ([ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement].includes(statement.kind))
        return true;
      if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return false;
      const { left, operatorToken } = statement.expression;
      return operatorToken.kind === EqualsToken && this.normalText(left) === this.text;
    });
  }

  /** Whether some code is sure to read a property of the reference, which would have thrown for null. */
  private isDereferencedIn(code: ts.Node): boolean {
    const { ts } = this;
    if (!textOf(code).includes(`${this.text}.`)) return false;
    let isFound = false;
    const enter = (node: ts.Node): boolean => {
      if (ts.isPropertyAccessExpression(node) && !node.questionDotToken)
        isFound ||= textOf(node.expression) === this.text;
      const mayBeSkipped =
        ts.isBinaryExpression(node) && node.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
      return !(mayBeSkipped || ts.isConditionalExpression(node) || isFunctionNode(node, ts));
    };
    if (enter(code)) walkSyntax(code, enter);
    return isFound;
  }

  /** The text of an expression, without the comments before it and with `?.` as a plain dot. */
  private normalText(expression: ts.Expression): string {
    const { ts } = this;
    const node = unwrapped(expression, ts);
    if (ts.isPropertyAccessExpression(node)) return `${this.normalText(node.expression)}.${node.name.text}`;
    if (node.kind === ts.SyntaxKind.ThisKeyword) return 'this';
    return ts.isIdentifier(node) ? node.text : textOf(node);
  }
}
