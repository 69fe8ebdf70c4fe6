// Turns the conditions that the interpreter met in an interceptor into the tests of the types file.
import { bareName } from '../../expressions';
import type { Expression, Operator } from '../../format';
import type { ResultKind, ResultTest } from '../../middleware-effects';

/** Stand-ins for what an interceptor can test besides the result, which is the interpreter's `error` expression. */
export const STATUS: Expression = { kind: 'property', of: { kind: 'unknown' }, key: 'status' };
/** The request's path. See `STATUS`. */
export const PATH: Expression = { kind: 'property', of: { kind: 'unknown' }, key: 'path' };

const UNKNOWN: ResultTest = { test: 'unknown' };
const BINARY_CLASS = /^(Buffer|Uint8Array|Stream|Readable|ReadStream|PassThrough)$/;

const KINDS_BY_TYPEOF = new Map<unknown, ResultKind[]>([
  ['undefined', ['undefined']],
  ['string', ['string']],
  ['number', ['number']],
  ['boolean', ['boolean']],
  ['object', ['object', 'array', 'binary', 'null']],
]);

/** Whether an expression is the handler's result itself. */
export function isResult({ kind }: Expression): boolean {
  return kind === 'error';
}

/** The test that holds where an expression is truthy. */
export function testOf(expression: Expression): ResultTest {
  switch (expression.kind) {
    case 'error':
      return { test: 'truthy' };
    case 'not':
      return negated(testOf(expression.of));
    case 'isArray':
      return isResult(expression.of) ? ofKind('array') : UNKNOWN;
    case 'has':
      return propertyTest(expression.key);
    case 'instanceOf':
      return instanceTest(bareName(expression.class).replace(/.*\./, ''));
    case 'startsWith':
      return isSame(expression.of, PATH) ? { test: 'path', text: expression.text, isPrefix: true } : UNKNOWN;
    case 'binary':
      return binaryTest(expression.operator, expression.left, expression.right);
    default:
      return propertyValueTest(expression);
  }
}

/** The test that holds where another does not. */
export function negated(test: ResultTest): ResultTest {
  return test.test === 'not' ? test.of : { test: 'not', of: test };
}

function binaryTest(operator: Operator, left: Expression, right: Expression): ResultTest {
  if (operator === '&&' || operator === '||')
    return { test: operator === '&&' ? 'all' : 'any', of: [testOf(left), testOf(right)] };
  if (isSame(left, STATUS)) return statusTest(operator, right);
  if (!/^[=!]=/.test(operator)) return UNKNOWN;
  const [subject, other] = left.kind === 'constant' ? [right, left] : [left, right];
  const equality = equalityTest(subject, other, operator.length === 2);
  return operator.startsWith('!') ? negated(equality) : equality;
}

function equalityTest(subject: Expression, other: Expression, isLoose: boolean): ResultTest {
  // `result === action.response` holds only where the handler has responded by itself, and so has no result.
  if ([subject, other].some(isResult) && [subject, other].some(({ kind }) => kind === 'object'))
    return ofKind();
  if (other.kind !== 'constant') return UNKNOWN;
  const { value } = other;
  if (isSame(subject, PATH) && typeof value === 'string')
    return { test: 'path', text: value, isPrefix: false };
  if (subject.kind === 'typeOf') return typeTest(subject.of, value);
  const key = keyOf(subject);
  if (key !== undefined)
    return value === undefined
      ? negated(propertyTest(key))
      : value === null
        ? UNKNOWN
        : propertyValueTest(subject);
  if (!isResult(subject) || (value !== undefined && value !== null)) return UNKNOWN;
  return isLoose ? ofKind('undefined', 'null') : ofKind(value === null ? 'null' : 'undefined');
}

function typeTest(subject: Expression, type: unknown): ResultTest {
  if (isResult(subject)) return ofKind(...(KINDS_BY_TYPEOF.get(type) ?? []));
  const key = keyOf(subject);
  return key !== undefined && type === 'undefined' ? negated(propertyTest(key)) : propertyValueTest(subject);
}

function statusTest(operator: Operator, bound: Expression): ResultTest {
  if (bound.kind !== 'constant' || typeof bound.value !== 'number') return UNKNOWN;
  const { value } = bound;
  const between = (min: number, max: number): ResultTest => ({ test: 'status', min, max });
  if (operator.startsWith('<')) return between(100, operator === '<' ? value - 1 : value);
  if (operator.startsWith('>')) return between(operator === '>' ? value + 1 : value, 599);
  if (operator === '??') return UNKNOWN;
  return operator.startsWith('!') ? negated(between(value, value)) : between(value, value);
}

/** A test of a property's value fails where the result lacks the property. Where it has it, the outcome is not known. */
function propertyValueTest(subject: Expression): ResultTest {
  const key = keyOf(subject);
  if (key === undefined) return UNKNOWN;
  return key === 'pipe' ? propertyTest(key) : { test: 'all', of: [propertyTest(key), UNKNOWN] };
}

function propertyTest(key: string): ResultTest {
  return key === 'pipe' ? ofKind('binary') : { test: 'property', key };
}

function instanceTest(className: string): ResultTest {
  if (BINARY_CLASS.test(className)) return ofKind('binary');
  if (className === 'Object') return ofKind('object', 'array', 'binary');
  return className === 'Array' ? ofKind('array') : { test: 'instance', className };
}

function ofKind(...among: ResultKind[]): ResultTest {
  return { test: 'kind', among };
}

/** The `key` of `result.key`. */
function keyOf(expression: Expression): string | undefined {
  if (expression.kind !== 'property' || !isResult(expression.of)) return undefined;
  return typeof expression.key === 'string' ? expression.key : undefined;
}

function isSame(a: Expression, b: Expression): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
