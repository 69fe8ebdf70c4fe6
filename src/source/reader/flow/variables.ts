import type ts from 'typescript';
import { declaredName, parametersOf, unwrapped, walkSyntax } from '../syntax';
import type { Evaluator } from './evaluator';
import { assignField, fieldAssignments } from './instances';
import { ABSENT, mayBe, UNKNOWN, type Frame, type Lazy, type Value } from './values';

/** The variables whose value is being worked out, as in `status = status || 500`. */
const open = new Set<ts.Node>();

/** All that a parameter or variable is ever given; undefined for any other declaration. `frame` is its own. */
export function valueOfVariable(
  node: ts.Node,
  frame: Frame | undefined,
  evaluator: Evaluator,
): Value | undefined {
  const { ts } = evaluator.project;
  if (ts.isParameter(node)) {
    const argument = argumentFor(node, frame);
    return withDefault(
      argument?.value() ?? (frame?.node === node.parent ? ABSENT : UNKNOWN),
      node,
      frame,
      evaluator,
    );
  }
  if (ts.isBindingElement(node)) {
    const key = declaredName({ name: node.propertyName ?? node.name } as ts.NamedDeclaration) ?? '';
    const holders = evaluator.valueOfDeclaration(node.parent.parent, frame);
    const isField = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
    const value = holders.flatMap((holder) => (isField && evaluator.fieldOf(holder, key)) || UNKNOWN);
    return withDefault(value, node, frame, evaluator);
  }
  if (!ts.isVariableDeclaration(node)) return undefined;
  if (open.has(node)) return [];
  open.add(node);
  const given = [node.initializer ?? [], assignmentsTo(node, evaluator)].flat();
  const value = given.length > 0 ? given.flatMap((each) => evaluator.valueOf(each, frame)) : UNKNOWN;
  open.delete(node);
  return frame && mayBe(value, 'object') ? withAssignedFields(value, node, frame, evaluator) : value;
}

/** What a call gave for a parameter. The call's outcome then depends on it. */
export function argumentFor(parameter: ts.ParameterDeclaration, frame: Frame | undefined): Lazy | undefined {
  if (frame?.node !== parameter.parent) return undefined;
  const index = parametersOf(parameter.parent).indexOf(parameter);
  frame.used.add(index);
  return frame.arguments[index];
}

function withDefault(
  value: Value,
  { initializer }: ts.ParameterDeclaration | ts.BindingElement,
  frame: Frame | undefined,
  evaluator: Evaluator,
): Value {
  if (!initializer || !(mayBe(value, 'absent') || mayBe(value, 'field of given'))) return value;
  return [...value.filter(({ kind }) => kind !== 'absent'), ...evaluator.valueOf(initializer, frame)];
}

function assignmentsTo(variable: ts.VariableDeclaration, { project, names }: Evaluator): ts.Expression[] {
  const { ts } = project;
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  if (variable.parent.flags & ts.NodeFlags.Const) return [];
  const given: ts.Expression[] = [];
  walkSyntax(variable.parent.parent.parent ?? variable.parent.parent, (node) => {
    if (!ts.isBinaryExpression(node)) return;
    const { kind } = node.operatorToken;
    if (kind >= FirstAssignment && kind <= LastAssignment && names.declarationOf(node.left) === variable)
      given.push(node.right);
  });
  return given;
}

/** `const error = new Error(); error.status = 404` */
function withAssignedFields(value: Value, variable: ts.Node, frame: Frame, evaluator: Evaluator): Value {
  const { ts } = evaluator.project;
  const own = fieldAssignments(frame.node, ts).filter(
    ({ target }) => evaluator.names.declarationOf(unwrapped(target, ts)) === variable,
  );
  return value.map((each) => {
    if (each.kind !== 'object' || own.length === 0) return each;
    const copy = { ...each, fields: new Map(each.fields) };
    for (const { key, node } of own) {
      const isSure = node.parent.parent === variable.parent.parent.parent;
      assignField(copy, key, evaluator.lazy(node.right, frame), isSure);
    }
    return copy;
  });
}
