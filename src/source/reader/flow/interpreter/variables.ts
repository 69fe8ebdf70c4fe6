// Reading, declaring and assigning variables.
import type ts from 'typescript';
import { hasModifier, isClassNode, isFunctionNode, unwrapped } from '../../syntax';
import { withLibraryConstants } from '../libraries/library-calls';
import { assignToResponse } from '../libraries/response';
import { enclosingFunctionOf } from '../lookup/scopes';
import { destructure } from './destructuring';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { idOf, keyOfValue } from './keys';
import { keysAt, withField } from './properties';
import { mapValue, union } from './union';
import { UNDEFINED, UNKNOWN, type Frame, type Value } from './values';

/** The call in which something is declared, if the running code can see that call. */
export function closureOf(declaration: ts.Node, run: Execution): Frame | undefined {
  const owner = enclosingFunctionOf(declaration, run.ts);
  let frame: Frame | undefined = run.frame;
  while (frame && frame.node !== owner) frame = frame.outer;
  return frame;
}

/** What an identifier evaluates to. */
export function readName(name: ts.Identifier, run: Execution): Value {
  if (name.text === 'undefined') return UNDEFINED;
  if (name.text === 'arguments') return readArguments(run);
  const { ts, interpreter } = run;
  const meaning = interpreter.names.meaningOf(name);
  if (meaning.kind !== 'declaration') return withLibraryConstants([meaning], name, run);
  const { node } = meaning;
  const frame = closureOf(node, run);
  if (frame && isFunctionNode(node, ts)) return [{ kind: 'function', node, closure: frame }];
  if (frame && isClassNode(node, ts)) return [{ kind: 'class', node, closure: frame }];
  const value = assignedValue(node, frame, run) ?? frame?.variables.get(node);
  if (!value) return interpreter.statics.valueOf(node);
  // A closure that outlives its call keeps its variables from one request to the next.
  return frame?.hasReturned ? interpreter.statics.withLaterChanges(node, value) : value;
}

/** What `this` evaluates to at a place. */
export function readThis(place: ts.Node, run: Execution): Value {
  const frame = frameOfThis(run);
  const value = frame && (assignedValue(frame.node, frame, run) ?? frame.variables.get(frame.node));
  return value ?? thisOutsideCall(place, run);
}

/** Replaces `this` with a changed copy. */
export function writeThis(value: Value, run: Execution): void {
  const frame = frameOfThis(run);
  if (frame) write(frame.node, frame, value, run);
}

/** Gives a variable or a parameter its first value. */
export function declare(
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  value: Value,
  run: Execution,
): void {
  const { ts, frame } = run;
  const { name } = declaration;
  if (!run.state) return;
  if (!ts.isIdentifier(name)) return destructure(name, value, run);
  // A `var` may be declared several times, and every use refers to the first.
  const variable =
    (ts.isVariableDeclaration(declaration) && run.interpreter.names.declarationOf(name)) || declaration;
  if (frame.variables.has(variable)) write(variable, frame, value, run);
  else frame.variables.set(variable, value);
}

/**
 * Assigns to a variable, a property or a pattern. Values are immutable, so assigning a property replaces the variable
 * that holds the object with a changed copy. `source` is the expression that gave the value.
 */
export function assign(target: ts.Expression, value: Value, run: Execution, source?: ts.Expression): void {
  const { ts, interpreter } = run;
  const node = unwrapped(target, ts);
  if (!run.state) return;
  if (ts.isIdentifier(node)) {
    const declaration = interpreter.names.declarationOf(node);
    if (declaration) write(declaration, closureOf(declaration, run), value, run);
  } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
    writeThis(value, run);
  } else if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) {
    destructure(node, value, run);
  } else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const holder = evaluate(node.expression, run);
    const keys = keysAt(node, run);
    for (const each of holder)
      if (each.kind === 'response') assignToResponse(keys, { value, node: source }, run);
    replaceObject(
      node.expression,
      holder,
      mapValue(holder, (each) => withField(each, keys, value, run)),
      run,
    );
  }
}

/** Stores the changed copy of an object wherever an expression read that object from. */
export function replaceObject(
  place: ts.Expression | undefined,
  before: Value,
  after: Value,
  run: Execution,
): void {
  if (place && isReference(place, run) && keyOfValue(before) !== keyOfValue(after)) assign(place, after, run);
}

/** The current value of a variable, if it differs from its first one. */
export function assignedValue(
  declaration: ts.Node,
  frame: Frame | undefined,
  run: Execution,
): Value | undefined {
  const variables = run.state?.variables;
  return variables?.size ? variables.get(keyOfVariable(declaration, frame ?? run.frame))?.value : undefined;
}

/** A variable of the module has no frame. Its new value is kept until the call that assigns it returns. */
function write(declaration: ts.Node, frame: Frame | undefined, value: Value, run: Execution): void {
  const { state } = run;
  if (!state) return;
  const initial = frame?.variables.get(declaration) ?? run.interpreter.statics.valueOf(declaration);
  if (keyOfValue(value) === keyOfValue(assignedValue(declaration, frame, run) ?? initial)) return;
  const owner = frame ?? run.frame;
  const variables = new Map(state.variables);
  const kept = frame ? value : union(value, initial);
  variables.set(keyOfVariable(declaration, owner), { frameId: owner.id, declaration, initial, value: kept });
  run.state = { variables, responses: state.responses };
}

function readArguments(run: Execution): Value {
  let frame: Frame | undefined = run.frame;
  while (frame && run.ts.isArrowFunction(frame.node)) frame = frame.outer;
  if (!frame?.args || frame.args.some(({ isSpread }) => isSpread)) return UNKNOWN;
  return [{ kind: 'array', items: frame.args.map(({ value }) => value), rest: [] }];
}

function keyOfVariable(declaration: ts.Node, frame: Frame): string {
  return `${frame.id} ${idOf(declaration)}`;
}

function isReference(expression: ts.Expression, run: Execution): boolean {
  const { ts } = run;
  const node = unwrapped(expression, ts);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return isReference(node.expression, run);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** An arrow function has no `this` of its own. */
function frameOfThis(run: Execution): Frame | undefined {
  let frame: Frame | undefined = run.frame;
  while (frame && !frame.variables.has(frame.node) && run.ts.isArrowFunction(frame.node)) frame = frame.outer;
  return frame?.variables.has(frame.node) ? frame : undefined;
}

/** Where no call shows what `this` is, it is any instance of the class around it, or that class itself. */
function thisOutsideCall(place: ts.Node, { ts, interpreter }: Execution): Value {
  for (let member = place; member.parent; member = member.parent) {
    const { parent } = member;
    if (ts.isFunctionDeclaration(member) || ts.isFunctionExpression(member)) break;
    if (ts.isMethodDeclaration(member) && ts.isObjectLiteralExpression(parent)) break;
    if (!isClassNode(parent, ts)) continue;
    const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword);
    return isStatic ? [{ kind: 'class', node: parent }] : [interpreter.statics.anyInstanceOf(parent)];
  }
  return UNKNOWN;
}
