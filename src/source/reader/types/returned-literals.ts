import type ts from 'typescript';
import type { Query, TypeScript } from '../compilers/compiler';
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
): Query<ReturnedLiterals | undefined> {
  const { program, ts } = project;
  // A body with no braces but its own has no literal, and its nodes need not be made.
  if (!code.body || !textOf(code.body).includes('{', Number(ts.isBlock(code.body)))) return undefined;
  const results = resultsOf(code, ts).map((result) => valueBehind(result, code, ts));
  const literals = new Set<ts.ObjectLiteralExpression>();
  for (const result of results) collectLiterals(result, code, ts, literals);
  const copies = (yield* program.all([...literals].map((literal) => copiesIn(literal, project)))).flat();
  if (copies.length === 0) return undefined;
  const built: Part[] = [];
  for (const result of results)
    built.push(yield* awaited(yield* program.query('getTypeAtLocation', result), project));
  return { copies, built };
}

/** An expression without its casts, and a constant of the function as its value. */
function valueBehind(
  expression: ts.Expression,
  code: ts.Node,
  ts: TypeScript,
  followed = new Set<string>(),
): ts.Expression {
  const node = unwrapped(expression, ts);
  if (!ts.isIdentifier(node) || followed.has(node.text)) return node;
  const declarations: ts.VariableDeclaration[] = [];
  walkSyntax(code, (each) => {
    if (ts.isVariableDeclaration(each) && declaredName(each) === node.text) declarations.push(each);
  });
  const [only, ...rivals] = declarations;
  const isConstant = only && rivals.length === 0 && only.parent.flags & ts.NodeFlags.Const;
  if (!isConstant || !only.initializer) return node;
  return valueBehind(only.initializer, code, ts, followed.add(node.text));
}

/** A literal passed to a function may become anything, so only what is handed on as it is gets followed. */
function collectLiterals(
  expression: ts.Expression,
  code: ts.Node,
  ts: TypeScript,
  found: Set<ts.ObjectLiteralExpression>,
  seen = new Set<ts.Node>(),
): void {
  const node = valueBehind(expression, code, ts);
  if (seen.has(node)) return;
  seen.add(node);
  if (ts.isObjectLiteralExpression(node)) found.add(node);
  for (const part of partsHandedOn(node, ts)) collectLiterals(part, code, ts, found, seen);
}

function partsHandedOn(node: ts.Expression, ts: TypeScript): ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return [node.right];
  if (ts.isArrayLiteralExpression(node)) return [...node.elements];
  if (ts.isObjectLiteralExpression(node)) {
    return [...node.properties].flatMap((property) =>
      ts.isShorthandPropertyAssignment(property) ? property.name : (initializerOf(property) ?? []),
    );
  }
  if (!ts.isCallExpression(node) || !/^(map|flatMap|then|resolve)$/.test(declaredName(node.expression) ?? ''))
    return [];
  return [...node.arguments].flatMap((argument) =>
    isFunctionNode(argument, ts) ? resultsOf(argument, ts) : argument,
  );
}

function* copiesIn(literal: ts.ObjectLiteralExpression, project: Project): Query<CopiedFields[]> {
  const { program, ts } = project;
  const copies: CopiedFields[] = [];
  const expected = yield* classAmong(yield* program.query('getContextualType', literal), project);
  if (expected) copies.push({ class: expected, keys: yield* sentKeys(literal, project) });
  for (const property of literal.properties) {
    if (!ts.isSpreadAssignment(property)) continue;
    const spread = yield* classAmong(yield* program.query('getTypeAtLocation', property.expression), project);
    // Which fields it brings is read from the literal's type, with the others.
    if (spread) copies.push({ class: spread, keys: [] });
  }
  return copies;
}

function* classAmong(
  type: ts.Type | undefined,
  project: Project,
): Query<ts.ClassLikeDeclaration | undefined> {
  const { program, ts } = project;
  if (!type) return undefined;
  const parts = type.flags & ts.TypeFlags.Union ? yield* program.partsOf(type) : [type];
  const instances = parts.filter((part) => hasObjectFlag(part, ts.ObjectFlags.Reference, ts));
  const classes = (yield* program.all(instances.map((part) => project.classOf(part)))).filter(
    (node) => node !== undefined,
  );
  return classes.length === 1 ? classes[0] : undefined;
}

function* sentKeys(literal: ts.ObjectLiteralExpression, { program, ts }: Project): Query<string[]> {
  const keys: string[] = [];
  for (const symbol of yield* program.query(
    'getPropertiesOfType',
    yield* program.query('getTypeAtLocation', literal),
  )) {
    if (simpleShape(yield* program.query('getTypeOfSymbol', symbol), ts) !== 'undefined')
      keys.push(symbol.name);
  }
  return keys;
}
