// Converts between the interpreter's values and the expressions of the types file.
import { distinctBy } from '../../../../support/lists';
import type { Constant, Expression } from '../../../format';
import { declaredName } from '../../syntax';
import { asWritten, onlyOf, type ArrayValue, type ObjectValue, type Possibility, type Value } from './values';

/** Deeper parts of a value are unknown. No body of an error comes near it. */
const MOST_LEVELS = 6;

/** A larger expression is unknown, as one that is built from itself can double with each statement. */
const LONGEST_EXPRESSION = 10_000;

const UNKNOWN_EXPRESSION: Expression = { kind: 'unknown' };

/** The error that an error handler is given. */
export const HANDLED_ERROR: Value = symbolic({ kind: 'error' });

/** The value that an expression on the handled error stands for. */
export function symbolic(expression: Expression): Value {
  const isTooLarge = JSON.stringify(expression).length > LONGEST_EXPRESSION;
  return [isTooLarge ? { kind: 'unknown' } : { kind: 'symbolic', expression }];
}

/** The expression of a value that is symbolic on every path. */
export function symbolicIn(value: Value | undefined): Expression | undefined {
  const only = onlyOf(value);
  return only?.kind === 'symbolic' ? only.expression : undefined;
}

/** Whether a possibility is the error that an error handler was given. */
export function isHandledError(each: Possibility): boolean {
  return each.kind === 'symbolic'
    ? each.expression.kind === 'error'
    : each.kind === 'object' && !!each.isHandledError;
}

/** A value as the types file has it. */
export function toExpression(value: Value, level = 0): Expression {
  const all = asWritten(value).map((each) => expressionOf(each, level));
  const [first = UNKNOWN_EXPRESSION, ...others] = distinctBy(all, JSON.stringify);
  if (others.length === 0) return first;
  return all.some(({ kind }) => kind === 'unknown')
    ? UNKNOWN_EXPRESSION
    : { kind: 'oneOf', parts: [first, ...others] };
}

function expressionOf(each: Possibility, level: number): Expression {
  if (each.kind === 'literal') return { kind: 'constant', value: each.value };
  if (each.kind === 'symbolic') return each.expression;
  if (level >= MOST_LEVELS) return UNKNOWN_EXPRESSION;
  if (each.kind === 'array') return arrayExpression(each, level);
  return each.kind === 'object' ? objectExpression(each, level) : UNKNOWN_EXPRESSION;
}

function arrayExpression({ items, rest, isMap }: ArrayValue, level: number): Expression {
  if (rest.length > 0 || isMap) return UNKNOWN_EXPRESSION;
  const parts = items.map((item) => toExpression(item, level + 1));
  const constants = parts.map(constantOf);
  return constants.every((each) => each !== undefined)
    ? { kind: 'constant', value: constants }
    : { kind: 'array', parts };
}

function objectExpression(object: ObjectValue, level: number): Expression {
  const hasToJson = [...(object.class?.members ?? [])].some((member) => declaredName(member) === 'toJSON');
  if (hasToJson) return UNKNOWN_EXPRESSION;
  const spreads = [object.spread ?? [], object.isOpen ? UNKNOWN_EXPRESSION : []]
    .flat()
    .map((value) => ({ value }));
  const members = [...object.fields]
    .filter(([key]) => !object.nonEnumerable?.includes(key))
    .map(([key, field]) => ({ key, value: toExpression(field, level + 1) }));
  const entries = members.map(({ key, value }) => [key, constantOf(value)] as const);
  const constants = entries.filter((entry): entry is [string, Constant] => entry[1] !== undefined);
  if (spreads.length === 0 && constants.length === entries.length)
    return { kind: 'constant', value: Object.fromEntries(constants) };
  return { kind: 'object', members: [...spreads, ...members] };
}

function constantOf(expression: Expression): Constant | undefined {
  return expression.kind === 'constant' ? expression.value : undefined;
}
