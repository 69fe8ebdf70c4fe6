// Reading and writing the properties of values.
import type ts from 'typescript';
import { isOptionalChain } from '../../syntax';
import { readLibraryProperty, withLibraryConstants } from '../libraries/library-calls';
import { readFromResponse } from '../libraries/response';
import { callValue } from './calls';
import { readInstanceMember, readStaticMember, readSuperMember } from './classes';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { invoke } from './functions';
import { ANY_KEY } from './literals';
import { isHandledError, symbolic, toExpression } from './symbolic';
import { elementOf, mapValue, union } from './union';
import {
  asArguments,
  CHANGED,
  FOREIGN_ERROR,
  FROM_LIBRARY,
  isError,
  isNullish,
  literal,
  mayBe,
  onlyOf,
  UNDEFINED,
  UNKNOWN,
  type ObjectValue,
  type Possibility,
  type Value,
} from './values';

/** `holder.key` or `holder[key]`. */
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** Follows a property access. */
export function evaluateAccess(node: Access, run: Execution): Value {
  if (node.expression.kind === run.ts.SyntaxKind.SuperKeyword)
    return callGetters(readSuperMember(node, run), undefined, node, run);
  return withLibraryConstants(
    readProperty(evaluate(node.expression, run), keysAt(node, run), node, run),
    node,
    run,
  );
}

/** The keys that an access may read. */
export function keysAt(node: Access, run: Execution): Value {
  return run.ts.isPropertyAccessExpression(node)
    ? literal(node.name.text)
    : evaluate(node.argumentExpression, run);
}

/** Reads a property, and follows its getter. Where the holder is unknown, its type may still lead to a member. */
export function readProperty(holders: Value, keys: Value, place: ts.Node, run: Execution): Value {
  return run.either(holders, (holder) => {
    if (isNullish(holder)) return isOptionalChain(place, run.ts) ? UNDEFINED : [];
    const value = mapValue(keys, (key) => lookUp(holder, key, run));
    if (!isOpaque(holder)) return callGetters(value, holder, place, run);
    // Reading from `undefined` throws a TypeError.
    run.mayThrow(FOREIGN_ERROR);
    const key = onlyOf(keys);
    if (key?.kind !== 'literal' || !run.interpreter.index.hasCode(String(key.value))) return value;
    const members = declaredMembers(place, String(key.value), run);
    return members?.length ? union(callGetters(members, undefined, place, run), CHANGED) : value;
  });
}

/** Whether only its type can tell what the members of a value are. */
export function isOpaque(each: Possibility): boolean {
  return each.kind === 'unknown' || each.kind === 'foreign error' || (each.kind === 'library' && !!each.call);
}

/** What the project declares for a property, by the type of its holder. It is undefined for a library's property. */
export function declaredMembers(place: ts.Node, key: string, run: Execution): Value | undefined {
  const { implementations, statics } = run.interpreter;
  const found = implementations.of(place, key);
  if (!found) return undefined;
  const methods = found.classes.map((node) => {
    const self = [statics.anyInstanceOf(node)];
    const member = readInstanceMember(statics.anyInstanceOf(node), key, run) ?? [];
    return member.map((each) => (each.kind === 'function' && !each.self ? { ...each, self } : each));
  });
  return union(...methods, ...found.declarations.map((node) => statics.valueOf(node)));
}

/** A property as it is stored, so that a getter is not called. */
export function lookUp(holder: Possibility, key: Possibility, run: Execution): Value {
  if (key.kind === 'changed' || holder.kind === 'changed') return CHANGED;
  if (key.kind !== 'literal') return lookUpAnyKey(holder, key);
  const name = String(key.value);
  switch (holder.kind) {
    case 'object':
      return readField(holder, name, run);
    case 'array':
      if (typeof key.value !== 'number') return UNKNOWN;
      return holder.items[key.value] ?? (holder.rest.length > 0 ? union(holder.rest, UNDEFINED) : UNKNOWN);
    case 'class':
      return readStaticMember(holder, name, run);
    case 'module':
      return run.interpreter.statics.exportOf(holder.symbol, name);
    case 'library':
      return readLibraryProperty(holder, name);
    case 'response':
      return readFromResponse(holder, name, run);
    case 'symbolic':
      return symbolic({ kind: 'property', of: holder.expression, key: name });
    case 'foreign error':
      // Only routing-controllers gives its errors this field.
      return name === 'httpCode' ? UNDEFINED : FROM_LIBRARY;
    default:
      return holder.kind === 'unknown' && holder.brokenImport ? [holder] : UNKNOWN;
  }
}

