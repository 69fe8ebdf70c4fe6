// Written against the first release: every entry point, option, flag and route. It runs against the built package.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as docket from 'apidocket';
import { JSONSchema, OpenAPI, ResponseSchema, type IRoute, type OperationObject } from 'apidocket/compat';
import * as toolkit from 'apidocket/model';
import { checkResponse, toMatchApiDocs, type ResponseProblem } from 'apidocket/testing';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, ValidateNested } from 'class-validator';
import express, { type Router } from 'express';
import * as rc from 'routing-controllers';
import request from 'supertest';

const { ApiModel, ApiModelProperty, ApiResponse, enumOf, mapOf, objectOf } = docket;

class Keys {
  @docket.ApiSingleParam({ type: 'int' }) static readonly STATUS = 'status';
  @docket.ApiSingleParam({ type: 'int' }) static readonly PAGE = 'page';
  @docket.ApiSingleParam({ description: 'Login' }) static readonly LOGIN = 'login';
}

class Id {}

const Unit: docket.Annotation<string> = docket.createAnnotation<string>('Unit');
const units: docket.ModelBuilderPlugin = {
  name: 'units',
  order: docket.PluginOrder.AFTER_READERS,
  supports: ({ model, usage }) => model.name === 'Pet' && usage.key !== '',
  apply(context: docket.ModelContext) {
    const { schema, findAnnotation, findPropertyAnnotation, findAllAnnotations, schemaFor } = context;
    schema.properties.weight.description = findPropertyAnnotation('weight', Unit);
    schema.properties.code = schemaFor('uuid', 'code');
    schema['x-seen'] = [findAnnotation(ApiModel)?.name, findAllAnnotations(Unit, 'weight').length];
    assert.equal(context.referenceTo('Nothing'), undefined);
    context.renameProperties((key) => (key === 'code' ? 'chip' : key));
  },
};

@ApiModel({
  name: 'Animal',
  description: 'A pet',
  example: { kind: 'cat' },
  required: false,
  discriminator: 'kind',
  subTypes: () => ({ cat: Cat }),
})
class Pet {
  @ApiModelProperty() kind!: string;
  @Unit('grams') @docket.UseModelPlugin(units) weight!: number;
}
class Cat extends Pet {}

@JSONSchema({ description: 'A person' })
class User {
  @ApiModelProperty({ type: Id, required: true, readOnly: true, deprecated: true }) id!: string;
  @IsEmail() @JSONSchema((schema) => ({ ...schema, title: 'Mail' })) email!: string;
  @IsOptional() @ValidateNested() @Type(() => Pet) pet?: Pet;
  @docket.ApiIgnore() secret?: string;
}

const EveryOption = objectOf(
  {
    text: {
      type: 'string',
      description: 'd',
      example: 'a',
      default: 'a',
      format: 'word',
      nullable: true,
      minLength: 1,
      maxLength: 2,
      pattern: /^a/,
      xml: { name: 't' },
      'x-own': 1,
    },
    low: { type: 'double', minimum: 1, exclusiveMinimum: true, exclusiveMaximum: 9, multipleOf: 2 },
    high: { type: 'long', maximum: 3, enum: [1, 2] },
    list: { type: ['date'], minItems: 1, maxItems: 2, uniqueItems: true },
    nested: { properties: { a: Boolean }, minProperties: 1, maxProperties: 1 },
    map: mapOf('int', { name: 'Counts', keys: /^[a-z]+$/, properties: { all: 'int' } }),
    colour: enumOf({ Red: 'red' }, { name: 'Colour', description: 'c' }),
    either: docket.nullable(docket.oneOf('string', 'int')),
    raw: docket.rawSchema({ type: 'string' }),
    some: docket.fieldsOf(User, ['email'], { name: 'Mail' }),
    picked: docket.pick(User, ['email'], { name: 'Picked' }),
    rest: () => docket.partial(docket.omit(User, ['id'])),
  },
  { name: 'EveryOption' },
);

class Wrapper {
  @ApiModelProperty({ type: 'any' }) data: unknown;
}

// This form cannot pass, as an upload's fields are text. The first release took it under strict.
class Upload {
  @IsInt() size!: number;
}

