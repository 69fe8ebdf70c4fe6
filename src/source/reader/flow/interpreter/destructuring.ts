// Patterns that take an object or an array apart, in declarations and in assignments.
import type ts from 'typescript';
import { elementsOf } from '../libraries/collections';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { knownItemsOf, propertyKeyOf } from './literals';
import { readProperty } from './properties';
import { symbolic, symbolicIn, toExpression } from './symbolic';
import { mapValue, union } from './union';
import { arrayOf, literal, UNDEFINED, UNKNOWN, type Possibility, type Value } from './values';
import { assign, declare } from './variables';

type Pattern = ts.BindingPattern | ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

/** One target of a pattern. */
interface BindingTarget {
  name?: ts.PropertyName;
  isRest?: boolean;
  initializer?: ts.Expression;
  set(value: Value): void;
}

/** Gives each target of a pattern its part of a value. */
export function destructure(pattern: Pattern, value: Value, run: Execution): void {
  const { ts } = run;
  const elements = ts.isObjectLiteralExpression(pattern) ? pattern.properties : pattern.elements;
  const isArray = ts.isArrayBindingPattern(pattern) || ts.isArrayLiteralExpression(pattern);
  const taken: string[] = [];
  for (const [index, element] of [...elements].entries()) {
    const target = targetOf(element, run);
    if (!target) continue;
    let part: Value;
    if (isArray) {
      part = mapValue(value, (each) => itemAt(each, index, target.isRest, run));
    } else if (target.isRest) {
      part = mapValue(value, (each) => withoutFields(each, taken));
    } else {
      const key = target.name && propertyKeyOf(target.name, run);
      if (key !== undefined) taken.push(key);
      part = readProperty(value, key === undefined ? UNKNOWN : literal(key), element, run);
    }
    target.set(withDefault(part.length > 0 ? part : UNKNOWN, target.initializer, run));
  }
}

/** A value, with a default in place of `undefined`. */
export function withDefault(value: Value, initializer: ts.Expression | undefined, run: Execution): Value {
  if (!initializer) return value;
  const left = symbolicIn(value);
  if (left)
    return symbolic({
      kind: 'binary',
      operator: '??',
      left,
      right: toExpression(evaluate(initializer, run)),
    });
  const defined = value.filter((each) => each.kind !== 'literal' || each.value !== undefined);
  if (defined.length === value.length && !value.some(({ kind }) => kind === 'unknown')) return value;
  const arms = [() => evaluate(initializer, run), ...(defined.length > 0 ? [() => defined] : [])];
  return run.either(arms, (arm) => arm());
}

function targetOf(node: ts.Node, run: Execution): BindingTarget | undefined {
  const { ts } = run;
  if (ts.isOmittedExpression(node)) return undefined;
  if (ts.isBindingElement(node)) {
    // TypeScript 7 gives a hole in an array pattern as an element with no name.
    if (!node.name) return undefined;
    const name = node.propertyName ?? (ts.isIdentifier(node.name) ? node.name : undefined);
    const set = (value: Value): void => declare(node, value, run);
    return { name, isRest: !!node.dotDotDotToken, initializer: node.initializer, set };
  }
  if (ts.isShorthandPropertyAssignment(node))
    return {
      ...assignedTarget(node.name, run),
      name: node.name,
      initializer: node.objectAssignmentInitializer,
    };
  if (ts.isPropertyAssignment(node)) return { ...assignedTarget(node.initializer, run), name: node.name };
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node))
    return { ...assignedTarget(node.expression, run), isRest: true };
  return assignedTarget(node as ts.Expression, run);
}

function assignedTarget(node: ts.Expression, run: Execution): BindingTarget {
  const hasDefault = run.ts.isBinaryExpression(node);
  return {
    initializer: hasDefault ? node.right : undefined,
    set: (value) => assign(hasDefault ? node.left : node, value, run),
  };
}

function itemAt(holder: Possibility, index: number, isRest: boolean | undefined, run: Execution): Value {
  const items = knownItemsOf([holder]);
  if (items?.length)
    return isRest ? [{ kind: 'array', items: items.slice(index), rest: [] }] : (items[index] ?? UNDEFINED);
  const element = elementsOf([holder], run);
  if (isRest) return arrayOf(element);
  return (holder.kind === 'array' && holder.items[index]) || union(element, UNDEFINED);
}

function withoutFields(holder: Possibility, keys: string[]): Value {
  if (holder.kind !== 'object' || holder.spread) return UNKNOWN;
  const kept = [...holder.fields].filter(
    ([key]) => !keys.includes(key) && !holder.nonEnumerable?.includes(key),
  );
  return [{ kind: 'object', fields: new Map(kept), isOpen: holder.isOpen }];
}
