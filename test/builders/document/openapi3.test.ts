import Ajv from 'ajv';
import {
  ApiModelProperty,
  ApiOperation,
  ApiParam,
  ApiResponse,
  enumOf,
  globalResponses,
  nullable,
  objectOf,
  oneOf,
  type ApiDocsOptions,
} from 'apidocket';
import { validateDocument } from 'apidocket/model';
import { Type } from 'class-transformer';
import { IsIn, IsOptional, IsString, ValidateNested } from 'class-validator';
import express from 'express';
import { middleware } from 'express-openapi-validator';
import {
  Authorized,
  Body,
  BodyParam,
  Get,
  HeaderParam,
  JsonController,
  Post,
  QueryParam,
  UploadedFile,
} from 'routing-controllers';
import supertest from 'supertest';
import { build, controllerWith, ref, serve } from '../../support/app';
import { clone, expectMeaning } from '../../support/validate';
import { expectValidOpenApi } from '../../support/openapi';

const component = (name: string) => ({ $ref: `#/components/schemas/${name}` });

async function buildAllVersions(controller, options?: ApiDocsOptions, kept?: string[]) {
  const built = await build(controller, options, kept);
  const [old, openapi]: any[] = (['3.0', '3.1'] as const).map((version) => built.docs.openapi({ version }));
  for (const each of [old, openapi]) {
    await expectValidOpenApi(each);
    expect(validateDocument(each)).toEqual([]);
  }
  return { ...built, old, openapi };
}

class Problem {
  @ApiModelProperty() reason: string;
}

test('every security scheme is native in 3.x, and approximated in 2.0', async () => {
  const flow = { tokenUrl: 'https://example.com/token', scopes: { read: 'Read' } };
  const securityDefinitions = {
    bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
    oidc: { type: 'openIdConnect', openIdConnectUrl: 'https://example.com/.well-known/openid-configuration' },
    cookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
    oauth: {
      type: 'oauth2',
      flows: { password: flow, clientCredentials: { ...flow, scopes: { write: 'Write' } } },
    },
  } as const;
  const { document, openapi } = await buildAllVersions(
    controllerWith(ApiOperation({ security: [{ oidc: ['read'] }] })),
    {
      securityDefinitions,
      strict: false,
    },
  );
  expect([openapi.components.securitySchemes, openapi.paths['/'].get.security]).toEqual([
    securityDefinitions,
    [{ oidc: ['read'] }],
  ]);
  expect(document.securityDefinitions).toMatchObject({
    bearer: { type: 'apiKey', in: 'header', name: 'Authorization' },
    cookie: { type: 'apiKey', in: 'header', name: 'Cookie' },
    oauth: { flow: 'password', scopes: { read: 'Read', write: 'Write' } },
  });
  expect(document.paths['/'].get.security).toEqual([{ oidc: [] }]);
});

test('servers are kept, and an address that repeats the prefix is a warning', async () => {
  const servers = [
    { url: 'https://example.com/v1/', description: 'Live' },
    { url: 'http://localhost:3000/api' },
  ];
  const routing = { routePrefix: '/api' };
  const { document, openapi, warnings } = await buildAllVersions(controllerWith(), { servers, routing });
  expect([document.host, document.basePath, document.schemes, openapi.servers]).toEqual([
    'example.com',
    '/v1',
    ['https'],
    servers,
  ]);
  expect(warnings).toMatchObject([
    { code: 'doubled-prefix', message: expect.stringContaining('localhost:3000/api') },
  ]);
  const codesWith = async (basePath: string) =>
    (await build(controllerWith(), { base: { basePath }, routing })).codes;
  expect([await codesWith('/api/'), await codesWith('/myapi')]).toEqual([['doubled-prefix'], []]);
});

test('3.x keywords in base.definitions are translated, and its references find classes', async () => {
  const definitions = {
    Either: { nullable: true, anyOf: [component('Problem'), { const: 1 }] },
    Plain: { type: 'object', discriminator: 'a', required: ['a'], properties: { a: { type: 'string' } } },
  };
  const { document, warnings } = await buildAllVersions(
    controllerWith(),
    { base: { definitions } },
    Object.keys(definitions),
  );
  expectMeaning(document, ref('Either'), { takes: [null, 1, { reason: '' }], refuses: [2, { reason: 1 }] });
  expect([document.definitions.Plain, warnings]).toEqual([definitions.Plain, []]);
});

test('named examples and the media type of each status are kept', async () => {
  const { document, openapi } = await buildAllVersions(
    controllerWith(
      ApiResponse({ contentType: 'text/csv' }),
      ApiResponse({
        status: 400,
        type: Problem,
        examples: {
          tooLong: { reason: 'long' },
          missing: { summary: 'No name', value: { reason: 'missing' } },
        },
      }),
      ApiResponse({ status: 409, type: Problem, examples: { 'application/json': { reason: 'taken' } } }),
    ),
    { plugins: [globalResponses({ 500: { type: Problem }, 503: { contentType: 'text/html' } })] },
  );
  const schema = component('Problem');
  expect(Object.values<any>(openapi.paths['/'].get.responses).map(({ content }) => content)).toEqual([
    { 'text/csv': { schema: { type: 'string' } } },
    {
      'application/json': {
        schema,
        examples: {
          tooLong: { value: { reason: 'long' } },
          missing: { summary: 'No name', value: { reason: 'missing' } },
        },
      },
    },
    { 'application/json': { schema, example: { reason: 'taken' } } },
    { 'application/json': { schema } },
    { 'text/html': { schema: { type: 'string' } } },
  ]);
  expect(document.paths['/'].get).toMatchObject({
    produces: ['text/csv', 'application/json', 'text/html'],
    responses: { 400: { examples: { 'application/json': { reason: 'long' } } } },
  });
});