/** A copy of a value with one property assigned. A setter is followed instead. */
export function withField(holder: Possibility, keys: Value, value: Value, run: Execution): Value {
  const key = onlyOf(keys);
  const name = key?.kind === 'literal' ? String(key.value) : ANY_KEY;
  if (holder.kind === 'array') return [{ ...holder, items: [], rest: union(elementOf(holder), value) }];
  if (holder.kind === 'symbolic' && isHandledError(holder))
    return [
      { kind: 'object', fields: new Map([[name, value]]), spread: holder.expression, isHandledError: true },
    ];
  if (holder.kind === 'foreign error')
    return [{ kind: 'object', fields: new Map([[name, value]]), errorClasses: ['Error'], isOpen: true }];
  if (holder.kind !== 'object') return [holder];
  if (name === '__proto__') return [withPrototype(holder, value)];
  const setter = holder.class && run.interpreter.hierarchy.setterOf(holder.class, name);
  if (setter)
    invoke(
      { kind: 'function', node: setter },
      { node: setter, args: asArguments(value), self: { value: [holder] } },
      run,
    );
  if (setter) return [holder];
  const fields = new Map(holder.fields);
  fields.set(name, name === ANY_KEY ? union(fields.get(ANY_KEY) ?? [], value) : value);
  return [{ ...holder, fields, isOpen: holder.isOpen || name === ANY_KEY || undefined }];
}

/** A copy of an object with another prototype, such as `NotFound.prototype`. */
export function withPrototype(object: ObjectValue, prototype: Value): ObjectValue {
  const only = onlyOf(prototype);
  return { ...object, class: only?.kind === 'object' ? only.class : undefined };
}

function readField(object: ObjectValue, key: string, run: Execution): Value {
  const value = object.fields.get(key) ?? readInstanceMember(object, key, run) ?? absentField(object, key);
  return union(value, object.fields.get(ANY_KEY) ?? [], mayHaveChanged(object, key, run) ? CHANGED : []);
}

function absentField(object: ObjectValue, key: string): Value {
  if (object.spread) return symbolic({ kind: 'property', of: object.spread, key });
  if (object.isOpen) return UNKNOWN;
  if (!isError(object)) return key in Object.prototype || object.class ? UNKNOWN : UNDEFINED;
  if (key === 'name') return literal(object.errorClasses.find((name) => !name.includes(':')));
  if (key === 'message') return literal('');
  return key in new Error() ? UNKNOWN : UNDEFINED;
}

/** Aliases are not tracked, so a field is uncertain if any code assigns one of that name. Errors and options are exempt. */
function mayHaveChanged(object: ObjectValue, key: string, { ts, interpreter }: Execution): boolean {
  if (object.wasHandedToLibrary) return true;
  if (isError(object) || object.spread || !interpreter.index.isPropertyAssigned(key)) return false;
  const { node } = object;
  if (!node || !ts.isObjectLiteralExpression(node)) return !node || !ts.isEnumDeclaration(node);
  return (
    !ts.isCallExpression(node.parent) && !ts.isNewExpression(node.parent) && !ts.isParameter(node.parent)
  );
}

/** A table that is read with an unknown key gives any of its values. */
function lookUpAnyKey(holder: Possibility, key: Possibility): Value {
  const isStatusText = holder.kind === 'library' && holder.name === 'STATUS_CODES';
  if (isStatusText && key.kind === 'symbolic') return symbolic({ kind: 'statusText', of: key.expression });
  if (holder.kind === 'array') return union(elementOf(holder), holder.items.length > 0 ? UNDEFINED : UNKNOWN);
  if (holder.kind !== 'object') return UNKNOWN;
  const values = union(...holder.fields.values());
  if (key.kind === 'symbolic' && !mayBe(values, 'function') && !mayBe(values, 'class'))
    return symbolic({ kind: 'property', of: toExpression([holder]), key: key.expression });
  const isComplete = values.length > 0 && !holder.isOpen && !holder.class && !holder.spread;
  return union(values, isComplete ? UNDEFINED : UNKNOWN);
}

function callGetters(value: Value, holder: Possibility | undefined, place: ts.Node, run: Execution): Value {
  const isGetter = (each: Possibility): boolean =>
    each.kind === 'function' && run.ts.isGetAccessorDeclaration(each.node);
  if (!value.some(isGetter)) return value;
  const self = holder && { value: [holder] };
  return run.either(value, (each) =>
    isGetter(each) ? callValue([each], { node: place, args: [], self }, run) : [each],
  );
}
