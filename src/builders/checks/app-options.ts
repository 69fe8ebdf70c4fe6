import { isOpenApi3 } from '../../model/from-openapi3/from-openapi3';
import { HOST } from '../../model/from-openapi3/from-servers';
import { FORMAT_VERSION } from '../../source/format';
import { isFiniteNumber, isObject, isPlainObject } from '../../support/json';
import {
  among,
  checkOptions,
  is,
  listOf,
  recordOf,
  required,
  rule,
  shaped,
  type Rules,
} from '../../support/option-rules';
import type { ApiDocsOptions } from '../core/options';
import type { Report } from '../core/report';
import { securityDefinitions } from './scheme-rules';
import { names, security, servers } from './shared-rules';

const classes = listOf('classes', is.function);
const plugins = listOf(
  'plugins, each { name, order?, supports?, apply }',
  rule('', (plugin) => isObject(plugin) && is.text.test(plugin.name) && is.function.test(plugin.apply)),
);
const info = shaped(
  '{ title?, version?, description?, termsOfService?, contact?, license? } with text values',
  {
    title: is.text,
    summary: is.text,
    version: is.text,
    description: is.text,
    termsOfService: is.text,
    contact: shaped('', { name: is.text, url: is.text, email: is.text, 'x-': is.anything }),
    license: shaped('', { name: required(is.text), identifier: is.text, url: is.text, 'x-': is.anything }),
    'x-': is.anything,
  },
);

const BASE: Rules = {
  swagger: among('2.0'),
  info,
  host: rule('a host and port with no scheme or path', (value) => HOST.test(String(value))),
  basePath: rule('a path that starts with a slash', (value) => String(value).startsWith('/')),
  schemes: listOf("'http', 'https', 'ws' or 'wss'", among('http', 'https', 'ws', 'wss')),
  consumes: names,
  produces: names,
  paths: is.object,
  definitions: recordOf('schemas by name', is.object),
  parameters: recordOf('parameters by name', is.object),
  responses: recordOf('responses by name', is.object),
  securityDefinitions,
  security,
  tags: listOf(
    'tags, each { name, description? }',
    rule('', (tag) => isObject(tag) && is.text.test(tag.name)),
  ),
  externalDocs: is.object,
  openapi: rule('a version of OpenAPI 3.0 or 3.1', (openapi) => isOpenApi3({ openapi })),
  servers,
  components: shaped(
    'OpenAPI 3 components: schemas, securitySchemes, responses, parameters and so on, each by name',
    {
      ...Object.fromEntries(
        'schemas responses parameters examples requestBodies headers links callbacks pathItems'
          .split(' ')
          .map((section) => [section, recordOf('', is.object)]),
      ),
      securitySchemes: securityDefinitions,
      'x-': is.anything,
    },
  ),
  webhooks: is.object,
  jsonSchemaDialect: is.text,
  'x-': is.anything,
};

const OPTIONS: Rules = {
  routing: rule('an object or a list of objects', (value) => [value].flat().every(isObject)),
  driver: among('express', 'koa'),
  sourceTypes: rule(
    'the export of the file that `apidocket types` writes',
    (value) =>
      isObject(value) &&
      isFiniteNumber(value.version) &&
      (value.version > FORMAT_VERSION || listOf('', is.text).test(value.entries)),
  ),
  errorBody: is.anything,
  info,
  securityDefinitions,
  servers,
  base: rule('a plain object', isPlainObject),
  dictionary: rule('a class or a list of classes', (value) => classes.test([value].flat())),
  jsonResult: shaped('{ statusFields?, pageFields? }', { statusFields: names, pageFields: names }),
  models: listOf('types', is.anything),
  substitutes: listOf(
    'pairs [class, type]',
    rule('', (pair) => Array.isArray(pair) && pair.length === 2 && is.function.test(pair[0])),
  ),
  shortModelNames: is.flag,
  operationId: rule('a function such as (route) => route.handlerName', is.function.test),
  select: is.function,
  groups: recordOf(
    'groups by name, each { select, info? }',
    shaped('', { select: required(is.function), info }),
  ),
  plugins,
  modelPlugins: plugins,
  documentPlugins: plugins,
  strict: rule("true, false or 'all'", (value) => is.flag.test(value) || value === 'all'),
  onWarning: is.function,
};

/** Reports each invalid option of `createApiDocs`, and returns the valid ones. */
export function checkAppOptions(options: ApiDocsOptions, report: Report): ApiDocsOptions {
  const failAt = (where: string) => (message: string) =>
    report.fail({ code: 'invalid-option', where, message });
  const valid = checkOptions(options, OPTIONS, failAt('createApiDocs')) ?? {};
  return { ...valid, base: checkOptions(valid.base ?? {}, BASE, failAt('base')) };
}