const stamp: docket.OperationBuilderPlugin = {
  name: 'stamp',
  apply(context: docket.OperationContext) {
    const { operation, route, base, schemaFor, contentOf, modelOf, headersFor } = context;
    const user = schemaFor(User, { usage: 'request', name: 'Unused' });
    const [id]: readonly docket.RouteParam[] = route.params;
    context.addParameter({ name: 'trace', in: 'header' });
    context.describeTag({ name: 'Users', description: 'People' });
    operation.responses[409] = {
      description: 'Taken',
      schema: context.addModel('Taken', objectOf({ by: User })),
      headers: headersFor({ 'x-by': 'string' }),
    };
    operation.responses[410] = { description: 'Gone', schema: context.referenceTo('Problem') };
    operation['x-stamp'] = [
      base.info.title,
      `${route.method} ${route.path} ${route.controller.name}.${route.handlerName}`,
      modelOf(user)?.name,
      contentOf(user).description,
      context.findAnnotation(docket.ApiOperation)?.summary,
      context.findControllerAnnotation(docket.Api)?.description,
      context.findParamAnnotation(id, docket.ApiParam)?.description,
      context.findAllAnnotations(ApiResponse, 'method').length,
    ];
  },
};

const shared = {
  tags: ['Users'],
  deprecated: false,
  consumes: ['application/json'],
  produces: ['application/json'],
  security: [{ key: [] }],
  externalDocs: { url: 'https://example.com/' },
  'x-team': 'a',
};

@rc.JsonController('/users')
@docket.Api({ ...shared, description: 'Accounts' })
class UserController {
  @rc.Get('/:id')
  @docket.composeDecorators(
    docket.UsePlugin(stamp),
    docket.ApiOperation({ ...shared, summary: 'Find', description: 'One user', operationId: 'find' }),
  )
  @ApiResponse({
    status: 200,
    description: 'Found',
    type: User,
    headers: { etag: 'string' },
    examples: { 'application/json': { id: 'a' } },
  })
  @docket.ApiImplicitParam({ name: 'session', in: 'cookie' })
  async find(
    @rc.Param('id') @docket.ApiParam({ description: 'Whose' }) id: string,
    @rc.QueryParam('with') @docket.ApiParam({ type: ['string'], collectionFormat: 'csv' }) _with: string,
  ) {
    return { id, email: 'ann@example.com' };
  }

  @rc.Post('/search')
  @docket.ApiJsonObject({
    name: 'search',
    description: 'Whom',
    properties: [Keys.LOGIN],
    result: { kind: 'page', name: 'users', properties: [{ name: Keys.LOGIN, required: true }] },
  })
  async search(@rc.Body() _body: object) {}
}

@rc.JsonController('/admin')
@rc.Authorized('admin')
class AdminController {
  @rc.Get('/fields')
  @docket.ApiResponseFields({
    status: 200,
    description: 'Some',
    name: 'Fields',
    model: Wrapper,
    fields: ['data'],
  })
  @docket.ApiResponseObject({ point: 'data', name: 'Count', properties: { count: 'int' } })
  @docket.ApiResponseArray({ status: 'default', name: 'Faults', items: { properties: { text: 'string' } } })
  async fields() {}

  @rc.Post('/upload')
  @ApiResponse({ type: docket.generic(Wrapper, { data: [User] }, { name: 'Users' }) })
  async upload(@rc.UploadedFile('file') _file: unknown, @rc.Body() _form: Upload) {}

  @rc.Get('/compat')
  @ResponseSchema(User, {
    contentType: 'application/json',
    description: 'All',
    statusCode: 200,
    isArray: true,
  })
  @OpenAPI({ summary: 'Compat' })
  @OpenAPI((operation: OperationObject, route: IRoute) => ({
    ...operation,
    description: route.action.method,
  }))
  async compat() {}

  @rc.Get('/unselected')
  async unselected() {}
}

