// Finds the functions that a call may run without following any code, for the readers of types.
import type ts from 'typescript';
import type { Callee } from '../code-index';
import { functionOf, isClassNode, unwrapped } from '../syntax';
import type { Interpreter } from './interpreter/interpreter';
import type { Value } from './interpreter/values';

/** The project's functions that a call may run. `self` is the class that `this` is at the call. */
export function calleesOf(call: ts.CallExpression, self: Callee['self'], interpreter: Interpreter): Callee[] {
  const { project, names, statics, hierarchy, implementations } = interpreter;
  const { ts } = project;
  const callee = unwrapped(call.expression, ts);
  if (ts.isIdentifier(callee)) return functionsIn(statics.evaluate(callee), interpreter);
  if (!ts.isPropertyAccessExpression(callee)) return [];
  const own = methodsOf(call, self, interpreter);
  if (own.length > 0) return own;
  const key = callee.name.text;
  const { expression: holder } = callee;
  if (holder.kind === ts.SyntaxKind.SuperKeyword) {
    const parent = self && hierarchy.lineageOf(self)[1];
    return methodsIn(parent ? [parent] : [], key, interpreter).map(({ node }) => ({ node, self }));
  }
  const meaning = ts.isIdentifier(holder) ? names.meaningOf(holder) : undefined;
  if (meaning?.kind === 'library') return [];
  if (meaning?.kind === 'module') return functionsIn(statics.exportOf(meaning.symbol, key), interpreter);
  const { classes = [], declarations = [] } = implementations.of(callee, key) ?? {};
  const others = declarations.flatMap((node) => {
    const code = functionOf(node, ts);
    return code ? { node: code } : functionsIn(statics.valueOf(node), interpreter);
  });
  return [...methodsIn(classes, key, interpreter), ...others];
}

/** What `this.find` or `this.service.find` may run, which takes no checker query for each call. */
export function methodsOf(call: ts.CallExpression, self: Callee['self'], interpreter: Interpreter): Callee[] {
  const { project, hierarchy, statics } = interpreter;
  const { ts } = project;
  const { expression: callee } = call;
  if (!self || !ts.isPropertyAccessExpression(callee)) return [];
  const holder = unwrapped(callee.expression, ts);
  if (holder.kind === ts.SyntaxKind.ThisKeyword) return methodsIn([self], callee.name.text, interpreter);
  if (!ts.isPropertyAccessExpression(holder) || holder.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return [];
  const member = hierarchy.memberOf(self, holder.name.text);
  const field = member && !functionOf(member, ts) ? statics.fieldOf(self, holder.name.text, member) : [];
  const classes = new Set(field.map((each) => (each.kind === 'object' ? each.class : undefined)));
  return methodsIn(
    [...classes].filter((node) => node !== undefined),
    callee.name.text,
    interpreter,
  );
}

function methodsIn(
  classes: ts.ClassLikeDeclaration[],
  key: string,
  { hierarchy, project }: Interpreter,
): Callee[] {
  const methods: Callee[] = [];
  for (const self of classes) {
    const member = hierarchy.memberOf(self, key);
    const node = member && functionOf(member, project.ts);
    if (node?.body && !project.ts.isGetAccessorDeclaration(node)) methods.push({ node, self });
  }
  return methods;
}

function functionsIn(value: Value, { project }: Interpreter): Callee[] {
  return value.flatMap((each) =>
    each.kind === 'function' && !isClassNode(each.node, project.ts) ? { node: each.node } : [],
  );
}
