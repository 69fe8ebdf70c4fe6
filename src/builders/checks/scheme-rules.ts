import {
  among,
  is,
  recordOf,
  required,
  rule,
  shaped,
  type Rule,
  type Rules,
} from '../../support/option-rules';

const SCHEME: Rules = { type: is.text, description: is.text, 'x-': is.anything };
const oauth2 = (flows: string[], urls: string[]): Rules => ({
  ...SCHEME,
  type: required(among('oauth2')),
  flow: required(among(...flows)),
  scopes: recordOf('', is.text),
  ...Object.fromEntries(urls.map((url) => [url, required(is.name)])),
});
const flow = (...urls: string[]): Rule =>
  shaped('', {
    scopes: required(recordOf('', is.text)),
    refreshUrl: is.name,
    'x-': is.anything,
    ...Object.fromEntries(urls.map((url) => [url, required(is.name)])),
  });
const SCHEMES = [
  { ...SCHEME, type: required(among('basic')) },
  {
    ...SCHEME,
    type: required(among('apiKey')),
    name: required(is.name),
    in: required(among('header', 'query', 'cookie')),
  },
  oauth2(['implicit'], ['authorizationUrl']),
  oauth2(['password', 'application'], ['tokenUrl']),
  oauth2(['accessCode'], ['authorizationUrl', 'tokenUrl']),
  { ...SCHEME, type: required(among('http')), scheme: required(is.name), bearerFormat: is.text },
  { ...SCHEME, type: required(among('openIdConnect')), openIdConnectUrl: required(is.name) },
  { ...SCHEME, type: required(among('mutualTLS')) },
  {
    ...SCHEME,
    type: required(among('oauth2')),
    flows: required(
      shaped('', {
        implicit: flow('authorizationUrl'),
        password: flow('tokenUrl'),
        clientCredentials: flow('tokenUrl'),
        authorizationCode: flow('authorizationUrl', 'tokenUrl'),
      }),
    ),
  },
].map((rules) => shaped('', rules));
/** The rule for security schemes, in Swagger 2.0's form or in OpenAPI 3's. */
export const securityDefinitions = recordOf(
  "Swagger 2.0 or OpenAPI 3 schemes by name, such as { bearer: { type: 'http', scheme: 'bearer' } }",
  rule('', (scheme) => SCHEMES.some((kind) => kind.test(scheme))),
);
