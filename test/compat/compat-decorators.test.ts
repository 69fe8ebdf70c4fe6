import { ApiImplicitParam, ApiResponse } from 'apidocket';
import { JSONSchema, OpenAPI, ResponseSchema } from 'apidocket/compat';
import { Exclude, Type } from 'class-transformer';
import { IsInt, IsOptional, IsString } from 'class-validator';
import {
  Authorized,
  Body,
  CookieParam,
  Get,
  Head,
  HttpCode,
  JsonController,
  Param,
  Post,
  QueryParam,
  UploadedFiles,
} from 'routing-controllers';
import { bodyOf, build, controllerWith, describeType, ref } from '../support/app';
import { expectMeaning } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

class Cat {
  @IsInt() lives: number;
}
class _Dog {
  @IsString() bark: string;
}
const json = (schema) => ({ content: { 'application/json': { schema } } });

async function operationWith(...decorators: MethodDecorator[]) {
  const built = await build(controllerWith(...decorators));
  return { ...built, operation: built.document.paths['/'].get };
}

test('ResponseSchema takes classes and names, and several for one status', async () => {
  @JsonController()
  @ResponseSchema('_Dog', { statusCode: '500', description: 'Barked' })
  class Pets {
    @Post('/') @HttpCode(201) @ResponseSchema(Cat) @ResponseSchema('_Dog', { isArray: true }) async add() {}
    @Get('/') @ResponseSchema(Cat, { contentType: 'text/csv' }) async list() {}
  }
  const { document, docs } = await build(Pets);
  const { post, get } = document.paths['/'];
  expectMeaning(document, post.responses[201].schema, {
    takes: [{ lives: 9 }, [{ bark: '' }]],
    refuses: [{ bark: '' }],
  });
  expect(post.responses[500]).toEqual({ description: 'Barked', schema: ref('_Dog') });
  expect([get.responses[200].schema, get.produces[0], docs.warnings]).toEqual([ref('Cat'), 'text/csv', []]);
});

test('ResponseSchema promises no body where Express sends none', async () => {
  @JsonController()
  class Pets {
    @Head('/') @ResponseSchema(Cat) async peek() {}
    @Post('/') @HttpCode(204) @ResponseSchema(Cat) async add() {}
  }
  const { document, warnings } = await build(Pets);
  const { head, post } = document.paths['/'];
  expect([head.responses, post.responses]).toEqual([
    { 200: { description: 'OK' } },
    { 204: { description: 'No Content' } },
  ]);
  expect(warnings).toMatchObject([
    { where: 'Pets.add', message: expect.stringMatching(/no body with status 204/) },
  ]);
});

test('OpenAPI merges objects and runs functions: the class, then the method from the top', async () => {
  @JsonController()
  @OpenAPI({ security: [{ key: [] }], summary: 'Class' })
  class Pets {
    @Get('/:id')
    @OpenAPI({
      summary: 'Method',
      parameters: [{ name: 'limit', in: 'query', description: 'At most', schema: { type: 'integer' } }],
      responses: { 404: { description: 'Gone' } },
    })
    @OpenAPI((operation, route) => ({
      ...operation,
      description: `${operation.summary} ${route.action.method} ${operation.parameters?.length}`,
    }))
    find(@Param('id') _id: number, @QueryParam('limit') _limit: number) {}
  }
  const { document, warnings } = await build(Pets, { securityDefinitions: { key: { type: 'basic' } } });
  expect(document.paths['/{id}'].get).toMatchObject({
    description: 'Method find 2',
    security: [{ key: [] }],
    parameters: [
      { name: 'id', type: 'number' },
      { name: 'limit', type: 'integer', description: 'At most' },
    ],
    responses: { 200: {}, 404: { description: 'Gone' } },
  });
  expect(warnings).toEqual([]);
});

