import type ts from 'typescript';
import type { TypeScript } from '../compilers/compiler';
import { declaredName, initializerOf, instanceMembers, isFunctionNode, textOf, walkSyntax } from '../syntax';
import type { Evaluator } from './evaluator';
import { libraryError } from './library-errors';
import { frameOf, known, UNKNOWN, type Frame, type Lazy, type ObjectValue, type Possibility } from './values';

/** An assignment such as `error.status = 404`. */
export interface FieldAssignment {
  target: ts.Expression;
  key: string;
  node: ts.BinaryExpression;
}

/** What `new` makes of a class and some arguments: each constructor's fields, from the base class down. */
export function construct(
  made: Possibility,
  args: readonly Lazy[],
  evaluator: Evaluator,
  heirs: ts.ClassLikeDeclaration[] = [],
): ObjectValue | undefined {
  if (made.kind === 'library') return libraryError(made, args);
  if (made.kind !== 'class' || heirs.includes(made.node)) return undefined;
  const { node } = made;
  const { ts } = evaluator.project;
  const constructor = [...node.members].findLast((member) => ts.isConstructorDeclaration(member));
  const frame = frameOf({ node: constructor ?? node, self: heirs[0] ?? node }, args);

  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const [parent] = clause?.types[0] ? evaluator.valueOf(clause.types[0].expression, undefined) : [];
  const passed = constructor ? superArguments(constructor, frame, evaluator) : args;
  const base = parent && construct(parent, passed, evaluator, [...heirs, node]);
  const { fields, classes, isHttpError, hasFixedPrototype, hasJson } = base ?? {};
  const instance: ObjectValue = {
    kind: 'object',
    fields: new Map(fields),
    class: node,
    classes,
    isHttpError,
    hasFixedPrototype,
    hasJson,
  };

  addDeclaredFields(instance, node, frame, evaluator);
  for (const { target, key, node: assignment } of constructor ? fieldAssignments(constructor, ts) : []) {
    if (target.kind !== ts.SyntaxKind.ThisKeyword) continue;
    const isSure = assignment.parent.parent === constructor?.body;
    assignField(instance, key, evaluator.lazy(assignment.right, frame), isSure);
  }
  settlePrototype(instance, node, constructor ? textOf(constructor) : '', evaluator);
  return instance;
}

/** Gives an object a field. One that is set only under a condition may also keep what it had. */
export function assignField({ fields }: ObjectValue, key: string, next: Lazy, isSure: boolean): void {
  const earlier = fields.get(key);
  fields.set(key, isSure || !earlier ? next : { value: () => [...earlier.value(), ...next.value()] });
}

/** The assignments to properties below a node. */
export function fieldAssignments(root: ts.Node, ts: TypeScript): FieldAssignment[] {
  const found: FieldAssignment[] = [];
  walkSyntax(root, (node) => {
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return;
    const { left } = node;
    if (ts.isPropertyAccessExpression(left))
      found.push({ target: left.expression, key: left.name.text, node });
  });
  return found;
}

function superArguments(
  constructor: ts.ConstructorDeclaration,
  frame: Frame,
  evaluator: Evaluator,
): readonly Lazy[] {
  const { ts } = evaluator.project;
  // A built package shows no body, so what it passes on is not known.
  let passed: readonly Lazy[] = [known(UNKNOWN)];
  walkSyntax(constructor, (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword)
      passed = evaluator.argumentsOf(node, frame);
  });
  return passed;
}

function addDeclaredFields(
  { fields }: ObjectValue,
  node: ts.ClassLikeDeclaration,
  frame: Frame,
  evaluator: Evaluator,
): void {
  const { ts } = evaluator.project;
  for (const parameter of (frame.node as Partial<ts.ConstructorDeclaration>).parameters ?? []) {
    if (parameter.modifiers?.length)
      fields.set(declaredName(parameter) ?? '', {
        value: () => evaluator.valueOfDeclaration(parameter, frame),
      });
  }
  for (const [key, member] of instanceMembers(node, ts)) {
    const initializer = initializerOf(member);
    if (initializer) fields.set(key, evaluator.lazy(initializer, frame));
    else if (ts.isGetAccessorDeclaration(member))
      fields.set(key, { value: () => evaluator.valueOfDeclaration(member, undefined, frame.self) });
    else if (node.getSourceFile().isDeclarationFile && !isFunctionNode(member, ts) && !fields.has(key))
      fields.set(key, known(UNKNOWN));
  }
}

/** `HttpError` sets the prototype to its own, so a subclass has its methods only if it sets it again. */
function settlePrototype(
  instance: ObjectValue,
  node: ts.ClassLikeDeclaration,
  constructorText: string,
  { hierarchy }: Evaluator,
): void {
  const setsPrototype = /setPrototypeOf|__proto__/.test(constructorText);
  if (!instance.hasFixedPrototype || setsPrototype) {
    const names = hierarchy.lineageOf(node).flatMap((owner) => declaredName(owner) ?? []);
    instance.classes &&= [...new Set([...names, ...instance.classes])];
    instance.hasJson = hierarchy.memberOf(node, 'toJSON') !== undefined;
  }
  if (setsPrototype) instance.hasFixedPrototype = !constructorText.includes('new.target');
  instance.hasJson ||= instance.fields.has('toJSON');
}
