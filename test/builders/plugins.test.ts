import {
  ApiModel,
  ApiModelProperty,
  ApiOperation,
  ApiResponse,
  ApiResponseFields,
  ApiResponseObject,
  composeDecorators,
  createAnnotation,
  createApiDocs,
  globalParameters,
  globalResponseHeaders,
  globalResponses,
  mapOf,
  objectOf,
  PluginOrder,
  responseEnvelope,
  UsePlugin,
  type OperationBuilderPlugin,
} from 'apidocket';
import {
  Authorized,
  Get,
  HeaderParam,
  JsonController,
  OnUndefined,
  QueryParam,
  Redirect,
} from 'routing-controllers';
import { build, controllerWith, describeType, errorOf, problemsOf, ref, serve } from '../support/app';
import { expectValid, operationsOf, routesOf } from '../support/judge';

class User {
  @ApiModelProperty() name: string;
}
const plugin = (apply: OperationBuilderPlugin['apply'], rest = {}): OperationBuilderPlugin => ({
  name: 'mine',
  apply,
  ...rest,
});

describe('operation plugins', () => {
  test("see the route and users' annotations on methods, controllers and parameters", async () => {
    const Mark = createAnnotation<{ code?: string }>('Mark');
    const Guarded = (code: string) =>
      composeDecorators(Mark({ code }), Authorized(code), ApiOperation({ summary: code }));
    @JsonController('/u')
    @Mark({ code: 'class' })
    class Users {
      @Get('/:id') @Guarded('top') @Mark() find(@QueryParam('q') @Mark({ code: 'param' }) _q: string): User {
        return new User();
      }
      @Get() list() {}
    }
    const seen: unknown[] = [];
    const reader = plugin(
      ({ route, findAllAnnotations, findControllerAnnotation, findParamAnnotation, findAnnotation }) => {
        seen.push(
          route,
          findAllAnnotations(Mark),
          findControllerAnnotation(Mark),
          findParamAnnotation(route.params[0], Mark),
        );
        seen.push(findAnnotation(ApiOperation)?.summary, findAnnotation(ApiResponseFields)?.fields);
      },
      { supports: ({ findAnnotation }) => findAnnotation(Mark) !== undefined },
    );
    await build(Users, { plugins: [reader] });
    expect(seen).toMatchObject([
      {
        method: 'get',
        path: '/u/{id}',
        controller: Users,
        handlerName: 'find',
        handler: Users.prototype.find,
        roles: ['top'],
        returnType: User,
      },
      [{ code: 'top' }, {}, { code: 'class' }],
      { code: 'class' },
      { code: 'param' },
      'top',
      undefined,
    ]);
  });

  test('run by order, then in list order, and a decorator can bring one', async () => {
    const log: string[] = [];
    const step = (name, order?) =>
      plugin(({ operation }) => void log.push(`${name}:${operation.summary}`), { order });
    await build(controllerWith(UsePlugin(step('own'))), {
      plugins: [
        step('last', PluginOrder.LAST),
        step('a'),
        step('b'),
        step('first', PluginOrder.BEFORE_READERS),
      ],
    });
    expect(log).toEqual(['first:undefined', 'a:Show', 'b:Show', 'own:Show', 'last:Show']);
  });

  test('can add models, parameters, tags, roles and warnings', async () => {
    const roles = plugin(({ operation }) => void (operation['x-roles'] = ['ops']), {
      order: PluginOrder.BEFORE_READERS,
    });
    const adder = plugin(({ operation, addModel, addParameter, describeTag, schemaFor, warn }) => {
      addModel('Unused', objectOf({}));
      operation.responses[400] = { description: 'Bad', schema: addModel('Fault', objectOf({ by: User })) };
      operation.responses[410] = { description: 'Gone', schema: { ...schemaFor(User), description: 'Who' } };
      operation.responses[422] = { description: 'By name', schema: ref('Fault') };
      addParameter({ name: 'trace', in: 'query', type: 'boolean' });
      describeTag({ name: 'Thing', description: 'Things' });
      warn('Mind the gap');
    });
    const { document, warnings } = await build(controllerWith(), { plugins: [adder, roles] });
    expect(Object.keys(document.definitions)).toEqual(['Fault', 'User']);
    expect(document.paths['/'].get).toMatchObject({
      parameters: [{ name: 'trace' }],
      responses: { 403: {}, 410: { schema: { allOf: [ref('User')] } } },
    });
    expect(document.tags).toEqual([{ name: 'Thing', description: 'Things' }]);
    expect(warnings).toEqual([{ code: 'plugin', where: 'ThingController.show', message: 'Mind the gap' }]);
  });

  test('that throw are named with their route, and keep their error', () => {
    const cause = new TypeError('boom');
    const error = errorOf(controllerWith(), {
      plugins: [
        plugin(() => {
          throw cause;
        }),
      ],
    });
    expect(error.problems).toEqual([
      {
        code: 'plugin-failed',
        where: 'ThingController.show',
        message: "The plugin 'mine' threw on GET /: boom",
        cause,
      },
    ]);
    expect(error.cause).toBe(cause);
  });

  test.each([
    ['apply', plugin(async () => {})],
    ['supports', plugin(() => {}, { supports: async () => false })],
    ["another library's promise", plugin(() => ({ then() {} }))],
  ])('that would have the build wait are refused: %s', (_, waiting) => {
    expect(problemsOf(controllerWith(), { plugins: [waiting] })).toEqual([
      expect.stringContaining('returned a promise'),
    ]);
  });

  test('that break the document are caught by strict', () => {
    const careless = plugin(
      ({ operation }) =>
        void (operation.parameters = [{ name: 'id', in: 'path', type: 'string', required: true }]),
    );
    expect(
      problemsOf(controllerWith(ApiResponse({ type: User })), { plugins: [careless], strict: true }),
    ).toEqual(["/paths/~1/get: The path parameter 'id' is not in the path template."]);
  });
});