test('an empty fragment changes nothing', async () => {
  const define = (decorator) => {
    @JsonController()
    class Pets {
      @Post('/a')
      @decorator
      @Authorized('a')
      @ApiResponse({ type: [Cat], headers: { 'x-n': 'int' }, examples: { 'application/json': [] } })
      a(@Body() _cat: Cat, @QueryParam('ids') _ids: string[], @CookieParam('s') _s: string) {}
      @Post('/b')
      @decorator
      @ApiImplicitParam({ name: 'n', in: 'formData', type: ['int'], example: [1] })
      b(@UploadedFiles('f') _files: unknown[]): Buffer {
        return Buffer.from('');
      }
    }
    return build(Pets);
  };
  const [plain, merged] = [await define(() => {}), await define(OpenAPI({}))];
  expect([merged.document, merged.warnings]).toEqual([plain.document, []]);
});

test('OpenAPI 3 bodies and schemas are translated', async () => {
  const schema = {
    type: 'object',
    properties: {
      cat: { $ref: '#/components/schemas/Cat', nullable: true },
      n: { type: ['integer', 'null'], exclusiveMinimum: 0 },
      kind: { const: 'a' },
      map: { properties: { a: { type: 'string' } }, additionalProperties: true },
    },
  };
  const { document, operation, warnings } = await operationWith(
    OpenAPI({ requestBody: { required: true, ...json(schema) } }),
  );
  expectMeaning(document, bodyOf(operation).schema, {
    takes: [
      { cat: null, n: null },
      { cat: { lives: 1 }, n: 1, kind: 'a' },
    ],
    refuses: [{ cat: {} }, { n: 0 }, { kind: 'b' }, { map: { a: 1 } }],
  });
  expect([operation.consumes, warnings]).toEqual([['application/json'], []]);
});

const URLENCODED = 'application/x-www-form-urlencoded';
const listField = { type: 'object', properties: { n: { type: 'array', items: { type: 'integer' } } } };

test('a form that replaces the generated body keeps its encoding', async () => {
  @JsonController()
  class Forms {
    @Post('/')
    @OpenAPI({
      requestBody: {
        content: { [URLENCODED]: { schema: listField, encoding: { n: { style: 'pipeDelimited' } } } },
      },
    })
    send(@Body() _body: unknown) {}
  }
  const { document } = await build(Forms);
  expect(document.paths['/'].post.parameters).toMatchObject([
    { name: 'n', in: 'formData', collectionFormat: 'pipes' },
  ]);
});

test.each<[object, RegExp]>([
  [{ callback: {} }, /'callback' is not an option. Did you mean 'callbacks'/],
  [{ responses: { bad: { description: '' } } }, /'bad' is not a code/],
  [{ responses: { 400: { $ref: '#/components/responses/Bad' } } }, /names nothing in base/],
  [{ responses: { 400: json({ nott: {} }) } }, /'nott' is not an option/],
  [
    { responses: { 400: json({ $ref: '#/components/schemas/Nobody' }) } },
    /No decorated class is named 'Nobody'/,
  ],
  [{ responses: { 400: json({ type: 'int' }) } }, /'type' must be one of/],
  [{ responses: { 400: json({ type: 'string', pattern: /a/i }) } }, /A pattern has no flags/],
  [{ parameters: [{ name: 'id', in: 'path' }] }, /The path has no parameter 'id'/],
  [{ security: [{ bearer: [] }] }, /'bearer' is not in securityDefinitions/],
  [{ tags: 'one' }, /'tags' must be a list/],
])('what cannot be translated is one warning (%j)', async (fragment, message) => {
  expect((await operationWith(OpenAPI(fragment))).warnings).toMatchObject([
    { where: 'ThingController.show', message: expect.stringMatching(message) },
  ]);
});

