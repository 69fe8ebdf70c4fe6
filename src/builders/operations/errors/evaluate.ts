// Evaluates an error handler's conditions, status and body for one error, as JavaScript would.
import { STATUS_CODES } from 'node:http';
import type { Expression, Operator } from '../../../source/format';
import { getOwn, mapValues, setOwn } from '../../../support/json';
import {
  ANY,
  Computed,
  ErrorValue,
  isObjectValue,
  isTruthy,
  oneOf,
  optionsOf,
  type EvaluatedObject,
  type Evaluated,
} from './values';

/** The value of an expression. What depends on anything but the error's literal fields is `Computed`. */
export function evaluate(expression: Expression, error: ErrorValue): Evaluated {
  const valueOf = (part: Expression): Evaluated => evaluate(part, error);
  switch (expression.kind) {
    case 'unknown':
      return ANY;
    case 'constant':
      return expression.value;
    case 'error':
      return error;
    case 'instanceOf':
      return error.isInstanceOf(expression.class) ?? ANY;
    case 'has':
      return applyOperator('!==', error.get(expression.key), undefined);
    case 'partInstanceOf':
      return mapOptions(valueOf(expression.of), (part) => isInstance(part, expression.class));
    case 'startsWith':
    case 'endsWith':
    case 'includes':
    case 'matches':
      return mapOptions(valueOf(expression.of), (subject) =>
        testText(expression.kind, subject, expression.text),
      );
    case 'property': {
      const { of, key } = expression;
      const name = typeof key === 'string' ? key : valueOf(key);
      return mapOptions(valueOf(of), (owner) => mapOptions(name, (each) => propertyOf(owner, each)));
    }
    case 'binary':
      return applyOperator(expression.operator, valueOf(expression.left), valueOf(expression.right));
    case 'conditional': {
      const holds = isTruthy(valueOf(expression.test));
      if (holds === undefined) return oneOf([valueOf(expression.whenTrue), valueOf(expression.whenFalse)]);
      return valueOf(holds ? expression.whenTrue : expression.whenFalse);
    }
    case 'array':
      return expression.parts.map(valueOf);
    case 'oneOf':
      return oneOf(expression.parts.map(valueOf));
    case 'text':
      return concatenate(expression.parts.map(valueOf));
    case 'object':
      return objectOf(expression.members.map(({ key, value }) => [key, valueOf(value)]));
    default:
      return mapOptions(valueOf(expression.of), (operand) => applyFunction(expression.kind, operand));
  }
}

/** What `JSON.stringify` makes of a value: an error becomes the result of its `toJSON`, or its own properties. */
export function serialize(value: Evaluated): Evaluated {
  if (value instanceof ErrorValue) {
    const { json } = value.error;
    return json ? evaluate(json, value) : value.ownProperties();
  }
  if (Array.isArray(value)) return value.map(serialize);
  return isObjectValue(value) ? mapValues(value, serialize) : value;
}

function mapOptions(value: Evaluated, map: (option: Evaluated) => Evaluated): Evaluated {
  return oneOf(optionsOf(value).map(map));
}

function isInstance(value: Evaluated, className: string): Evaluated {
  if (value instanceof ErrorValue) return value.isInstanceOf(className) ?? ANY;
  if (typeof value !== 'object' || value === null) return false;
  if (!(value instanceof Computed)) return ANY;
  if (value.type === 'array') return className === 'Array';
  return value.className === undefined ? ANY : value.className === className;
}

function testText(
  test: 'startsWith' | 'endsWith' | 'includes' | 'matches',
  subject: Evaluated,
  text: string,
): Evaluated {
  if (isNullish(subject)) return false;
  if (typeof subject !== 'string') return ANY;
  if (test !== 'matches') return subject[test](text);
  const end = text.lastIndexOf('/');
  try {
    return new RegExp(text.slice(1, end), text.slice(end + 1)).test(subject);
  } catch {
    // The source may use syntax that this version of Node lacks.
    return ANY;
  }
}

