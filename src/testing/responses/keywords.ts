import type Ajv from 'ajv-draft-04';
import type { ValidateFunction } from 'ajv';
import { VALUE_KEYWORDS } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { pickFields } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { show } from '../../support/wording';

const OWN_KEYWORDS = ['type', ...VALUE_KEYWORDS, 'minProperties', 'maxProperties'];

let ajv: Ajv | undefined;
const compiled = new Map<string, ValidateFunction>();

/** What Ajv finds wrong with a value under a schema's own keywords, leaving its children aside. Throws on a pattern that it cannot read. */
export function keywordProblems(value: unknown, schema: Schema): string[] {
  const own = pickFields(schema, (key) => OWN_KEYWORDS.includes(key));
  if (value === null && schema['x-nullable']) delete own.type;
  const validate = getOrAdd(compiled, JSON.stringify(own), () =>
    (ajv ??= createAjv(require('ajv-draft-04'))).compile(own),
  );
  if (validate(value)) return [];
  const errors = validate.errors ?? [];
  // Of a value of the wrong type, nothing else is worth saying.
  const wrongType = errors.filter(({ keyword }) => keyword === 'type');
  return (wrongType.length > 0 ? wrongType : errors).map(({ keyword, message = 'is not valid' }) => {
    if (keyword === 'enum') return `must be one of ${show(schema.enum)}, not ${show(value)}`;
    return `${message}, but is ${show(value)}`;
  });
}

/** An Ajv of one dialect that is as lenient as the specifications are. */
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
