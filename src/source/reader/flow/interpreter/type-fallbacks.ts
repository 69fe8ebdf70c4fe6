// What the checker can still tell of a value that the interpreter has lost track of.
import type ts from 'typescript';
import { unwrapped } from '../../syntax';
import type { Execution } from './execution';
import { union } from './union';
import { literal, type CallArgument, type Value } from './values';

/** An argument, with the literals of its type in place of an unknown value. */
export function withLiteralTypes(argument: CallArgument, run: Execution): CallArgument {
  const { ts } = run;
  const { value, node } = argument;
  if (!node || !value.some(({ kind }) => kind === 'unknown' || kind === 'library')) return argument;
  const written = unwrapped(node, ts);
  const isName =
    ts.isIdentifier(written) ||
    ts.isPropertyAccessExpression(written) ||
    ts.isElementAccessExpression(written);
  const literals = (isName || ts.isCallExpression(written)) && literalsOfType(written, run);
  return literals ? { ...argument, value: literals } : argument;
}

/** The value of an expression whose type is one literal, or a few numbers. */
export function literalsOfType(node: ts.Node, { interpreter }: Execution): Value | undefined {
  const literals = interpreter.types.literalsOf(node);
  return literals.length > 0 ? union(...literals.map(literal)) : undefined;
}