function propertyOf(owner: Evaluated, key: Evaluated): Evaluated {
  // With a computed key, a table gives any one of its values, or none.
  if (key instanceof Computed)
    return isObjectValue(owner) ? oneOf([...Object.values(owner), undefined]) : ANY;
  if (typeof key === 'object' && key !== null) return ANY;
  const name = String(key);
  if (owner instanceof ErrorValue) return owner.get(name);
  if (owner instanceof Computed) {
    const sample = owner.sample && propertyOf(owner.sample, key);
    if (owner.type === 'array' && name === '0')
      return new Computed('truthy', sample, undefined, owner.className);
    return new Computed(owner.type && name === 'length' ? 'number' : undefined, sample);
  }
  if (typeof owner === 'string' || Array.isArray(owner))
    return name === 'length' ? owner.length : owner[Number(name)];
  return isObjectValue(owner) ? getOwn(owner, name) : undefined;
}

function applyFunction(
  name: 'not' | 'typeOf' | 'isArray' | 'number' | 'toJSON' | 'statusText',
  operand: Evaluated,
): Evaluated {
  if (name === 'toJSON') return serialize(operand);
  if (operand instanceof Computed) {
    if (name === 'number') return operand.type === 'number' ? operand : ANY;
    if (name === 'not') return operand.type ? false : ANY;
    if (name === 'statusText' || !operand.type || operand.type === 'truthy') return ANY;
    if (name === 'typeOf') return operand.type === 'array' ? 'object' : operand.type;
    return operand.type === 'array';
  }
  if (name === 'not') return !operand;
  if (name === 'typeOf') return typeof operand;
  if (name === 'isArray') return Array.isArray(operand);
  return name === 'number' ? Number(operand) : STATUS_CODES[Number(operand)];
}

function applyOperator(operator: Operator, left: Evaluated, right: Evaluated): Evaluated {
  if (operator !== '&&' && operator !== '||' && operator !== '??')
    return mapOptions(left, (a) => mapOptions(right, (b) => compare(operator, a, b)));
  return mapOptions(left, (each) => {
    const holds = isTruthy(each);
    if (operator === '??') return holds === undefined ? oneOf([each, right]) : (each ?? right);
    if (holds !== undefined) return holds === (operator === '&&') ? right : each;
    // Whichever way an unknown left side goes, `x && false` is falsy and `x || true` is truthy.
    return operator === '&&' ? oneOf([false, right]) : oneOf([new Computed('truthy'), right]);
  });
}

function compare(
  operator: Exclude<Operator, '&&' | '||' | '??'>,
  left: Evaluated,
  right: Evaluated,
): Evaluated {
  // A computed number is a status or the length of a list that is not empty, so it is at least 1.
  const isEmptinessTest = right === 0 || (right === 1 && (operator === '>=' || operator === '<'));
  if (left instanceof Computed && left.type === 'number' && isEmptinessTest)
    return compare(operator, 1, right);
  if (operator.startsWith('!') || operator.startsWith('=')) {
    const equal = isEqual(left, right, operator.length === 2);
    return equal === undefined ? ANY : equal === operator.startsWith('=');
  }
  if (left instanceof Computed || right instanceof Computed) return ANY;
  const difference = Number(left) - Number(right);
  if (difference === 0) return operator.endsWith('=');
  return operator.startsWith('<') ? difference < 0 : difference > 0;
}

function isEqual(left: Evaluated, right: Evaluated, isLoose: boolean): boolean | undefined {
  if (left instanceof Computed) return left.type && isNullish(right) ? false : undefined;
  if (right instanceof Computed) return isEqual(right, left, isLoose);
  if (!isLoose || left === right) return left === right;
  if (isNullish(left) || isNullish(right)) return isNullish(left) && isNullish(right);
  return typeof left !== typeof right && Number(left) === Number(right);
}

function isNullish(value: Evaluated): boolean {
  return value === undefined || value === null;
}

function concatenate(parts: Evaluated[]): Evaluated {
  const isPrimitive = (part: Evaluated): boolean => typeof part !== 'object' || part === null;
  if (parts.every(isPrimitive)) return parts.map(String).join('');
  const samples = parts.map((part) => (part instanceof Computed ? (part.sample ?? ANY) : part));
  return new Computed('string', samples.every(isPrimitive) ? samples.map(String).join('') : undefined);
}

function objectOf(members: [key: string | undefined, value: Evaluated][]): EvaluatedObject {
  const object: EvaluatedObject = {};
  for (const [key, value] of members) {
    if (key !== undefined) setOwn(object, key, value);
    const spread = value instanceof ErrorValue ? value.ownProperties() : value;
    if (key === undefined && isObjectValue(spread))
      for (const [name, each] of Object.entries(spread)) setOwn(object, name, each);
  }
  return object;
}
