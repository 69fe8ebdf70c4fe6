import type { ClassName, Constant, Expression, Operator } from './format';

/** An expression that the source does not show. */
export const UNKNOWN: Expression = { kind: 'unknown' };

/** A literal value. */
export function constant(value: Constant | undefined): Expression {
  return { kind: 'constant', value };
}

/** A property of the error that is being handled. */
export function errorField(key: string): Expression {
  return { kind: 'property', of: { kind: 'error' }, key };
}

/** Some operands with one operator between them. With no operands, it is `true` for `&&` and otherwise `false`. */
export function joinWith(operator: Operator, operands: readonly Expression[]): Expression {
  if (operands.length === 0) return constant(operator === '&&');
  return operands.reduce((left, right) => ({ kind: 'binary', operator, left, right }));
}

/** The name of one of the error classes of `routing-controllers`. */
export function frameworkClass(name: string): ClassName {
  return `routing-controllers:${name}`;
}

/** A class's name as code writes it, without its package or file. */
export function bareName(name: ClassName): string {
  const qualified = name.includes('#') ? name.slice(0, name.indexOf('#')) : name;
  return qualified.slice(qualified.lastIndexOf(':') + 1);
}

/** The package of a library's class. */
export function packageOf(name: ClassName): string | undefined {
  return /^([^#]+):/.exec(name)?.[1];
}