const routing = {
  routePrefix: '/api',
  controllers: [UserController, AdminController],
  authorizationChecker: (action: rc.Action) => action.request.headers['x-key'] === 'admin',
};
const warnings: docket.Warning[] = [];
const named: docket.DocumentBuilderPlugin = {
  name: 'named',
  apply: ({ document, group }: docket.DocumentContext) => void (document['x-group'] = group ?? 'all'),
};
const options: docket.ApiDocsOptions = {
  routing,
  info: { title: 'Released', version: '1' },
  securityDefinitions: {
    key: { type: 'apiKey', in: 'header', name: 'x-key' },
    basic: { type: 'basic' },
    oauth: {
      type: 'oauth2',
      flow: 'password',
      tokenUrl: 'https://example.com/token',
      scopes: { admin: 'All' },
    },
  },
  base: { host: 'example.com', schemes: ['https'], definitions: { Problem: { type: 'object' } } },
  dictionary: [Keys],
  jsonResult: { statusFields: [Keys.STATUS], pageFields: [Keys.PAGE] },
  models: [EveryOption],
  substitutes: [[Id, 'string']],
  select: (route: docket.Route) => route.handlerName !== 'unselected',
  groups: { admin: { select: (route) => route.roles !== undefined, info: { title: 'Admin' } } },
  plugins: [
    docket.responseEnvelope({ model: Wrapper, point: 'data', except: [UserController, '/health', /^\/x/] }),
    docket.globalResponses({
      500: { description: 'Broken', type: 'object', headers: { 'retry-after': 'int' } },
    }),
    docket.globalResponseHeaders({ 'x-request-id': 'uuid' }),
    docket.globalParameters([{ name: 'accept-language', in: 'header' }]),
  ],
  modelPlugins: [{ name: 'nothing', apply() {} }],
  documentPlugins: [named],
  strict: true,
  onWarning: (warning) => warnings.push(warning),
};
export const docs: docket.ApiDocs = docket.createApiDocs(options);

function useDocuments() {
  const document: docket.SwaggerDocument = docs.swagger();
  const find: docket.Operation | undefined = document.paths['/api/users/{id}'].get;
  assert.deepEqual(find?.['x-stamp'], [
    'Released',
    'get /api/users/{id} UserController.find',
    'User',
    'A person',
    'Find',
    'Accounts',
    'Whose',
    1,
  ]);
  assert.equal(document.paths['/api/admin/compat'].get?.description, 'compat');
  assert.equal(document.paths['/api/admin/unselected'], undefined);
  for (const name of [
    'Animal',
    'Cat',
    'Colour',
    'Counts',
    'Fields',
    'Mail',
    'Picked',
    'search-result',
    'Users',
  ])
    assert.ok(document.definitions?.[name], name);
  assert.equal(document.definitions?.Animal.properties?.chip.format, 'uuid');
  assert.equal(docs.swagger({ group: 'admin' })['x-group'], 'admin');
  const openapi: docket.OpenApiDocument = docs.openapi({ group: 'admin', version: '3.0' });
  assert.deepEqual(
    [openapi.openapi, openapi.info.title, docs.openapi().openapi],
    ['3.0.3', 'Admin', '3.1.0'],
  );
  assert.deepEqual(docs.warnings, warnings);

  const warns: docket.OperationBuilderPlugin = {
    name: 'warns',
    apply: ({ warn }) => warn('Look', 'own-code'),
  };
  assert.throws(
    () => docket.createApiDocs({ ...options, plugins: [warns] }),
    (error) => error instanceof docket.ApiDocsError && error.problems[0].code === 'own-code',
  );
}

function useToolkit() {
  const document = toolkit.parseSwagger(Buffer.from(JSON.stringify(docs.swagger())));
  const faults: toolkit.Fault[] = toolkit.validateSwagger(document);
  const pointers: string[] = [];
  toolkit.visit(document, { operation: (_, place) => void pointers.push(place.pointer) });
  const kept = toolkit.filterOperations(document, (_, { method }) => method === 'post', {
    keepDefinitions: ['Taken'],
  });
  assert.deepEqual([faults, pointers.length, Object.keys(kept.paths).length], [[], 5, 2]);
  assert.ok(kept.definitions?.Taken);
  assert.equal(toolkit.withDefaults(document).basePath, '/');
  assert.equal(toolkit.dereference(document).definitions?.Taken.properties?.by.description, 'A person');
  assert.equal(toolkit.toOpenApi3(document, { version: '3.0' }).servers?.[0].url, 'https://example.com');
  for (const scheme of Object.values(document.securityDefinitions ?? {})) {
    const type: 'basic' | 'apiKey' | 'oauth2' = scheme.type;
    assert.ok(type);
  }
  assert.throws(
    () => toolkit.parseSwagger('openapi: 3.0.3'),
    (error) =>
      error instanceof toolkit.SwaggerParseError &&
      error instanceof toolkit.ApiDocsError &&
      error.line + error.column === 2,
  );
}