test('model plugins see annotations and the finished schema', async () => {
  const Unit = createAnnotation<string>('Unit');
  @Unit('class')
  class Box {
    @Unit('kg') weight: number;
  }
  const { document } = await describeType(Box, {
    modelPlugins: [
      {
        name: 'units',
        apply({ model, schema, findAnnotation, findPropertyAnnotation, schemaFor }) {
          schema.properties.weight['x-unit'] = findPropertyAnnotation('weight', Unit);
          schema.properties.labels = schemaFor(mapOf('string'));
          schema.description = `${model.name} ${findAnnotation(Unit)}`;
        },
      },
    ],
  });
  expect(document.definitions.Box).toEqual({
    type: 'object',
    description: 'Box class',
    properties: {
      weight: { type: 'number', 'x-unit': 'kg' },
      labels: { type: 'object', additionalProperties: { type: 'string' } },
    },
  });
});

describe('shipped plugins', () => {
  class Envelope {
    @ApiModelProperty() code: number;
    @ApiModelProperty() data: unknown;
  }
  class PagedEnvelope extends Envelope {}
  @JsonController()
  class Things {
    @Get('/model') @Authorized('a') model(@HeaderParam('X-Tenant') _tenant: number): User {
      return new User();
    }
    @Get('/inline')
    @ApiResponseObject({ properties: { n: 'int' } })
    @ApiResponse({ status: 500, description: 'Mine', headers: { 'X-Request-Id': 'int' } })
    inline() {}
    @Get('/unknown') unknown() {}
    @Get('/wrapped') wrapped(): PagedEnvelope {
      return new PagedEnvelope();
    }
    @Get('/pointed') @ApiResponseObject({ point: 'data', properties: {} }) pointed(): Envelope {
      return new Envelope();
    }
    @Get('/file') file(): Buffer {
      return Buffer.from('');
    }
    @Get('/away') @Redirect('/') away() {}
    @Get('/empty') @OnUndefined(204) empty() {}
    @Get('/health') health(): string {
      return 'ok';
    }
    @Get('/ping') ping(): string {
      return 'ok';
    }
  }
  const shared = Object.freeze({ description: 'Teapot' });
  const plugins = [
    globalResponseHeaders({ 'x-request-id': 'uuid' }),
    responseEnvelope({
      model: Envelope,
      point: 'data',
      except: ['/health', (route) => route.handlerName === 'ping'],
    }),
    globalResponses({
      500: { description: 'Broken', type: objectOf({ why: 'string' }) },
      403: { type: User },
    }),
    globalParameters([{ name: 'x-tenant', in: 'header', required: true }]),
    plugin(({ operation }) => void (operation.responses[418] = shared), { order: 1e6 }),
  ];

  test('the envelope wraps successful JSON bodies and nothing else', async () => {
    const { document } = await build(Things, { plugins });
    const bodies = operationsOf(document).map(
      ({ responses }) => responses[200]?.schema.$ref?.split('/')[2] ?? responses[200]?.schema.type,
    );
    expect(bodies).toEqual([
      'EnvelopeOfUser',
      'EnvelopeOfThingsInlineResponse',
      'EnvelopeOfAny',
      'PagedEnvelope',
      'ThingsPointedResponse',
      'file',
      undefined,
      undefined,
      'string',
      'string',
    ]);
    expect(document.definitions.EnvelopeOfUser.properties).toEqual({
      code: { type: 'number' },
      data: ref('User'),
    });
  });

  test('globals reach every operation and response, and what a route says wins', async () => {
    const { document } = await build(Things, { plugins });
    const [model, inline, unknown] = operationsOf(document);
    expect(
      [model, unknown].map(({ parameters }) => parameters.map(({ type, required }) => [type, required])),
    ).toEqual([[['number', false]], [['string', true]]]);
    expect(model.responses[403].schema).toEqual(ref('User'));
    expect(unknown.responses[500]).toMatchObject({ description: 'Broken', schema: ref('Global500Response') });
    expect(inline.responses[500]).toEqual({
      description: 'Mine',
      headers: { 'X-Request-Id': { type: 'integer', format: 'int32' } },
    });
    const headers = operationsOf(document).flatMap(({ responses }) =>
      Object.values<any>(responses).map((each) => Object.keys(each.headers).join().toLowerCase()),
    );
    expect(headers.filter((names) => !names.includes('x-request-id'))).toEqual([]);
  });

  test('their order in the list does not matter', async () => {
    const [forward, backward] = [
      await build(Things, { plugins }),
      await build(Things, { plugins: plugins.toReversed() }),
    ];
    expect(JSON.stringify(backward.document)).toBe(JSON.stringify(forward.document));
  });

  test('their mistakes are problems of the build', () => {
    const wrong = [
      responseEnvelope({ model: Envelope, point: 'dta' as any }),
      globalParameters([{ name: 'a', in: 'head' as any }]),
    ];
    expect(problemsOf(controllerWith(), { plugins: wrong })).toEqual([
      expect.stringMatching(/^ThingController\.show: globalParameters\(\): 'in' must be one of/),
      expect.stringMatching(/Did you mean 'data'\?/),
    ]);
  });
});

