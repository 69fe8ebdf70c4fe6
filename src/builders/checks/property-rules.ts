import { isFiniteNumber, isObject } from '../../support/json';
import { among, is, required, rule, shaped, type Rules } from '../../support/option-rules';
import { jsonByName } from './shared-rules';

const bound = rule('a number, or true', (value) => typeof value === 'boolean' || Number.isFinite(value));

/** The rule for `properties`, `headers` and `enum`, whose entries are checked as they are read. */
export const recordOrList = rule('a record or a list', (value) => Array.isArray(value) || isObject(value));

/** The rules for property options. */
export const PROPERTY_RULES: Rules = {
  type: is.anything,
  properties: recordOrList,
  description: is.text,
  required: is.flag,
  example: is.json,
  default: is.json,
  enum: recordOrList,
  format: is.text,
  nullable: is.flag,
  readOnly: is.flag,
  writeOnly: is.flag,
  deprecated: is.flag,
  minimum: is.number,
  maximum: is.number,
  exclusiveMinimum: bound,
  exclusiveMaximum: bound,
  multipleOf: rule('a number above 0', (value) => isFiniteNumber(value) && value > 0),
  minLength: is.count,
  maxLength: is.count,
  pattern: rule('a regular expression', isPattern),
  minItems: is.count,
  maxItems: is.count,
  uniqueItems: is.flag,
  minProperties: is.count,
  maxProperties: is.count,
  xml: shaped('{ name?, namespace?, prefix?, attribute?, wrapped? }', {
    name: is.text,
    namespace: is.text,
    prefix: is.text,
    attribute: is.flag,
    wrapped: is.flag,
    'x-': is.json,
  }),
  'x-': is.json,
};

/** The rules for `ApiParam`. */
export const PARAM_RULES: Rules = {
  ...PROPERTY_RULES,
  examples: jsonByName,
  style: among('deepObject'),
  collectionFormat: among('csv', 'ssv', 'tsv', 'pipes', 'multi'),
};

/** The rules for a parameter that states its own name and location, as in `ApiImplicitParam`. */
export const PLACED_PARAM_RULES: Rules = {
  ...PARAM_RULES,
  name: required(is.name),
  in: required(among('path', 'query', 'header', 'cookie', 'formData', 'body')),
};

/** Whether a value is a RegExp, or a string that compiles to one. */
export function isPattern(value: unknown): boolean {
  try {
    return value instanceof RegExp || (typeof value === 'string' && Boolean(new RegExp(value)));
  } catch {
    return false;
  }
}
