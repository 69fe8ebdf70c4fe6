import type ts from 'typescript';
import { NULLISH, type Nullish } from '../../type-format';
import type { CodeIndex } from '../code-index';
import type { Project } from '../project';
import { enclosingClass } from '../declarations';
import { unwrapped } from '../syntax';
import { nullishLiteral, ruledOutAt } from './guards';

/** What is known so far of the places that an expression can copy from. */
export interface Sources {
  /** What a variable, a parameter or a function's result can hold. */
  ofDeclaration(declaration: ts.Node): Nullish[];
  /** What a property can hold. `name` is where it is named, and `object` is what it is read from. */
  ofProperty(name: ts.Identifier, object: ts.Node): Nullish[];
}

/** Finds the null and undefined that an expression can evaluate to although the checker does not show them. */
export class HiddenNullish {
  constructor(
    private readonly project: Project,
    private readonly index: CodeIndex,
    private readonly sources: Sources,
  ) {}

  in(expression: ts.Expression): Nullish[] {
    const { ts } = this.project;
    // A cast or a `!` changes the type and not the value.
    const node = unwrapped(expression, ts);
    const literal = nullishLiteral(node, ts);
    if (literal) return [literal];
    if (ts.isConditionalExpression(node)) return [...this.in(node.whenTrue), ...this.in(node.whenFalse)];
    if (ts.isBinaryExpression(node)) return this.inBinary(node);
    const found = [...this.inReference(node), ...this.inOptionalChain(node)];
    if (found.length === 0 || ts.isCallExpression(node)) return found;
    const ruledOut = ruledOutAt(node, ts);
    return NULLISH.filter((value) => found.includes(value) && !ruledOut.includes(value));
  }

  private inBinary({ left, operatorToken, right }: ts.BinaryExpression): Nullish[] {
    const { SyntaxKind } = this.project.ts;
    switch (operatorToken.kind) {
      case SyntaxKind.AmpersandAmpersandToken:
        return [...this.in(left), ...this.in(right)];
      case SyntaxKind.QuestionQuestionToken:
      case SyntaxKind.BarBarToken:
      case SyntaxKind.EqualsToken:
      case SyntaxKind.CommaToken:
        return this.in(right);
      default:
        return [];
    }
  }

  private inReference(node: ts.Expression): Nullish[] {
    const { index, sources } = this;
    const { ts } = this.project;
    if (ts.isPropertyAccessExpression(node))
      return ts.isIdentifier(node.name) ? sources.ofProperty(node.name, node.expression) : [];
    if (ts.isCallExpression(node)) {
      const callees = index.calleesOf(node, enclosingClass(node, ts));
      return callees.flatMap((callee) => sources.ofDeclaration(callee.node));
    }
    const declaration = index.declarationOf(node);
    if (!declaration) return [];
    return ts.isBindingElement(declaration)
      ? this.inBinding(declaration)
      : sources.ofDeclaration(declaration);
  }

  /** `const { bio } = user` reads a property, and a default replaces only `undefined`. */
  private inBinding({
    name,
    propertyName = name as ts.Identifier,
    initializer,
    parent,
  }: ts.BindingElement): Nullish[] {
    const { ts } = this.project;
    if (!ts.isObjectBindingPattern(parent) || !ts.isIdentifier(propertyName)) return [];
    const found = this.sources.ofProperty(propertyName, parent);
    if (!initializer) return found;
    const byDefault = nullishLiteral(initializer, ts);
    return [...found.filter((value) => value === 'null'), ...(byDefault ? [byDefault] : [])];
  }

  /** `a?.b` is undefined if `a` is missing. Without `strictNullChecks`, the `?.` is itself the sign that it can be. */
  private inOptionalChain(node: ts.Expression): Nullish[] {
    const { ts, isLoose } = this.project;
    let link = node;
    while (
      ts.isPropertyAccessExpression(link) ||
      ts.isElementAccessExpression(link) ||
      ts.isCallExpression(link)
    ) {
      if (link.questionDotToken) {
        const object = link.expression;
        const mayBeMissing = isLoose ? ruledOutAt(object, ts).length === 0 : this.in(object).length > 0;
        if (mayBeMissing) return ['undefined'];
      }
      link = link.expression;
    }
    return [];
  }
}
