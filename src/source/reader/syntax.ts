import type ts from 'typescript';
import type { LeafType, Literal } from '../format';
import type { TypeScript } from './compilers/compiler';

/** Whether a node declares a class. */
export function isClassNode(node: ts.Node, ts: TypeScript): node is ts.ClassLikeDeclaration {
  return ts.isClassDeclaration(node) || ts.isClassExpression(node);
}

/** Whether a node is a function, a method or a getter. */
export function isFunctionNode(node: ts.Node, ts: TypeScript): node is ts.FunctionLikeDeclaration {
  const { ArrowFunction, FunctionExpression, FunctionDeclaration, MethodDeclaration, GetAccessor } =
    ts.SyntaxKind;
  const { kind } = node;
  return (
    kind === MethodDeclaration ||
    kind === ArrowFunction ||
    kind === FunctionDeclaration ||
    kind === FunctionExpression ||
    kind === GetAccessor
  );
}

function modifiersOf(node: ts.Node): readonly ts.ModifierLike[] {
  return (node as Partial<ts.MethodDeclaration>).modifiers ?? [];
}

/** The decorators on a declaration. */
export function decoratorsOn(node: ts.Node, ts: TypeScript): ts.Decorator[] {
  return [...modifiersOf(node)].filter((modifier) => ts.isDecorator(modifier));
}

/** Whether a declaration has one of these keywords. */
export function hasModifier(node: ts.Node, ...keywords: ts.SyntaxKind[]): boolean {
  for (const { kind } of modifiersOf(node)) if (keywords.includes(kind)) return true;
  return false;
}

/** Whether a member is `private` or `protected`. */
export function isHidden(node: ts.Node, { SyntaxKind }: TypeScript): boolean {
  return hasModifier(node, SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword);
}

/** A declaration's name, unless it has none or it is computed. */
export function declaredName(node: ts.Node): string | undefined {
  return (node as { name?: { text?: string } }).name?.text;
}

/** Whether a constructor's parameter also declares a property, as `private readonly store: Store` does. */
export function isParameterProperty(node: ts.ParameterDeclaration, { SyntaxKind }: TypeScript): boolean {
  const { PublicKeyword, PrivateKeyword, ProtectedKeyword, ReadonlyKeyword, OverrideKeyword } = SyntaxKind;
  return hasModifier(node, PublicKeyword, PrivateKeyword, ProtectedKeyword, ReadonlyKeyword, OverrideKeyword);
}

/** Whether a declaration only describes code from elsewhere, as `declare const` and `declare module` do. */
export function isAmbient(node: ts.Node, ts: TypeScript): boolean {
  // In a declaration file everything has `declare`, and may describe a built part of the project.
  const { isDeclarationFile } = node.getSourceFile();
  for (let each: ts.Node | undefined = node; each; each = each.parent) {
    const canBeAmbient = isDeclarationFile ? ts.isModuleDeclaration(each) : !ts.isPropertyDeclaration(each);
    if (canBeAmbient && hasModifier(each, ts.SyntaxKind.DeclareKeyword)) return true;
  }
  return false;
}

/** The expression that a class extends. */
export function baseClassOf(node: ts.ClassLikeDeclaration, ts: TypeScript): ts.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
}

/** Whether an access or a call is part of a chain with `?.`. */
export function isOptionalChain(node: ts.Node, ts: TypeScript): boolean {
  return (node.flags & ts.NodeFlags.OptionalChain) !== 0;
}

/** A declaration's initial value. */
export function initializerOf(node: ts.Node): ts.Expression | undefined {
  return (node as Partial<ts.PropertyDeclaration>).initializer;
}

/** The members of a class's instances that have a name, by that name. Of overloads, the last has the body. */
export function instanceMembers(
  node: ts.ClassLikeDeclaration,
  { SyntaxKind }: TypeScript,
): [string, ts.ClassElement][] {
  const members: [string, ts.ClassElement][] = [];
  for (const member of node.members) {
    const name = declaredName(member);
    if (name !== undefined && !hasModifier(member, SyntaxKind.StaticKeyword)) members.push([name, member]);
  }
  return members;
}

/** A function's parameters, without the one that only types `this`. */
export function parametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  const all = [...parameters];
  return all[0] && declaredName(all[0]) === 'this' ? all.slice(1) : all;
}

/** The function of a method, or of a property that holds one. */
export function functionOf(member: ts.Node, ts: TypeScript): ts.FunctionLikeDeclaration | undefined {
  const node = initializerOf(member) ?? member;
  return isFunctionNode(node, ts) ? node : undefined;
}

/** Calls `enter` on every descendant of a node, and skips the descendants of one for which it returns false. */
export function walkSyntax(root: ts.Node, enter: (node: ts.Node) => boolean | void): void {
  root.forEachChild((child) => {
    if (enter(child) !== false) walkSyntax(child, enter);
  });
}

/** The value of a literal as it is written. */
export function literalValue(node: ts.Node | undefined, ts: TypeScript): Literal | undefined {
  if (!node) return undefined;
  if (ts.isStringLiteral(node) || ts.isNoSubstitutionTemplateLiteral(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}

/** The line of a declaration's name, from 1. */
export function lineOf(node: ts.NamedDeclaration): number {
  return node
    .getSourceFile()
    .text.slice(0, (node.name ?? node).end)
    .split(/\r\n?|\n/).length;
}

/** A node as it is written. */
export function textOf(node: ts.Node): string {
  return node.getSourceFile().text.slice(node.pos, node.end).trim();
}

/** The type of an annotation that is `string`, `number` or `boolean`, which needs no checker query. */
export function keywordType(node: ts.Node | undefined, { SyntaxKind }: TypeScript): LeafType | undefined {
  if (node?.kind === SyntaxKind.StringKeyword) return 'string';
  if (node?.kind === SyntaxKind.NumberKeyword) return 'number';
  return node?.kind === SyntaxKind.BooleanKeyword ? 'boolean' : undefined;
}

/** The expressions that a function returns. */
export function resultsOf({ body }: ts.FunctionLikeDeclaration, ts: TypeScript): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const results: ts.Expression[] = [];
  walkSyntax(body, (node) => {
    if (!ts.isReturnStatement(node)) return !isFunctionNode(node, ts) && !ts.isExpressionStatement(node);
    if (node.expression) results.push(node.expression);
    return false;
  });
  return results;
}

/** An expression without its brackets and, with `isThorough`, without its casts and `await`. */
export function unwrapped(expression: ts.Expression, ts: TypeScript, isThorough = true): ts.Expression {
  const { SyntaxKind } = ts;
  const { kind } = expression;
  const isCast =
    kind === SyntaxKind.AsExpression ||
    kind === SyntaxKind.TypeAssertionExpression ||
    kind === SyntaxKind.SatisfiesExpression ||
    kind === SyntaxKind.NonNullExpression;
  const isWrapper =
    kind === SyntaxKind.ParenthesizedExpression ||
    (isThorough && (isCast || kind === SyntaxKind.AwaitExpression));
  return isWrapper ? unwrapped((expression as ts.AsExpression).expression, ts, isThorough) : expression;
}

/** An expression without its brackets and casts. An `await` stays. */
export function withoutCasts(expression: ts.Expression, ts: TypeScript): ts.Expression {
  const inner = unwrapped(expression, ts);
  let node = expression;
  while (node !== inner && !ts.isAwaitExpression(node)) node = (node as ts.AsExpression).expression;
  return node;
}
