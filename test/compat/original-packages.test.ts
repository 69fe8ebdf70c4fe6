// An app that still imports its decorators from routing-controllers-openapi and class-validator-jsonschema.
import { ApiOperation, ApiResponse, composeDecorators, createApiDocs } from 'apidocket';
import { Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { JSONSchema, validationMetadatasToSchemas } from 'class-validator-jsonschema';
import { Body, Get, HttpCode, JsonController, Post } from 'routing-controllers';
import { OpenAPI, ResponseSchema, routingControllersToSpec } from 'routing-controllers-openapi';
import { build, controllerWith, ref } from '../support/app';
import { expectValidOpenApi } from '../support/openapi';

class Part {
  @IsInt() size: number;
}

@JSONSchema({ description: 'A machine' })
class Machine {
  @IsString() @JSONSchema({ example: 'Lathe' }) name: string;
  @IsOptional() @ValidateNested() @Type(() => Part) @JSONSchema({ type: 'object' }) part: Part;
}

@JsonController('/machines')
@OpenAPI({ security: [{ bearerAuth: [] }] })
class MachineController {
  @Get()
  @ResponseSchema(Machine, { isArray: true })
  @OpenAPI((operation, route) => ({ ...operation, description: route.action.method }))
  async list() {}
  @Get('/one')
  @ResponseSchema(Machine)
  @ResponseSchema(Part, { statusCode: 404, description: 'Only a part' })
  one(): Machine {
    return new Machine();
  }
  @Post() @HttpCode(201) @ResponseSchema(Machine) @ResponseSchema('Part') async add(
    @Body() _machine: Machine,
  ) {}
}

const securitySchemes = { bearerAuth: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } } as const;
const component = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemaOf = (response) => response.content['application/json'].schema;

test("the original packages' decorators are read without changing an import", async () => {
  const { docs, document } = await build(MachineController, {
    base: { components: { securitySchemes } },
    strict: 'all',
  });
  const { paths, components }: any = docs.openapi({ version: '3.0' });
  expect(paths['/machines'].get).toMatchObject({ description: 'list', security: [{ bearerAuth: [] }] });
  expect(
    [
      paths['/machines'].get.responses[200],
      paths['/machines/one'].get.responses[200],
      paths['/machines/one'].get.responses[404],
      paths['/machines'].post.responses[201],
    ].map(schemaOf),
  ).toEqual([
    { type: 'array', items: component('Machine') },
    component('Machine'),
    component('Part'),
    { anyOf: [component('Machine'), component('Part')] },
  ]);
  expect(components.securitySchemes).toEqual(securitySchemes);
  expect(document.definitions.Machine).toMatchObject({
    description: 'A machine',
    properties: { name: { example: 'Lathe' }, part: { allOf: [ref('Part')] } },
  });
});

test.each([undefined, '#/components/schemas/'])(
  "the old call's third argument is taken as it is (prefix %s)",
  async (refPointerPrefix) => {
    const schemas = validationMetadatasToSchemas(refPointerPrefix ? { refPointerPrefix } : {});
    const third: Parameters<typeof routingControllersToSpec>[2] = {
      info: { title: 'Machines', version: '2' },
      servers: [
        {
          url: 'https://{region}.example.com/v1',
          description: 'Live',
          variables: { region: { default: 'eu' } },
        },
      ],
      components: {
        securitySchemes,
        schemas: { ...schemas, Maybe: { nullable: true, anyOf: [component('Part'), { type: 'string' }] } },
      },
      paths: {
        '/machines': { get: { summary: 'From base' } },
        '/health': {
          get: {
            responses: {
              200: { description: 'Up', content: { 'text/plain': { schema: component('Maybe') } } },
            },
          },
        },
      },
    };
    const { docs, document, warnings } = await build(
      MachineController,
      { base: third, strict: 'all' },
      Object.keys(schemas),
    );
    const openapi: any = docs.openapi({ version: '3.0' });
    await expectValidOpenApi(openapi);
    expect([document.host, document.basePath, openapi.servers, openapi.info, warnings]).toEqual([
      'eu.example.com',
      '/v1',
      third.servers,
      third.info,
      [],
    ]);
    expect(Object.keys(openapi.components.schemas).filter((name) => /Machine|Part|Maybe/.test(name))).toEqual(
      ['Machine', 'Maybe', 'Part'],
    );
    expect([openapi.paths['/machines'].get.summary, openapi.paths['/health']]).toEqual([
      'From base',
      third.paths!['/health'],
    ]);
  },
);

test('what cannot be read is a warning that strict: true passes', async () => {
  const broken = OpenAPI(() => {
    throw new Error('no');
  });
  const controller = controllerWith(
    composeDecorators(broken, OpenAPI({ security: [{ nobody: [] }] })),
    ApiResponse({ type: 'string' }),
  );
  expect((await build(controller, { strict: true })).warnings).toMatchObject([
    { code: 'unreadable-decorator', message: expect.stringContaining('threw') },
    { code: 'unreadable-decorator', message: expect.stringContaining("'nobody'") },
  ]);
});

test.each([
  ['another', OpenAPI({ operationId: 'same' })],
  ['ours', ApiOperation({ operationId: 'same' })],
])('an id that repeats %s is a warning that strict: true passes', async (_, Other) => {
  @JsonController()
  class Twins {
    @Get('/a') @OpenAPI({ operationId: 'same' }) a(): string {
      return 'a';
    }
    @Get('/b') @Other b(): string {
      return 'b';
    }
  }
  const { document, warnings } = await build(Twins, { strict: true });
  expect(warnings).toMatchObject([{ code: 'unreadable-decorator', where: 'Twins.b' }]);
  expect(document.paths['/b'].get.operationId).toBe('same_2');
});

test('two ids from ApiOperation still clash beside an original decorator', () => {
  @JsonController()
  @OpenAPI({ description: 'Old' })
  class Clashing {
    @Get('/a') @ApiOperation({ operationId: 'same' }) a(): string {
      return 'a';
    }
    @Get('/b') @ApiOperation({ operationId: 'same' }) b(): string {
      return 'b';
    }
  }
  expect(() => createApiDocs({ routing: { controllers: [Clashing] } })).toThrow("The operationId 'same'");
});
