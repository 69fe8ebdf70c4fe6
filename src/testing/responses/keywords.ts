import type Ajv from 'ajv-draft-04';
import type { ValidateFunction } from 'ajv';
import { VALUE_KEYWORDS } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { pickFields } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { show } from '../../support/wording';

/** A keyword that a value fails, and why, as a phrase with no subject. */
export interface KeywordError {
  keyword: string;
  reason: string;
}

const OWN_KEYWORDS = ['type', ...VALUE_KEYWORDS, 'minProperties', 'maxProperties'];

let ajv: Ajv | undefined;
const compiled = new Map<string, ValidateFunction>();

/** Validates a value against a schema's own keywords, but not its children. Throws on a pattern that cannot be compiled. */
export function keywordErrors(
  value: unknown,
  schema: Schema,
  showValue: (value: unknown) => string,
): KeywordError[] {
  const own = pickFields(schema, (key) => OWN_KEYWORDS.includes(key));
  if (value === null && schema['x-nullable']) delete own.type;
  const validate = getOrAdd(compiled, JSON.stringify(own), () =>
    (ajv ??= createAjv(require('ajv-draft-04'))).compile(own),
  );
  if (validate(value)) return [];
  const errors = validate.errors ?? [];
  // When the type is wrong, the other errors only follow from it.
  const wrongType = errors.filter(({ keyword }) => keyword === 'type');
  return (wrongType.length > 0 ? wrongType : errors).map(({ keyword, message = 'is not valid' }) => {
    const expected = keyword === 'enum' ? `must be one of ${show(schema.enum)}, not` : `${message}, but is`;
    return { keyword, reason: `${expected} ${showValue(value)}` };
  });
}

/** An Ajv instance for one JSON Schema dialect, set to be as lenient as the specifications are. */
export function createAjv({ default: Validator }: typeof import('ajv-draft-04')): Ajv {
  const { default: addFormats } = require('ajv-formats') as typeof import('ajv-formats');
  // Swagger's patterns need not be valid in Unicode mode.
  const regExp = (pattern: string, flags: string): RegExp => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  };
  const code = { regExp: Object.assign(regExp, { code: 'regExp' }) };
  return addFormats(
    new Validator({
      allErrors: true,
      strict: false,
      logger: false,
      ownProperties: true,
      multipleOfPrecision: 9,
      code,
    }),
  );
}
