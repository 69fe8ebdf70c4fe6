import type ts from 'typescript';
import type { Asking, Language } from '../compilers/compiler';
import { awaited } from './awaited';
import type { Project } from '../project';
import { hasObjectFlag } from './read-object';
import { simpleShape } from './read-type';
import type { Part } from './reading';
import {
  declaredName,
  initializerOf,
  isFunctionNode,
  resultsOf,
  textOf,
  unwrapped,
  walkSyntax,
} from '../syntax';

/** Fields of a class that stand in a plain object, where the class's decorators do not reach them. */
export interface CopiedFields {
  class: ts.ClassLikeDeclaration;
  keys: string[];
}

/** What a handler's return type hides: the literals that it returns in place of instances. */
export interface ReturnedLiterals {
  copies: CopiedFields[];
  /** The types of the returned expressions themselves. */
  built: Part[];
}

/** Finds the object literals in a function's results that are typed as a class, or that spread one. */
export function* readReturnedLiterals(
  code: ts.FunctionLikeDeclaration,
  project: Project,
): Asking<ReturnedLiterals | undefined> {
  const { program, language } = project;
  // A body with no braces but its own has no literal, and its nodes need not be made.
  if (!code.body || !textOf(code.body).includes('{', Number(language.isBlock(code.body)))) return undefined;
  const results = resultsOf(code, language).map((result) => valueBehind(result, code, language));
  const literals = new Set<ts.ObjectLiteralExpression>();
  for (const result of results) collectLiterals(result, code, language, literals);
  const copies = (yield* program.all([...literals].map((literal) => copiesIn(literal, project)))).flat();
  if (copies.length === 0) return undefined;
  const built: Part[] = [];
  for (const result of results)
    built.push(yield* awaited(yield* program.ask('getTypeAtLocation', result), project));
  return { copies, built };
}

/** An expression without its casts, and a constant of the function as its value. */
function valueBehind(
  expression: ts.Expression,
  code: ts.Node,
  language: Language,
  followed = new Set<string>(),
): ts.Expression {
  const node = unwrapped(expression, language);
  if (!language.isIdentifier(node) || followed.has(node.text)) return node;
  const declarations: ts.VariableDeclaration[] = [];
  walkSyntax(code, (each) => {
    if (language.isVariableDeclaration(each) && declaredName(each) === node.text) declarations.push(each);
  });
  const [only, ...rivals] = declarations;
  const isConstant = only && rivals.length === 0 && only.parent.flags & language.NodeFlags.Const;
  if (!isConstant || !only.initializer) return node;
  return valueBehind(only.initializer, code, language, followed.add(node.text));
}

/** A literal passed to a function may become anything, so only what is handed on as it is gets followed. */
function collectLiterals(
  expression: ts.Expression,
  code: ts.Node,
  language: Language,
  found: Set<ts.ObjectLiteralExpression>,
  seen = new Set<ts.Node>(),
): void {
  const node = valueBehind(expression, code, language);
  if (seen.has(node)) return;
  seen.add(node);
  if (language.isObjectLiteralExpression(node)) found.add(node);
  for (const part of partsHandedOn(node, language)) collectLiterals(part, code, language, found, seen);
}

function partsHandedOn(node: ts.Expression, language: Language): ts.Expression[] {
  if (language.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (language.isBinaryExpression(node)) return [node.right];
  if (language.isArrayLiteralExpression(node)) return [...node.elements];
  if (language.isObjectLiteralExpression(node)) {
    return [...node.properties].flatMap((property) =>
      language.isShorthandPropertyAssignment(property) ? property.name : (initializerOf(property) ?? []),
    );
  }
  if (
    !language.isCallExpression(node) ||
    !/^(map|flatMap|then|resolve)$/.test(declaredName(node.expression) ?? '')
  )
    return [];
  return [...node.arguments].flatMap((argument) =>
    isFunctionNode(argument, language) ? resultsOf(argument, language) : argument,
  );
}

function* copiesIn(literal: ts.ObjectLiteralExpression, project: Project): Asking<CopiedFields[]> {
  const { program, language } = project;
  const copies: CopiedFields[] = [];
  const expected = yield* classAmong(yield* program.ask('getContextualType', literal), project);
  if (expected) copies.push({ class: expected, keys: yield* sentKeys(literal, project) });
  for (const property of literal.properties) {
    if (!language.isSpreadAssignment(property)) continue;
    const spread = yield* classAmong(yield* program.ask('getTypeAtLocation', property.expression), project);
    // Which fields it brings is read from the literal's type, with the others.
    if (spread) copies.push({ class: spread, keys: [] });
  }
  return copies;
}

function* classAmong(
  type: ts.Type | undefined,
  project: Project,
): Asking<ts.ClassLikeDeclaration | undefined> {
  const { program, language } = project;
  if (!type) return undefined;
  const parts = type.flags & language.TypeFlags.Union ? yield* program.partsOf(type) : [type];
  const instances = parts.filter((part) => hasObjectFlag(part, language.ObjectFlags.Reference, language));
  const classes = (yield* program.all(instances.map((part) => project.classOf(part)))).filter(
    (node) => node !== undefined,
  );
  return classes.length === 1 ? classes[0] : undefined;
}

function* sentKeys(literal: ts.ObjectLiteralExpression, { program, language }: Project): Asking<string[]> {
  const keys: string[] = [];
  for (const symbol of yield* program.ask(
    'getPropertiesOfType',
    yield* program.ask('getTypeAtLocation', literal),
  )) {
    if (simpleShape(yield* program.ask('getTypeOfSymbol', symbol), language) !== 'undefined')
      keys.push(symbol.name);
  }
  return keys;
}