async function useRouter() {
  const get = (router: Router, path: string, key = '') =>
    request(express().use(router)).get(path).set('x-key', key);
  const documents = ['/v2/api-docs', '/v2/api-docs.yaml', '/v3/api-docs', '/v3/api-docs.yaml?group=admin'];
  const pages = [
    '/swagger-resources',
    '/swagger-ui',
    '/swagger-ui/',
    '/swagger-ui.html',
    '/swagger-ui/index.html',
  ];
  const files = [
    'swagger-ui.css',
    'swagger-ui-bundle.js',
    'swagger-ui-standalone-preset.js',
    'favicon-32x32.png',
    'oauth2-redirect.html',
    'oauth2-redirect.js',
    'apidocket.js',
  ];
  for (const path of [...documents, ...pages, ...files.map((file) => `/swagger-ui/${file}`)]) {
    assert.equal((await get(docs.router(), path)).status, 200, path);
  }
  assert.equal((await get(docs.router(), '/v2/api-docs?group=none')).status, 404);

  const moved: docket.RouterOptions = {
    swaggerPath: '/two',
    openapiPath: '/three',
    resourcesPath: false,
    uiPath: '/ui',
    openapiVersion: '3.0',
    authorize: true,
  };
  const countPaths = async (router: Router, key: string) =>
    Object.keys((await get(router, '/two', key)).body.paths).length;
  assert.equal((await get(docs.router(moved), '/three')).body.openapi, '3.0.3');
  assert.equal((await get(docs.router(moved), '/ui/')).status, 200);
  assert.equal((await get(docs.router(moved), '/swagger-resources')).status, 404);
  const asked = docs.router({
    ...moved,
    authorize: async (caller, roles) => roles.includes(caller.header('x-key') ?? ''),
  });
  for (const router of [docs.router(moved), asked])
    assert.deepEqual([await countPaths(router, ''), await countPaths(router, 'admin')], [2, 5]);
}

async function useTesting() {
  const response = await request(rc.createExpressServer(routing)).get('/api/users/a');
  const problems: ResponseProblem[] = checkResponse(docs.swagger(), response, { allowExtraFields: false });
  assert.deepEqual([problems, toMatchApiDocs(response, docs).pass], [[], true]);
  assert.equal(
    checkResponse(docs, { ...response, headers: response.headers, status: 418 })[0].code,
    'undocumented-status',
  );
}

function useCommand() {
  const manifest = require.resolve('apidocket/package.json');
  const command = join(dirname(manifest), require(manifest).bin.apidocket);
  const run = (status: number, ...args: string[]) => {
    const result = spawnSync(process.execPath, [command, ...args], { cwd: __dirname, encoding: 'utf8' });
    assert.equal(result.status, status, result.stderr);
    return result.stdout;
  };
  run(0, 'generate', __filename, '--out', 'api.yaml', '--export', 'docs');
  run(0, 'generate', __filename, '-o', 'api.yaml', '--check');
  run(1, 'generate', __filename, '-o', 'api.yaml', '--check', '--group', 'admin');
  assert.match(run(0, 'generate', __filename, '--openapi', '3.0', '--format', 'yaml'), /^openapi: 3.0.3/);
  run(0, 'convert', 'api.yaml', '--openapi', '3.1', '--format', 'json', '-o', 'three.txt');
  assert.equal(JSON.parse(readFileSync(join(__dirname, 'three.txt'), 'utf8')).openapi, '3.1.0');
  writeFileSync(join(__dirname, 'bad.json'), '{ "swagger": "2.0" }');
  run(0, 'validate', 'api.yaml');
  run(1, 'validate', 'api.yaml', 'bad.json');
  run(2, 'validate', 'missing.json');
  for (const flag of ['-h', '--help']) assert.match(run(0, flag), /generate/);
  for (const flag of ['-v', '--version']) assert.match(run(0, flag), /^\d+\.\d+/);
}

if (require.main === module) {
  useDocuments();
  useToolkit();
  useCommand();
  void useRouter()
    .then(useTesting)
    .then(() => console.log('passed'));
}
