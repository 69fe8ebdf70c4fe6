// The project's own decorators, which may wrap a method or apply other decorators.
import type ts from 'typescript';
import { declaredName, decoratorsOn, walkSyntax } from '../../syntax';
import { callValue } from './calls';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { outcomeOf } from './functions';
import type { Interpreter } from './interpreter';
import { mapValue, union } from './union';
import { asArguments, asWritten, flattened, literal, objectWith, UNKNOWN, type Value } from './values';

/** A method as its decorators leave it. They are applied from the bottom up. */
export function decoratedMethod(method: ts.FunctionLikeDeclaration, interpreter: Interpreter): Value {
  const { project, names } = interpreter;
  let value: Value = [{ kind: 'function', node: method }];
  for (const { expression } of decoratorsOn(method, project.ts).toReversed()) {
    const callee = project.ts.isCallExpression(expression) ? expression.expression : expression;
    const meaning = project.ts.isIdentifier(callee) ? names.meaningOf(callee) : undefined;
    if (meaning?.kind === 'library' && meaning.name !== 'composeDecorators') continue;
    const inner = value;
    value = interpreter.run(expression, { isStartUp: true }, (run) =>
      wrapped(inner, method, expression, run),
    ).result;
  }
  return value;
}

/** Applies a decorator to nothing in particular, for the library calls that it makes. */
export function applyDecorator(expression: ts.Expression, run: Execution): void {
  const decorators = flattened(evaluate(expression, run)).filter(({ kind }) => kind === 'function');
  for (const decorator of decorators)
    callValue([decorator], { node: expression, args: asArguments(UNKNOWN, UNKNOWN, UNKNOWN) }, run);
}

/** Whether a class decorator of the project replaces the methods of its class, which the interpreter does not follow. */
export function wrapsAllMethods(
  expression: ts.Expression,
  { project: { ts }, statics }: Interpreter,
): boolean {
  const read = new Set<string>();
  for (const decorator of flattened(statics.evaluate(expression))) {
    if (decorator.kind !== 'function') continue;
    walkSyntax(
      decorator.node,
      (node) => void (ts.isPropertyAccessExpression(node) && read.add(node.name.text)),
    );
  }
  return read.has('prototype') && (read.has('apply') || read.has('call'));
}

function wrapped(method: Value, declaration: ts.Node, expression: ts.Expression, run: Execution): Value {
  let value = method;
  for (const decorator of flattened(evaluate(expression, run)).toReversed()) {
    if (decorator.kind !== 'function') continue;
    const descriptor = [objectWith({ value })];
    const args = asArguments(UNKNOWN, literal(declaredName(declaration)), descriptor);
    const { exits, mutated } = outcomeOf(decorator, { node: expression, args }, run);
    const returned = union(...exits.map((exit) => exit.value)).filter(({ kind }) => kind === 'object');
    const replaced = mapValue(returned.length > 0 ? returned : (mutated.get(2) ?? descriptor), (each) =>
      each.kind === 'object' ? asWritten(each.fields.get('value') ?? []) : [],
    );
    // A decorator that binds the method replaces it with a getter, which leaves what it does unchanged.
    if (replaced.length > 0) value = replaced;
  }
  return value;
}
