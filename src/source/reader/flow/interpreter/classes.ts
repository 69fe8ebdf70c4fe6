// Constructors, and the members of classes and their instances.
import type ts from 'typescript';
import {
  baseClassOf,
  declaredName,
  functionOf,
  hasModifier,
  initializerOf,
  isClassNode,
  isParameterProperty,
} from '../../syntax';
import { constructLibraryError } from '../libraries/errors';
import { constructLibraryValue } from '../libraries/library-calls';
import { callUnknown } from './calls';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { invoke } from './functions';
import { keysAt, lookUp, type Access } from './properties';
import { withLiteralTypes } from './type-fallbacks';
import { mapValue } from './union';
import {
  asWritten,
  isError,
  literal,
  objectWith,
  stringIn,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type ClassValue,
  type ObjectValue,
  type Possibility,
  type Value,
} from './values';
import { readName, readThis, writeThis } from './variables';

/** What `new` makes of a class. */
export function construct(type: Possibility, call: Call, run: Execution): Value {
  if (type.kind === 'library') return constructLibraryValue(type, call, run);
  if (type.kind !== 'class') {
    const written = run.ts.isNewExpression(call.node) ? call.node.expression : undefined;
    return type.kind === 'function' ? UNKNOWN : callUnknown(type, call, run, written);
  }
  const { node, closure } = type;
  const isErrorClass = run.interpreter.hierarchy.isErrorClass(node);
  const args = isErrorClass ? call.args.map((each) => withLiteralTypes(each, run)) : call.args;
  // An error does not note where it was made, so that equal errors stay one.
  const place = isErrorClass ? undefined : call.node;
  const blank: ObjectValue = {
    kind: 'object',
    fields: new Map(),
    node: place,
    class: node,
    constructedAs: node,
    closure,
  };
  return callConstructor(type, { node: call.node, args, self: { value: [blank] } }, run);
}

/** Does what comes before the body of a constructor: all of an implicit one, and the fields of a class with no base. */
export function startConstructor(
  node: ts.ClassLikeDeclaration | ts.ConstructorDeclaration,
  args: readonly CallArgument[],
  run: Execution,
): void {
  const { ts } = run;
  const owner = isClassNode(node, ts) ? node : node.parent;
  if (!baseClassOf(owner, ts)) initializeFields(owner, run);
  else if (owner === node) callSuperConstructor(args, run);
  // A declaration file does not show what its constructor passes on.
  else if (owner.getSourceFile().isDeclarationFile)
    callSuperConstructor([{ value: UNKNOWN, isSpread: true }], run);
}

/** `super(...args)` */
export function callSuperConstructor(args: readonly CallArgument[], run: Execution): Value {
  const { ts } = run;
  const owner = classAround(run.frame.node, run);
  const base = owner && baseClassOf(owner, ts);
  if (!owner || !base) return UNDEFINED;
  const self = readThis(owner, run);
  const call = { node: base, args, self: { value: self } };
  const instances = run.either(asWritten(evaluate(base, run)), (type) => {
    if (type.kind === 'class') return callConstructor(type, call, run);
    if (type.kind === 'unknown' && type.brokenImport)
      run.giveUp(type.brokenImport.node, type.brokenImport.reason);
    const inherited = (type.kind === 'library' && constructLibraryError(type, call, run)) || [
      objectWith({}, true),
    ];
    return mapValue(self, (instance) =>
      inherited.map((each) => (instance.kind === 'object' ? { ...instance, ...each } : each)),
    );
  });
  writeThis(instances, run);
  initializeFields(owner, run);
  return UNDEFINED;
}

/** A member that an object has from its class; undefined if its class declares none. */
export function readInstanceMember(object: ObjectValue, key: string, run: Execution): Value | undefined {
  const { hierarchy, statics } = run.interpreter;
  const { class: node, closure } = object;
  if (key === 'constructor' && node) return [{ kind: 'class', node, closure }];
  if (key === 'constructor' && isError(object))
    return [objectWith({ name: literal(object.errorClasses[0]?.replace(/.*:/, '')) }, true)];
  const member = node && hierarchy.memberOf(node, key);
  if (!node || !member) return undefined;
  const code = functionOf(member, run.ts);
  if (!code) return object.constructedAs && isError(object) ? undefined : statics.fieldOf(node, key, member);
  return statics.valueOf(member).map((each) => {
    if (each.kind !== 'function' || each.node !== code) return each;
    const self = run.ts.isArrowFunction(code) ? [object] : undefined;
    return self || closure ? { ...each, self, closure } : each;
  });
}

/** A static member of a class, or of the classes that it extends. */
export function readStaticMember(type: ClassValue, key: string, run: Execution): Value {
  const { hierarchy, statics } = run.interpreter;
  const member = hierarchy.staticMemberOf(type.node, key);
  if (member) return statics.valueOf(member);
  if (key === 'prototype') return [statics.anyInstanceOf(type.node)];
  return key === 'name' ? literal(declaredName(type.node) ?? '') : UNKNOWN;
}

/** `super.key` */
export function readSuperMember(node: Access, run: Execution): Value {
  const { hierarchy, statics } = run.interpreter;
  const owner = classAround(node, run);
  const parent = owner && hierarchy.lineageOf(owner)[1];
  const key = stringIn(keysAt(node, run));
  if (!parent || key === undefined) return UNKNOWN;
  const member = hierarchy.memberOf(parent, key);
  return member
    ? statics.valueOf(member)
    : mapValue(literal(key), (name) => lookUp({ kind: 'class', node: parent }, name, run));
}

function callConstructor({ node, closure }: ClassValue, call: Call, run: Execution): Value {
  const constructor = [...node.members].findLast((member) => run.ts.isConstructorDeclaration(member));
  return invoke({ kind: 'function', node: constructor ?? node, closure }, call, run);
}

/** Sets the parameter properties and the properties with an initializer. One that holds a function counts as a method. */
function initializeFields(owner: ts.ClassLikeDeclaration, run: Execution): void {
  const { ts, frame, interpreter } = run;
  const parameters = ts.isConstructorDeclaration(frame.node) ? [...frame.node.parameters] : [];
  for (const member of [...parameters.filter((each) => isParameterProperty(each, ts)), ...owner.members]) {
    const key = declaredName(member);
    const isField =
      key !== undefined &&
      !hasModifier(member, ts.SyntaxKind.StaticKeyword) &&
      (ts.isParameter(member) || !functionOf(member, ts));
    const value = isField && initialValueOf(member, run);
    if (!value || key === undefined) continue;
    const withField = (each: Possibility): Value => {
      if (each.kind !== 'object') return [each];
      const field = isError(each) ? value : interpreter.statics.withLaterChanges(member, value);
      return [{ ...each, fields: new Map(each.fields).set(key, field) }];
    };
    writeThis(mapValue(readThis(owner, run), withField), run);
  }
}

function initialValueOf(member: ts.Node, run: Execution): Value | undefined {
  if (run.ts.isParameter(member))
    return run.ts.isIdentifier(member.name) ? readName(member.name, run) : undefined;
  const initializer = initializerOf(member);
  if (initializer) return evaluate(initializer, run);
  return member.getSourceFile().isDeclarationFile ? UNKNOWN : undefined;
}

function classAround(place: ts.Node, { ts }: Execution): ts.ClassLikeDeclaration | undefined {
  let node: ts.Node | undefined = place;
  while (node && !isClassNode(node, ts)) node = node.parent;
  return node;
}
