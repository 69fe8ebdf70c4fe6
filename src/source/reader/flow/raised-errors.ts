// Turns the values that code throws into the errors of the types file.
import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import { partition } from '../../../support/lists';
import { STATUS_FIELDS, type Constant, type Expression, type RaisedError } from '../../format';
import { declaredName } from '../syntax';
import type { Execution } from './interpreter/execution';
import type { Interpreter } from './interpreter/interpreter';
import { keyOfValue } from './interpreter/keys';
import { ANY_KEY } from './interpreter/literals';
import { readProperty } from './interpreter/properties';
import { toExpression } from './interpreter/symbolic';
import {
  asWritten,
  literal,
  mayBe,
  UNKNOWN,
  type ObjectValue,
  type Possibility,
  type Value,
} from './interpreter/values';
import { jsonOf } from './libraries/response-bodies';

/** An error, with its class still the compiler's. */
export type ErrorReading = RaisedError<ts.ClassLikeDeclaration>;

/** Describes thrown values. Many handlers throw the same one, which is described once. */
export class RaisedErrors {
  private readonly described = new Map<string, ErrorReading[]>();

  constructor(private readonly interpreter: Interpreter) {}

  /** The errors among some thrown values. One whose field has several literal values is one error for each. */
  of(thrown: Value): ErrorReading[] {
    return thrown.flatMap((each) => {
      if (each.kind !== 'object' || each.isHandledError) return [];
      const key = keyOfValue([each]);
      const errors =
        this.described.get(key) ??
        variantsOf(each)
          .map((variant) => this.describe(variant))
          .filter(saysSomething);
      this.described.set(key, errors);
      return errors;
    });
  }

  private describe(object: ObjectValue): ErrorReading {
    const { hierarchy, project } = this.interpreter;
    const own = object.class
      ? hierarchy.ownLineageOf(object.class).map((node) => hierarchy.classNameOf(node))
      : [];
    const { getters, json } = this.computedMembersOf(object);
    const fields: Record<string, Constant> = {};
    const computed: string[] = [];
    const derived: Record<string, Expression> = {};
    for (const [key, value] of [...object.fields, ...getters]) {
      const expression = toExpression(value);
      if (key === ANY_KEY || key === 'stack' || mayBe(value, 'function')) continue;
      if (expression.kind !== 'constant') computed.push(key);
      else if (expression.value !== undefined) fields[key] = expression.value;
      if (mayBe(value, 'symbolic')) derived[key] = expression;
    }
    const hasField = (key: string): boolean => key in fields || computed.includes(key);
    const { constructedAs: node } = object;
    const isOwnClass = node && project.locate(node).owner === 'app';
    return {
      classes: [...own, ...(object.errorClasses ?? [])],
      className: node && node !== object.class ? declaredName(node) : undefined,
      fields,
      computedFields: unlessEmpty(computed),
      derivedFields: unlessEmpty(derived),
      nonEnumerable: unlessEmpty([...(object.nonEnumerable ?? []), ...getters.keys()].filter(hasField)),
      isOpen: object.isOpen || object.spread !== undefined || undefined,
      json: json && toExpression(json),
      type: isOwnClass && STATUS_FIELDS.some(hasField) ? node : undefined,
    };
  }

  /** What an error's getters and its `toJSON` return. */
  private computedMembersOf(object: ObjectValue): { getters: Map<string, Value>; json?: Value } {
    const { interpreter } = this;
    const place = object.class ?? object.fields.get('toJSON')?.find((each) => each.kind === 'function')?.node;
    if (!place) return { getters: new Map() };
    const keys = object.class ? interpreter.hierarchy.gettersOf(object.class) : [];
    const read = (key: string, run: Execution): [string, Value] => {
      const before = run.state;
      const value = readProperty([object], literal(key), place, run);
      run.state = before;
      return [key, value.length > 0 ? value : UNKNOWN];
    };
    return interpreter.run(place, {}, (run) => ({
      getters: new Map(keys.map((key) => read(key, run))),
      json: jsonOf(object, run),
    })).result;
  }
}

/** Of a plain `Error` with only a message nothing is worth saying, as any code can throw one. */
function saysSomething({ classes, fields, computedFields = [] }: ErrorReading): boolean {
  const keys = [...Object.keys(fields), ...computedFields];
  return classes.some((name) => name !== 'Error') || keys.some((key) => key !== 'message' && key !== 'cause');
}

/**
 * One object for each status that an error may have, or for each value of its one varying field. Fields with the same
 * values vary together. Where several vary, the source does not show which values belong together, so they stay computed.
 */
function variantsOf(object: ObjectValue): ObjectValue[] {
  const varying = [...object.fields].filter(
    ([, value]) => asWritten(value).length > 1 && mayBe(value, 'literal'),
  );
  const groups = partition(varying, ([, value]) => keyOfValue(value));
  const isStatus = ([key]: [string, Value]): boolean => STATUS_FIELDS.some((name) => name === key);
  const group = groups.length === 1 ? groups[0] : groups.find((fields) => fields.some(isStatus));
  if (!group) return [object];
  const withValue = (choice: Possibility): ObjectValue => ({
    ...object,
    fields: new Map([...object.fields, ...group.map(([key]): [string, Value] => [key, [choice]])]),
  });
  return asWritten(group[0][1]).map(withValue);
}
