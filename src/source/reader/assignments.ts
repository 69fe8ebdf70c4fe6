import type ts from 'typescript';
import { append } from '../../support/lists';
import type { CodeIndex } from './code-index';
import type { TypeScript } from './compilers/compiler';
import { nullishLiteral } from './nullability/guards';
import { declaredName, literalValue, textOf, unwrapped, walkSyntax } from './syntax';

/** A place where code sets a property: in a literal or a class, or on an `object`. A `delete` has no value. */
export type PropertyAssignment = { key: string } & (
  | { kind: 'literal'; node: ts.ObjectLiteralElement; value: ts.Expression }
  | { kind: 'initializer'; node: ts.PropertyDeclaration; value: ts.Expression }
  | { kind: 'assignment'; node: ts.Expression; object: ts.Expression; value: ts.Expression | undefined }
);

/** A spread or an `Object.assign`, which copies all properties of `source` into `target`. */
export interface ObjectCopy {
  source: ts.Expression;
  target: ts.Expression;
  isSpread: boolean;
}

/** A call, with or without `new`. */
export type Invocation = ts.CallExpression | ts.NewExpression;

/** Every place where the app's code sets a property, a variable or a parameter, indexed by name from the syntax alone. */
export class Assignments {
  readonly objectCopies: ObjectCopy[] = [];
  private readonly ts: TypeScript;
  private readonly properties = new Map<string, PropertyAssignment[]>();
  private readonly variables = new Map<string, ts.BinaryExpression[]>();
  private readonly invocations = new Map<string, Invocation[]>();
  /** By the name of the variable that a key is removed from. */
  private readonly removals = new Map<string, { key: string; object: ts.Expression }[]>();
  private readonly declaredKeys = new Set<string>();

  constructor(
    files: readonly ts.SourceFile[],
    private readonly index: CodeIndex,
    ts: TypeScript,
  ) {
    this.ts = ts;
    for (const file of files) walkSyntax(file, (node) => this.add(node));
  }

  /** The places that set a property of this name, on any object. */
  toProperty(key: string): readonly PropertyAssignment[] {
    return this.properties.get(key) ?? [];
  }

  /** The initializer of a variable, and each value that is assigned to it later. */
  toVariable(variable: ts.VariableDeclaration): ts.Expression[] {
    const isConstant = variable.parent.flags & this.ts.NodeFlags.Const;
    const sameName = isConstant ? [] : (this.variables.get(declaredName(variable) ?? '') ?? []);
    const later = sameName.filter(({ left }) => this.isReferenceTo(left, variable));
    return [variable.initializer ?? [], later.map(({ right }) => right)].flat();
  }

  /** The calls of any function, method or class of this name. */
  invocationsOf(name: string): readonly Invocation[] {
    return this.invocations.get(name) ?? [];
  }

  /** The values that `push` adds to the array in a variable. */
  pushedOnto(variable: ts.Node): ts.Expression[] {
    const { ts } = this;
    return this.invocationsOf('push').flatMap(({ expression: callee, arguments: values = [] }) =>
      ts.isPropertyAccessExpression(callee) && this.isReferenceTo(callee.expression, variable)
        ? [...values]
        : [],
    );
  }

  /** The keys that the code deletes from the object in a variable, or sets to null or undefined. */
  keysRemovedFrom(variable: ts.Node): string[] {
    const removals = this.removals.get(declaredName(variable) ?? '') ?? [];
    return removals.filter(({ object }) => this.isReferenceTo(object, variable)).map(({ key }) => key);
  }

  /** Whether some class has a member of this name that gets its value without an assignment, as a column or a getter does. */
  isFilledByClass(key: string): boolean {
    return this.declaredKeys.has(key);
  }

  private isReferenceTo(expression: ts.Expression, variable: ts.Node): boolean {
    const node = unwrapped(expression, this.ts);
    const hasItsName = this.ts.isIdentifier(node) && node.text === declaredName(variable);
    return hasItsName && this.index.declarationOf(node) === variable;
  }

