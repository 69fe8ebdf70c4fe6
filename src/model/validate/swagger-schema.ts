import { valueAt } from '../../support/pointer';
import {
  byField,
  choose,
  definition,
  fieldIs,
  ifReference,
  publishedSchema,
  type JsonSchema,
} from './branches';

const orReference = (name: string): JsonSchema => ifReference(definition('jsonReference'), definition(name));
const nonBody = (name: string): JsonSchema => ({ required: ['name', 'type'], allOf: [definition(name)] });
const TYPE_NAME = { enum: ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'] };

/**
 * The official schema's alternatives, restated as conditions. They accept
 * the same documents, but a problem then gets one error instead of one for every branch.
 */
const BRANCHES: Record<string, JsonSchema> = {
  responseValue: orReference('response'),
  'parametersList/items': orReference('parameter'),
  parameter: byField('in', {
    body: definition('bodyParameter'),
    path: nonBody('pathParameterSubSchema'),
    query: nonBody('queryParameterSubSchema'),
    header: nonBody('headerParameterSubSchema'),
    formData: nonBody('formDataParameterSubSchema'),
  }),
  'response/properties/schema': choose(
    fieldIs('type', ['file']),
    definition('fileSchema'),
    definition('schema'),
  ),
  'schema/properties/additionalProperties': choose({ type: 'boolean' }, {}, definition('schema')),
  'schema/properties/items': choose(
    { type: 'array' },
    { minItems: 1, items: definition('schema') },
    definition('schema'),
  ),
  'schema/properties/type': choose(
    { type: 'array' },
    { minItems: 1, uniqueItems: true, items: TYPE_NAME },
    TYPE_NAME,
  ),
  'securityDefinitions/additionalProperties': byField('type', {
    basic: definition('basicAuthenticationSecurity'),
    apiKey: definition('apiKeySecurity'),
    oauth2: byField('flow', {
      implicit: definition('oauth2ImplicitSecurity'),
      password: definition('oauth2PasswordSecurity'),
      application: definition('oauth2ApplicationSecurity'),
      accessCode: definition('oauth2AccessCodeSecurity'),
    }),
  }),
};

/** The official JSON Schema of Swagger 2.0, with `BRANCHES` in place of its alternatives. */
export function swaggerSchema(): JsonSchema {
  const schema = publishedSchema('v2');
  const ruleAt = (keys: string[]): JsonSchema => valueAt(schema.definitions, keys) as JsonSchema;
  for (const [path, branches] of Object.entries(BRANCHES)) {
    const keys = path.split('/');
    ruleAt(keys.slice(0, -1))[keys.at(-1) ?? ''] = branches;
  }
  // The rule on duplicate parameters covers this, and names the parameter.
  delete ruleAt(['parametersList']).uniqueItems;
  return schema;
}