test('a union is a oneOf only where the alternatives exclude each other', async () => {
  const tagged = (tag: string) => objectOf({ kind: { enum: [tag], required: true } });
  const keywordOf = async (type) =>
    Object.keys(
      (await buildAllVersions(controllerWith(ApiResponse({ type })))).openapi.paths['/'].get.responses[200]
        .content['application/json'].schema,
    );
  for (const type of [
    oneOf(Problem, objectOf({ a: 'int' })),
    oneOf('date', 'string'),
    oneOf('int', 'number'),
    oneOf(['int'], ['string']),
  ])
    expect(await keywordOf(type)).toEqual(['anyOf']);
  for (const type of [oneOf(tagged('a'), tagged('b')), nullable(oneOf(Problem, 'string'))])
    expect(await keywordOf(type)).toEqual(['oneOf']);
});

test('a nullable reference in 3.0 passes Ajv and express-openapi-validator', async () => {
  class Address {
    @IsString() city: string;
  }
  class Person {
    @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
    @IsOptional() @IsIn(['a', 1]) mixed?: unknown;
    @ApiModelProperty({ type: Address, nullable: false }) home: Address;
    @ApiModelProperty({ writeOnly: true }) secret: string;
  }
  @JsonController()
  class People {
    @Post('/') add(@Body() _person: Person) {}
  }
  const { old } = await buildAllVersions(People);
  const { home, secret } =
    old.components.schemas.PersonRequest?.properties ?? old.components.schemas.Person.properties;
  expect([Object.keys(home), secret]).toEqual([['$ref'], { type: 'string', writeOnly: true }]);
  const accepts = new Ajv({ strict: false }).compile({
    components: old.components,
    ...old.paths['/'].post.requestBody.content['application/json'].schema,
  });
  const app = express()
    .use(express.json(), middleware({ apiSpec: clone(old) }))
    .post('/', (_, response) => void response.end());
  app.use((error, _request, response, _next) => response.status(error.status ?? 500).end());
  for (const [address, passes] of [
    [null, true],
    [{ city: 'Oslo' }, true],
    [{}, false],
    [1, false],
  ]) {
    expect([accepts({ address }), (await supertest(app).post('/').send({ address })).status]).toEqual([
      passes,
      passes ? 200 : 400,
    ]);
  }
});

test('Authorization, Accept and Content-Type parameters become their 3.x equivalents', async () => {
  @JsonController()
  class Things {
    @Get('/a') a(
      @HeaderParam('authorization', { required: true }) _token: string,
      @HeaderParam('Accept') _type: string,
    ) {}
    @Get('/b') b(@HeaderParam('Authorization') _token: string) {}
  }
  const { document, openapi } = await buildAllVersions(Things);
  const [a, b] = [openapi.paths['/a'].get, openapi.paths['/b'].get];
  expect([a.parameters, a.security, b.security]).toEqual([
    undefined,
    [{ authorization: [] }],
    [{ authorization: [] }, {}],
  ]);
  expect([
    openapi.components.securitySchemes.authorization.name,
    document.paths['/a'].get.parameters.length,
  ]).toEqual(['Authorization', 2]);
  const declared = await buildAllVersions(Things, {
    securityDefinitions: { jwt: { type: 'http', scheme: 'bearer' } },
  });
  expect([
    declared.openapi.paths['/a'].get.security,
    Object.keys(declared.openapi.components.securitySchemes),
  ]).toEqual([[{ jwt: [] }], ['jwt']]);
});

test('a parameter refers to its enum or model, which is removed with a hidden operation', async () => {
  class Filter {
    @IsString() text: string;
  }
  const Colour = enumOf(['red', 'green'], { name: 'Colour' });
  @JsonController()
  class Things {
    @Get('/open') open() {}
    @Post('/') @Authorized() search(
      @QueryParam('colour') @ApiParam({ type: Colour, examples: { warm: 'red' } }) _colour: string,
      @QueryParam('filter') _filter: Filter,
      @BodyParam('meta') _meta: Filter,
      @UploadedFile('file') _file: unknown,
    ) {}
  }
  const { document, openapi } = await buildAllVersions(Things);
  const { parameters, requestBody } = openapi.paths['/'].post;
  expect(parameters).toMatchObject([
    { schema: component('Colour'), examples: { warm: { value: 'red' } } },
    { content: { 'application/json': { schema: component('Filter') } } },
  ]);
  expect(requestBody.content['multipart/form-data']).toMatchObject({
    schema: { properties: { meta: {} } },
    encoding: { meta: { contentType: 'application/json' } },
  });
  expect(JSON.stringify(requestBody)).toContain('schemas/Filter');
  expect(document.paths['/'].post.parameters[0]).toMatchObject({
    type: 'string',
    enum: ['red', 'green'],
    'x-example': 'red',
  });
  const { http } = await serve(Things, {}, { authorize: () => false });
  for (const path of ['/v2/api-docs', '/v3/api-docs'])
    expect((await http.get(path)).text).not.toMatch(/Colour|Filter/);
});
