// The operators that compute a value from their operands. They follow no code.
import { bareName } from '../../../expressions';
import type { Expression, Operator } from '../../../format';
import { declaredName } from '../../syntax';
import { libraryClassName } from '../libraries/errors';
import type { Hierarchy } from '../lookup/hierarchy';
import { truthOfOne } from './conditions';
import { isHandledError, symbolic, toExpression } from './symbolic';
import { mapValue } from './union';
import {
  asWritten,
  isError,
  isNullish,
  literal,
  mayBe,
  onlyOf,
  stringIn,
  UNKNOWN,
  type ClassValue,
  type LibraryValue,
  type LiteralValue,
  type Possibility,
  type Value,
} from './values';

/** The operators that compare two values. */
export type ValueComparison = Exclude<Operator, '&&' | '||' | '??'>;

type Primitive = LiteralValue['value'];

const COMPARISONS: Record<ValueComparison, (a: Primitive, b: Primitive) => boolean> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '<': (a, b) => a! < b!,
  '<=': (a, b) => a! <= b!,
  '>': (a, b) => a! > b!,
  '>=': (a, b) => a! >= b!,
};

/** Values with more pairs of possibilities than this are not compared. */
const MOST_COMPARISONS = 200;

/** A longer text is unknown, as one that is built from itself can double with each statement. */
const LONGEST_TEXT = 2000;

/** `left === right` and the other comparisons. */
export function compare(operator: ValueComparison, left: Value, right: Value): Value {
  if (left.length * right.length > MOST_COMPARISONS) return UNKNOWN;
  return mapValue(left, (a) => mapValue(right, (b) => compareOne(operator, a, b)));
}

/** `!value` */
export function not(value: Value): Value {
  return mapValue(value, (each) => {
    if (each.kind === 'symbolic') return symbolic({ kind: 'not', of: each.expression });
    const truth = truthOfOne(each);
    return truth === undefined ? UNKNOWN : literal(!truth);
  });
}

/** `typeof value` */
export function typeOf(value: Value): Value {
  return mapValue(value, (each) => {
    if (each.kind === 'literal') return literal(typeof each.value);
    if (each.kind === 'symbolic') return symbolic({ kind: 'typeOf', of: each.expression });
    if (/^(function|class|next|resolve|reject)$/.test(each.kind)) return literal('function');
    return /^(object|array|promise|foreign error)$/.test(each.kind) ? literal('object') : UNKNOWN;
  });
}

/** The text of a template or a concatenation. At most one of its parts may have several values. */
export function concatenate(parts: readonly Value[]): Value {
  if (parts.some((part) => mayBe(part, 'symbolic')))
    return symbolic({ kind: 'text', parts: parts.map((part) => toExpression(part)) });
  const varying = parts.filter((part) => !onlyOf(part));
  if (varying.length > 1) return UNKNOWN;
  const textWith = (choice: Possibility | undefined): Value => {
    const chosen = parts.map((part) => onlyOf(part) ?? choice);
    // Nobody means to write 'undefined' into a message, so such a path is one that cannot be taken.
    if (!chosen.every((each) => each?.kind === 'literal') || chosen.some(isNullish)) return UNKNOWN;
    const text = chosen.map((each) => String(each.value)).join('');
    return text.length > LONGEST_TEXT ? UNKNOWN : literal(text);
  };
  const text = varying[0] ? mapValue(asWritten(varying[0]), textWith) : textWith(undefined);
  return parts.some((part) => mayBe(part, 'changed')) ? [...text, { kind: 'changed' }] : text;
}

/** `key in holder` */
export function hasProperty(key: Value, holder: Value, hierarchy: Hierarchy): Value {
  const name = stringIn(key);
  if (name === undefined) return UNKNOWN;
  return mapValue(holder, (each) => {
    if (
      each.kind === 'object' &&
      (each.fields.has(name) || (each.class && hierarchy.hasMethod(each.class, name)))
    )
      return literal(true);
    if (isHandledError(each)) return symbolic({ kind: 'has', key: name });
    if (each.kind === 'foreign error' && name === 'httpCode') return literal(false);
    if (!isError(each) || each.isOpen) return UNKNOWN;
    return literal(name in new Error());
  });
}

/** `value instanceof type` */
export function instanceOf(value: Value, type: Value, hierarchy: Hierarchy): Value {
  return mapValue(type, (target) => {
    if (target.kind !== 'class' && target.kind !== 'library') return UNKNOWN;
    const name = target.kind === 'class' ? hierarchy.classNameOf(target.node) : libraryClassName(target);
    return mapValue(value, (each) => {
      if (isHandledError(each)) return symbolic({ kind: 'instanceOf', class: name });
      if (each.kind === 'symbolic')
        return symbolic({ kind: 'partInstanceOf', of: each.expression, class: name });
      const verdict = isInstance(each, target, name, hierarchy);
      return verdict === undefined ? UNKNOWN : literal(verdict);
    });
  });
}

function isInstance(
  each: Possibility,
  target: ClassValue | LibraryValue,
  name: string,
  hierarchy: Hierarchy,
): boolean | undefined {
  if (each.kind === 'literal') return false;
  if (name === 'Promise' && each.kind === 'promise') return true;
  if (each.kind === 'foreign error') {
    if (target.kind === 'class' || target.package === 'routing-controllers') return false;
    return name === 'Error' || undefined;
  }
  if (each.kind !== 'object' || name === 'Object') return undefined;
  if (target.kind === 'class') return !!each.class && hierarchy.lineageOf(each.class).includes(target.node);
  if (!isError(each)) return each.class?.heritageClauses ? undefined : false;
  // Not all ancestors of a library's error are known.
  const mayInherit = each.isOpen && each.errorClasses[0]?.startsWith(`${target.package}:`);
  return each.errorClasses.includes(name) || (mayInherit ? undefined : false);
}

function isConstructor(expression: Expression): boolean {
  return expression.kind === 'property' && expression.of.kind === 'error' && expression.key === 'constructor';
}

function nameOfClass(each: Possibility): string | undefined {
  if (each.kind === 'class') return declaredName(each.node);
  return each.kind === 'library' ? bareName(libraryClassName(each)) : undefined;
}

function compareOne(operator: ValueComparison, a: Possibility, b: Possibility): Value {
  if (a.kind === 'literal' && b.kind === 'literal') return literal(COMPARISONS[operator](a.value, b.value));
  // `error.constructor === Conflict` is decided by the name of the class.
  const className = a.kind === 'symbolic' && isConstructor(a.expression) ? nameOfClass(b) : undefined;
  if (a.kind === 'symbolic' && className !== undefined)
    return compare(
      operator,
      symbolic({ kind: 'property', of: a.expression, key: 'name' }),
      literal(className),
    );
  if (a.kind === 'symbolic' || b.kind === 'symbolic')
    return symbolic({ kind: 'binary', operator, left: toExpression([a]), right: toExpression([b]) });
  if (!operator.includes('=') || /[<>]/.test(operator)) return UNKNOWN;
  const isNegated = operator.startsWith('!');
  if (a.kind === 'class' && b.kind === 'class') return literal((a.node === b.node) !== isNegated);
  const [primitive, other] = a.kind === 'literal' ? [a, b] : [b, a];
  return primitive.kind === 'literal' && truthOfOne(other) ? literal(isNegated) : UNKNOWN;
}
