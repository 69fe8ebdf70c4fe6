import type ts from 'typescript';
import { isClassNode, unwrapped } from '../syntax';
import type { Evaluator } from './evaluator';
import { UNKNOWN, type Frame, type Possibility, type Value } from './values';

/** The functions that a call may run. A method is found by its receiver's type, so no variable is traced for it. */
export function calleesOf(written: ts.Expression, frame: Frame | undefined, evaluator: Evaluator): Value {
  const { project, names, hierarchy } = evaluator;
  const callee = unwrapped(written, project.ts);
  if (!project.ts.isPropertyAccessExpression(callee) || isStatic(callee.expression, evaluator))
    return evaluator.valueOf(callee, frame);
  const own = methodsOnThis(callee, frame?.self, evaluator);
  if (own.length > 0) return own;
  const key = callee.name.text;
  if (!names.mayBeDeclared(key)) return UNKNOWN;

  const meaning = names.meaningOfSymbol(project.query('getSymbolAtLocation', callee.name));
  if (!meaning) return evaluator.valueOf(callee, frame);
  if (!('declaration' in meaning) || project.locate(meaning.declaration).owner !== 'app') return UNKNOWN;
  const typed = hierarchy.classesOf(project.query('getTypeAtLocation', callee.expression));
  const classes = typed.length > 0 ? typed : hierarchy.implementersOf(meaning.declaration.parent);
  const methods = methodsIn(classes, key, evaluator);
  return methods.length > 0 ? methods : evaluator.valueOf(callee, frame);
}

/** What `this.find` or `this.service.find` may be, which is known without a question for each call. */
export function methodsOnThis(
  callee: ts.Expression,
  self: ts.ClassLikeDeclaration | undefined,
  evaluator: Evaluator,
): Value {
  const { ts } = evaluator.project;
  if (!self || !ts.isPropertyAccessExpression(callee)) return [];
  const { ThisKeyword } = ts.SyntaxKind;
  const receiver = unwrapped(callee.expression, ts);
  if (receiver.kind === ThisKeyword) return methodsIn([self], callee.name.text, evaluator);
  if (!ts.isPropertyAccessExpression(receiver) || receiver.expression.kind !== ThisKeyword) return [];
  return methodsIn(evaluator.hierarchy.classesInField(self, receiver.name.text), callee.name.text, evaluator);
}

function methodsIn(classes: ts.ClassLikeDeclaration[], key: string, evaluator: Evaluator): Value {
  const methods: Possibility[] = [];
  for (const self of classes) methods.push(...(evaluator.memberValue(self, key) ?? []));
  return methods;
}

/** Whether a receiver is `super`, a class itself, or a library's export. */
function isStatic(receiver: ts.Expression, { project, names }: Evaluator): boolean {
  const { ts } = project;
  if (!ts.isIdentifier(receiver)) return receiver.kind === ts.SyntaxKind.SuperKeyword;
  const meaning = names.meaningOf(receiver);
  return meaning !== undefined && (!('declaration' in meaning) || isClassNode(meaning.declaration, ts));
}
