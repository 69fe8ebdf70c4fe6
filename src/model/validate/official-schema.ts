import type { ErrorObject, ValidateFunction } from 'ajv';
import { copyJson } from '../../support/json';
import { toPointer, valueAt } from '../../support/pointer';
import { show, suggest } from '../../support/wording';
import type { Fault } from './fault';

type Rule = Record<string, unknown>;

const rule = (name: string): Rule => ({ $ref: `#/definitions/${name}` });
const choose = (test: Rule, then: Rule, otherwise: Rule): Rule => ({ if: test, then, else: otherwise });
const fieldIs = (field: string, values: string[]): Rule => ({
  required: [field],
  properties: { [field]: { enum: values } },
});
const byField = (field: string, cases: Record<string, Rule>): Rule =>
  Object.entries(cases).reduce<Rule>(
    (otherwise, [value, then]) => choose({ type: 'object', ...fieldIs(field, [value]) }, then, otherwise),
    { type: 'object', ...fieldIs(field, Object.keys(cases)) },
  );
const orReference = (name: string): Rule =>
  choose({ type: 'object', required: ['$ref'] }, rule('jsonReference'), rule(name));
const nonBody = (name: string): Rule => ({ required: ['name', 'type'], allOf: [rule(name)] });
const TYPE_NAME = { enum: ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'] };

/**
 * The official schema's alternatives, restated so that the value picks its branch. They accept
 * the same documents, but a fault then gets one error instead of one for every branch.
 */
const BRANCHES: Record<string, Rule> = {
  responseValue: orReference('response'),
  'parametersList/items': orReference('parameter'),
  parameter: byField('in', {
    body: rule('bodyParameter'),
    path: nonBody('pathParameterSubSchema'),
    query: nonBody('queryParameterSubSchema'),
    header: nonBody('headerParameterSubSchema'),
    formData: nonBody('formDataParameterSubSchema'),
  }),
  'response/properties/schema': choose(fieldIs('type', ['file']), rule('fileSchema'), rule('schema')),
  'schema/properties/additionalProperties': choose({ type: 'boolean' }, {}, rule('schema')),
  'schema/properties/items': choose(
    { type: 'array' },
    { minItems: 1, items: rule('schema') },
    rule('schema'),
  ),
  'schema/properties/type': choose(
    { type: 'array' },
    { minItems: 1, uniqueItems: true, items: TYPE_NAME },
    TYPE_NAME,
  ),
  'securityDefinitions/additionalProperties': byField('type', {
    basic: rule('basicAuthenticationSecurity'),
    apiKey: rule('apiKeySecurity'),
    oauth2: byField('flow', {
      implicit: rule('oauth2ImplicitSecurity'),
      password: rule('oauth2PasswordSecurity'),
      application: rule('oauth2ApplicationSecurity'),
      accessCode: rule('oauth2AccessCodeSecurity'),
    }),
  }),
};

let validate: ValidateFunction | undefined;

/** What the official JSON Schema of Swagger 2.0 finds wrong. */
export function schemaFaults(document: unknown): Fault[] {
  validate ??= compile();
  if (validate(document)) return [];
  const errors = (validate.errors ?? []).filter((error) => error.keyword !== 'if');
  // A wrong value can break two keywords, such as its type and its enum; the last says most.
  const byCause = new Map(
    errors.map((error) => {
      const fault = explain(error);
      return [`${fault.pointer} ${String(error.params.missingProperty)}`, fault];
    }),
  );
  return [...byCause.values()];
}

function compile(): ValidateFunction {
  const { default: Ajv } = require('ajv-draft-04') as typeof import('ajv-draft-04');
  const { default: addFormats } = require('ajv-formats') as typeof import('ajv-formats');
  const schema = copyJson(require('@apidevtools/openapi-schemas/schemas/v2.0/schema.json') as Rule);
  const ruleAt = (keys: string[]): Rule => valueAt(schema.definitions, keys) as Rule;
  for (const [path, branches] of Object.entries(BRANCHES)) {
    const keys = path.split('/');
    ruleAt(keys.slice(0, -1))[keys.at(-1) as string] = branches;
  }
  // The rule on duplicate parameters covers this, and names the parameter.
  delete ruleAt(['parametersList']).uniqueItems;
  return addFormats(new Ajv({ allErrors: true, strict: false, verbose: true })).compile(schema);
}

function explain({ keyword, params, instancePath, data, message, parentSchema }: ErrorObject): Fault {
  const fault = (text: string, pointer = instancePath): Fault => ({ pointer, message: text });
  switch (keyword) {
    case 'required':
      return fault(`The required field '${String(params.missingProperty)}' is missing.`);
    case 'additionalProperties': {
      const key = String(params.additionalProperty);
      const pointer = instancePath + toPointer([key]);
      if (instancePath === '/paths') return fault(`The path '${key}' must start with a slash.`, pointer);
      if (!parentSchema?.properties) return fault(`'${key}' must be a status code or 'default'.`, pointer);
      const known = Object.keys(parentSchema.properties as Rule);
      return fault(`The field '${key}' is not allowed here. ${suggest(key, known)}`, pointer);
    }
    case 'enum': {
      const allowed = (params.allowedValues as unknown[]).map(show).join(', ');
      return fault(`${show(data)} is not allowed here. Use one of: ${allowed}.`);
    }
    case 'not':
    case 'minProperties':
      return fault('An operation needs at least one response.');
    default:
      return fault(`${show(data)} ${message ?? 'is not valid'}.`);
  }
}