describe('the whole document', () => {
  class Secret {
    @ApiModelProperty() key: string;
  }
  @JsonController()
  class Things {
    @Get('/users/:id') user(): User {
      return new User();
    }
    @Get('/admin') @ApiOperation({ tags: ['Admin'] }) admin(): Secret {
      return new Secret();
    }
  }
  const byHand = (schema?) => ({ responses: { 200: { description: 'By hand', schema } } });
  const isAdmin = (route) => route.path === '/admin';

  test('base is merged, and may refer to generated definitions', async () => {
    const base = Object.freeze({
      host: 'api.example.com',
      paths: { '/me': { get: byHand(ref('User')) }, '/admin': { put: byHand() } },
    });
    const { document } = await build(Things, { base });
    expect(routesOf(document)).toEqual(['get /me', 'put /admin', 'get /admin', 'get /users/{id}']);
    expect([document.host, Object.keys(base.paths['/admin'])]).toEqual(['api.example.com', ['put']]);
  });

  test('base may not collide', () => {
    const base = {
      paths: { '/admin': { get: byHand() }, '/users/{name}': { put: byHand() } },
      definitions: { User: {} },
    };
    expect(problemsOf(Things, { base })).toEqual([
      expect.stringMatching(/base\.definitions has 'User', which is also generated/),
      expect.stringMatching(/'\/users\/\{name\}', which collides with GET \/users\/\{id\} of Things\.user/),
      expect.stringMatching(/'\/admin', which collides with GET \/admin/),
    ]);
  });

  test('select and groups keep only what their routes use', async () => {
    const { document } = await build(Things, { select: (route) => !isAdmin(route) });
    expect(JSON.stringify(document)).not.toMatch(/admin|secret/i);
    const { docs } = await build(Things, {
      info: { version: '2' },
      groups: { staff: { select: isAdmin, info: { title: 'Staff' } } },
    });
    const staff = docs.swagger({ group: 'staff' });
    await expectValid(staff);
    expect([staff.info, routesOf(staff), staff.tags]).toEqual([
      { title: 'Staff', version: '2' },
      ['get /admin'],
      [{ name: 'Admin' }],
    ]);
    expect(() => docs.openapi({ group: 'staf' })).toThrow("Did you mean 'staff'?");
  });

  test('document plugins run on the whole and on each group, and leave no unused definition', async () => {
    const trim = {
      name: 'trim',
      apply({ document, group }) {
        document['x-group'] = group ?? 'all';
        delete document.paths['/admin'];
      },
    };
    const { document, docs } = await build(Things, {
      documentPlugins: [trim],
      groups: { g: { select: () => true } },
    });
    expect([
      document['x-group'],
      docs.swagger({ group: 'g' })['x-group'],
      Object.keys(document.definitions),
    ]).toEqual(['all', 'g', ['User']]);
  });

  test('what a caller does to a document changes nothing', async () => {
    const { docs, document, http } = await serve(Things);
    const original = JSON.stringify(document);
    document.paths = {};
    docs.swagger().info.title = 'Changed';
    expect([JSON.stringify(docs.swagger()), (await http.get('/v2/api-docs')).text]).toEqual([
      original,
      original,
    ]);
  });

  test('warnings print as a few lines however many there are, or go to onWarning, or throw', () => {
    const noisy = plugin(({ warn }) => {
      for (let n = 0; n < 200; n++) warn(`Number ${n}`, `kind-${n % 20}`);
    });
    const options = { routing: { controllers: [controllerWith()] }, plugins: [noisy] };
    const printed = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const onWarning = jest.fn();
    const { warnings } = createApiDocs(options);
    createApiDocs({ ...options, onWarning });
    expect(printed).toHaveBeenCalledTimes(1);
    expect(printed.mock.calls[0][0].split('\n')).toHaveLength(6);
    expect(printed.mock.calls[0][0]).toContain('1 operation has an unknown response body');
    expect(onWarning.mock.calls.flat()).toEqual(warnings);
    expect(errorOf(options.routing.controllers, { ...options, strict: true }).problems).toEqual(warnings);
    printed.mockRestore();
  });

  test.each([
    [
      { securityDefinitions: { jwt: { type: 'http', scheme: 'bearer' } } },
      /a bearer token is \{ type: 'apiKey'/,
    ],
    [{ info: { version: 1 } }, /'info' must be/],
    [{ base: { host: 'https://example.com' } }, /^base: 'host' must be/],
    [{ plugins: [() => {}] }, /'plugins' must be a list of plugins/],
    [{ models: ['string'] }, /^models\[0\]: 'string' is no definition/],
    [
      {
        select() {
          throw new Error('no');
        },
      },
      /select threw: no/,
    ],
  ])('bad option %# is a problem', (options: any, message) => {
    expect(problemsOf(controllerWith(), options)).toEqual([expect.stringMatching(message)]);
  });
});

test('a schema that a plugin puts in an extension is linked, converted and filtered like any other', async () => {
  const emits = plugin(
    ({ operation, schemaFor }) => void (operation['x-emits'] = [schemaFor(User, { usage: 'request' })]),
  );
  const { document, docs } = await build(
    controllerWith(),
    { plugins: [emits], groups: { none: { select: () => false } } },
    ['User'],
  );
  expect(document.paths['/'].get['x-emits']).toEqual([ref('User')]);
  expect(docs.openapi().paths['/'].get?.['x-emits']).toEqual([{ $ref: '#/components/schemas/User' }]);
  expect(docs.swagger({ group: 'none' }).definitions).toBeUndefined();
});

test('a plugin always has a list of parameters, and strict reports one that wrecks the operation', async () => {
  const adds = plugin(
    ({ operation }) => void operation.parameters!.push({ name: 'q', in: 'query', type: 'string' }),
  );
  expect(
    (await build(controllerWith(), { plugins: [adds] })).document.paths['/'].get.parameters,
  ).toHaveLength(1);
  const wrecks = plugin(({ operation }) => void Object.assign(operation, { tags: 'one', summary: 2 }));
  const problems = problemsOf(controllerWith(ApiResponse({ type: User })), {
    plugins: [wrecks],
    strict: true,
  });
  expect(problems.map((problem) => problem.split(':')[0])).toEqual([
    '/paths/~1/get/tags',
    '/paths/~1/get/summary',
  ]);
});

test('referenceTo finds a class by a name that any of its ApiModel decorators gives', async () => {
  @ApiModel({ description: 'Paid for' })
  @ApiModel({ name: 'Purchase' })
  class _Order {
    @ApiModelProperty() total: number;
  }
  const byName = plugin(({ operation, referenceTo }) => {
    operation.responses[200] = { description: 'OK', schema: referenceTo('Purchase') };
  });
  const { document } = await build(controllerWith(), { plugins: [byName] });
  expect(document.paths['/'].get.responses[200].schema).toEqual(ref('Purchase'));
});
