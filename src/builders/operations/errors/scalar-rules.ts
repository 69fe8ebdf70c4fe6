// The keywords that bound a single value, as far as an error's example needs them.
import type { Schema } from '../../../model/swagger';
import type { Literal } from '../../../source/format';
import { getOwn } from '../../../support/json';
import { isObjectValue, type Evaluated } from './values';

const FORMAT_SAMPLES: Record<string, string> = {
  'date-time': '2030-01-01T12:00:00.000Z',
  date: '2030-01-01',
  uuid: '00000000-0000-4000-8000-000000000000',
  email: 'name@example.com',
  uri: 'https://example.com/',
};

/** A placeholder for a computed text, number or boolean. */
export function sampleScalar(
  type: unknown,
  { format = '', minimum = 0, minLength = 0 }: Readonly<Schema>,
): Literal {
  if (type === 'number' || type === 'integer') return minimum;
  if (type === 'boolean') return false;
  return getOwn(FORMAT_SAMPLES, format) ?? 'string'.padEnd(minLength, '.');
}

/** Whether a value is not of a schema's type, or is outside its bounds. Its parts are not looked at. */
export function breaksBounds(value: Evaluated, schema: Readonly<Schema>): boolean {
  const { type } = schema;
  if (Array.isArray(value))
    return isOtherThan(type, 'array') || isOutside(value.length, schema.minItems, schema.maxItems);
  if (isObjectValue(value))
    return (
      isOtherThan(type, 'object') ||
      isOutside(Object.keys(value).length, schema.minProperties, schema.maxProperties)
    );
  if (typeof value === 'string') return isOtherThan(type, 'string') || breaksTextBounds(value, schema);
  if (typeof value !== 'number') return isOtherThan(type, 'boolean');
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  return (
    !Number.isFinite(value) ||
    (type === 'integer' ? !Number.isInteger(value) : isOtherThan(type, 'number')) ||
    isOutside(value, minimum, maximum) ||
    (exclusiveMinimum === true && value === minimum) ||
    (exclusiveMaximum === true && value === maximum) ||
    (multipleOf !== undefined && !Number.isInteger(value / multipleOf))
  );
}

function isOtherThan(type: unknown, actual: string): boolean {
  return type !== undefined && type !== actual;
}

function isOutside(size: number, least = -Infinity, most = Infinity): boolean {
  return size < least || size > most;
}

function breaksTextBounds(
  text: string,
  { minLength, maxLength, pattern, format }: Readonly<Schema>,
): boolean {
  if (isOutside([...text].length, minLength, maxLength)) return true;
  if (pattern !== undefined && !matches(text, pattern)) return true;
  return format !== undefined && !hasFormat(text, format);
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return false;
  }
}

function hasFormat(text: string, format: string): boolean {
  if (text === getOwn(FORMAT_SAMPLES, format)) return true;
  const { Ajv } = require('ajv') as typeof import('ajv');
  const addFormats = require('ajv-formats') as typeof import('ajv-formats').default;
  const ajv = addFormats(new Ajv({ strict: false, logger: false, validateSchema: false, meta: false }), {
    keywords: false,
  });
  return ajv.validate({ type: 'string', format }, text);
}
