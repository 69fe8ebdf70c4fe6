// What the checker can still tell of a value that the interpreter has lost track of.
import type ts from 'typescript';
import { unwrapped } from '../../syntax';
import { simpleShape } from '../../types/read-type';
import type { Execution } from './execution';
import { union } from './union';
import { literal, type Argument, type Value } from './values';

/** A type with more numbers than this is an enum of all statuses, which says nothing of one error. */
const MOST_NUMBERS = 6;

/** An argument, with the literals of its type in place of an unknown value. */
export function withLiteralTypes(argument: Argument, run: Execution): Argument {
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

/** The values of an expression whose type is one literal, or a few numbers. */
export function literalsOfType(node: ts.Node, { interpreter: { project } }: Execution): Value | undefined {
  const type = project.query('getTypeAtLocation', node);
  const parts = type.flags & project.ts.TypeFlags.Union ? project.now(project.program.partsOf(type)) : [type];
  const values = parts.map((part) => {
    const shape = simpleShape(part, project.ts);
    return typeof shape === 'object' && shape.kind === 'literal' ? shape.value : undefined;
  });
  const areFewNumbers = values.length <= MOST_NUMBERS && values.every((value) => typeof value === 'number');
  const isOneLiteral = values.length === 1 && values[0] !== undefined;
  return areFewNumbers || isOneLiteral ? union(...values.sort().map(literal)) : undefined;
}