test('JSONSchema merges and rewrites, on classes and properties', async () => {
  @JSONSchema({ description: 'A post', example: { title: 'a' } })
  class Post {
    @IsString() @JSONSchema({ description: 'Heading', format: 'title' }) title: string;
    @IsOptional() @IsInt() @JSONSchema((schema) => ({ ...schema, deprecated: true })) legacy: number;
    @JSONSchema((_, { refPointerPrefix }) => ({ type: 'array', items: { $ref: `${refPointerPrefix}Cat` } }))
    cats: unknown[];
  }
  const { document, warnings } = await describeType(Post);
  expect(document.definitions.Post).toEqual({
    type: 'object',
    description: 'A post',
    example: { title: 'a' },
    required: ['title'],
    properties: {
      title: { type: 'string', description: 'Heading', format: 'title' },
      legacy: { type: 'integer', 'x-nullable': true, 'x-deprecated': true },
      cats: { type: 'array', items: ref('Cat') },
    },
  });
  expect(warnings).toEqual([]);
});

test('a model named in a request body is its request form', async () => {
  class Login {
    @IsString() @Exclude({ toPlainOnly: true }) password: string;
  }
  const { document, operation } = await operationWith(
    ResponseSchema(Login),
    OpenAPI({ requestBody: json({ $ref: '#/components/schemas/Login' }) }),
  );
  expectMeaning(document, bodyOf(operation).schema, { takes: [{ password: '' }], refuses: [{}] });
});

const named = { a: { value: 'a', summary: 'Short' }, b: { externalValue: 'b.txt' } };

test.each<object>([
  {
    callbacks: {
      done: {
        '{$request.query.url}': {
          post: { responses: { 200: { description: 'OK', ...json({ $ref: '#/components/schemas/Cat' }) } } },
        },
      },
    },
  },
  {
    responses: {
      '4XX': { description: 'Yours', ...json({ type: 'string' }) },
      '5XX': { description: 'Ours' },
    },
  },
  {
    responses: {
      400: {
        description: 'No',
        links: { again: { operationId: 'ThingController.show' } },
        ...json({ not: { type: 'string' } }),
      },
    },
  },
  {
    responses: {
      400: {
        description: 'No',
        content: {
          'text/plain': { schema: { type: 'string' }, examples: named },
          ...json({ type: 'object' }).content,
        },
      },
    },
  },
  {
    responses: {
      400: json({ oneOf: [{ type: 'object' }, { $ref: '#/components/schemas/Cat' }], examples: [1, 2] }),
    },
  },
  { responses: { 400: json({ anyOf: [{ type: 'string', writeOnly: true }, { type: 'integer' }] }) } },
  {
    parameters: [
      {
        name: 'f',
        in: 'query',
        style: 'deepObject',
        explode: true,
        schema: { $ref: '#/components/schemas/Cat' },
      },
    ],
  },
  { requestBody: { content: { 'text/plain': { example: 'a' }, 'text/csv': { example: 'b' } } } },
  {
    requestBody: {
      content: {
        'multipart/form-data': {
          schema: listField,
          example: { n: [1] },
          encoding: { n: { contentType: 'text/csv' } },
        },
        [URLENCODED]: { schema: listField },
      },
    },
  },
  { servers: [{ url: 'https://example.com/', description: 'Other' }] },
])('what Swagger cannot express reaches OpenAPI 3 as it was written (%j)', async (fragment) => {
  const { docs, warnings } = await operationWith(OpenAPI(fragment));
  expect([docs.openapi().paths['/'].get, warnings]).toMatchObject([fragment, []]);
  for (const version of ['3.0', '3.1'] as const) await expectValidOpenApi(docs.openapi({ version }));
});

test('a type that agrees with a reference keeps the reference', async () => {
  class Owner {
    @Type(() => Cat) @JSONSchema({ type: 'object', description: 'One' }) cat: Cat;
    @IsOptional() @Type(() => Cat) @JSONSchema({ type: 'object' }) maybe: Cat;
    @Type(() => Cat) @JSONSchema({ type: 'array', items: { type: 'object' } }) cats: Cat[];
    @Type(() => Cat) @JSONSchema({ type: 'string' }) id: Cat;
  }
  expect((await describeType(Owner)).document.definitions.Owner.properties).toEqual({
    cat: { description: 'One', allOf: [ref('Cat')] },
    maybe: { 'x-nullable': true, allOf: [ref('Cat')] },
    cats: { type: 'array', items: ref('Cat') },
    id: { type: 'string' },
  });
});