  /** Indexes one node. Returns false where nothing below it can be an assignment. */
  private add(node: ts.Node): boolean {
    const { ts } = this;
    switch (node.kind) {
      case ts.SyntaxKind.ImportDeclaration:
      case ts.SyntaxKind.InterfaceDeclaration:
      case ts.SyntaxKind.TypeAliasDeclaration:
      case ts.SyntaxKind.TypeReference:
      case ts.SyntaxKind.Identifier:
        return false;
      case ts.SyntaxKind.Decorator:
        if (ts.isPropertyDeclaration(node.parent)) this.declaredKeys.add(declaredName(node.parent) ?? '');
        return false;
      case ts.SyntaxKind.GetAccessor:
        this.declaredKeys.add(declaredName(node) ?? '');
        return true;
      case ts.SyntaxKind.Parameter:
        if (ts.isConstructorDeclaration(node.parent)) this.declaredKeys.add(declaredName(node) ?? '');
        return true;
    }
    if (ts.isObjectLiteralExpression(node)) this.addLiteral(node);
    else if (ts.isBinaryExpression(node)) this.addBinary(node);
    else if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.addInvocation(node);
    else if (ts.isPropertyDeclaration(node)) this.addInitializer(node);
    else if (ts.isDeleteExpression(node)) this.addAssignment(node.expression, undefined);
    return true;
  }

  private addInitializer(node: ts.PropertyDeclaration): void {
    const [key, value] = [declaredName(node), node.initializer];
    if (key !== undefined && value) append(this.properties, key, { kind: 'initializer', key, node, value });
  }

  private addLiteral(literal: ts.ObjectLiteralExpression): void {
    const { ts } = this;
    for (const node of literal.properties) {
      const [key, value] = [declaredName(node), valueOfProperty(node, ts)];
      if (key !== undefined && value) append(this.properties, key, { kind: 'literal', key, node, value });
      else if (ts.isSpreadAssignment(node))
        this.objectCopies.push({ source: node.expression, target: literal, isSpread: true });
    }
  }

  private addBinary(node: ts.BinaryExpression): void {
    const { ts } = this;
    const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken } = ts.SyntaxKind;
    if (![EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken].includes(node.operatorToken.kind))
      return;
    const { left, right } = node;
    if (ts.isIdentifier(left)) append(this.variables, left.text, node);
    else this.addAssignment(left, right);
  }

  private addInvocation(node: Invocation): void {
    const { ts } = this;
    const callee = unwrapped(node.expression, ts);
    const name = ts.isIdentifier(callee) ? callee.text : declaredName(callee);
    if (name !== undefined) append(this.invocations, name, node);
    if (name !== 'assign' || textOf(callee) !== 'Object.assign') return;
    const [target, ...sources] = node.arguments ?? [];
    if (target) this.objectCopies.push(...sources.map((source) => ({ source, target, isSpread: false })));
  }

  /** Indexes `object.key = value` or `object['key'] = value`. */
  private addAssignment(node: ts.Expression, value: ts.Expression | undefined): void {
    const { ts } = this;
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
    const key = ts.isPropertyAccessExpression(node)
      ? node.name.text
      : literalValue(node.argumentExpression, ts);
    if (typeof key !== 'string') return;
    const object = unwrapped(node.expression, ts);
    append(this.properties, key, { kind: 'assignment', key, node, object, value });
    const isRemoval = !value || nullishLiteral(unwrapped(value, ts), ts);
    if (isRemoval && ts.isIdentifier(object)) append(this.removals, object.text, { key, object });
  }
}

/** The value of `key: value` or of a shorthand `key` in an object literal. */
export function valueOfProperty(node: ts.ObjectLiteralElement, ts: TypeScript): ts.Expression | undefined {
  if (ts.isPropertyAssignment(node)) return node.initializer;
  return ts.isShorthandPropertyAssignment(node) ? node.name : undefined;
}
