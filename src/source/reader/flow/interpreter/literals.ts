// Object and array literals.
import type ts from 'typescript';
import { isFunctionNode } from '../../syntax';
import { elementsOf } from '../libraries/collections';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { union } from './union';
import {
  asWritten,
  CHANGED,
  onlyOf,
  requestPartIn,
  UNDEFINED,
  UNKNOWN,
  type ObjectValue,
  type Possibility,
  type Value,
} from './values';
import { closureOf } from './variables';

/** The field under which an object keeps the values whose key is not known. */
export const ANY_KEY = '[key]';

/** `{ key: value, ...others }` */
export function evaluateObject(node: ts.ObjectLiteralExpression, run: Execution): Value {
  const { ts } = run;
  let object: ObjectValue = { kind: 'object', fields: new Map(), node };
  let fields = new Map<string, Value>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      object = withFieldsOf({ ...object, fields }, evaluate(property.expression, run));
      fields = new Map(object.fields);
      continue;
    }
    const key = propertyKeyOf(property.name, run);
    const value = valueOfProperty(property, run);
    if (key === undefined) object.isOpen = true;
    if (value)
      fields.set(key ?? ANY_KEY, key === undefined ? union(fields.get(ANY_KEY) ?? [], value) : value);
  }
  return [{ ...object, fields }];
}

/** `[item, ...others]` */
export function evaluateArray(node: ts.ArrayLiteralExpression, run: Execution): Value {
  const items: Value[] = [];
  let rest: Value = [];
  for (const element of node.elements) {
    const value = evaluate(element, run);
    const isSpread = run.ts.isSpreadElement(element);
    const added = isSpread ? knownItemsOf(value) : [value];
    if (added && rest.length === 0) items.push(...added);
    else rest = union(rest, isSpread ? elementsOf(value, run) : value);
  }
  return [{ kind: 'array', items, rest }];
}

/** The elements of an array, if the source shows each of them in its place. */
export function knownItemsOf(value: Value): readonly Value[] | undefined {
  const only = onlyOf(value);
  return only?.kind === 'array' && only.rest.length === 0 && !only.errors?.length ? only.items : undefined;
}

/** The key that a property is declared with; undefined if it is computed from something unknown. */
export function propertyKeyOf(name: ts.PropertyName, run: Execution): string | undefined {
  if (!run.ts.isComputedPropertyName(name)) return name.text;
  const key = onlyOf(evaluate(name.expression, run));
  return key?.kind === 'literal' ? String(key.value) : undefined;
}

/** An object with the enumerable fields of a value copied onto it, as a spread and `Object.assign` do. */
export function withFieldsOf(target: ObjectValue, source: Value): ObjectValue {
  const possibilities = asWritten(source);
  const fields = new Map(target.fields);
  const copies = possibilities.map(enumerableFieldsOf);
  for (const key of new Set(copies.flatMap((copy) => [...copy.keys()]))) {
    const earlier = fields.get(key) ?? (target.isOpen || target.spread ? UNKNOWN : UNDEFINED);
    fields.set(key, union(...copies.map((copy) => copy.get(key) ?? earlier)));
  }
  const only = onlyOf(source);
  const spread =
    only?.kind === 'symbolic' ? only.expression : only?.kind === 'object' ? only.spread : undefined;
  const isOpen = possibilities.some((each) =>
    each.kind === 'object' ? each.isOpen : each.kind !== 'literal' && !spread,
  );
  for (const [key, value] of isOpen || spread ? target.fields : []) {
    // The source may replace any field. The error that is being handled often does, and other objects seldom.
    if (fields.get(key) === value) fields.set(key, union(value, spread ? UNKNOWN : CHANGED));
  }
  return {
    ...target,
    fields,
    isOpen: target.isOpen || isOpen || undefined,
    spread: spread ?? target.spread,
    label: requestPartIn(source) ?? target.label,
  };
}

function enumerableFieldsOf(each: Possibility): ReadonlyMap<string, Value> {
  if (each.kind !== 'object') return new Map();
  return new Map([...each.fields].filter(([key]) => !each.nonEnumerable?.includes(key)));
}

function valueOfProperty(property: ts.ObjectLiteralElementLike, run: Execution): Value | undefined {
  const { ts } = run;
  if (ts.isPropertyAssignment(property)) return evaluate(property.initializer, run);
  if (ts.isShorthandPropertyAssignment(property)) return evaluate(property.name, run);
  return isFunctionNode(property, ts)
    ? [{ kind: 'function', node: property, closure: closureOf(property, run) }]
    : undefined;
}
