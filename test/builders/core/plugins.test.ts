import {
  ApiModel,
  ApiModelProperty,
  ApiOperation,
  ApiResponse,
  ApiResponseFields,
  composeDecorators,
  createAnnotation,
  mapOf,
  objectOf,
  PluginOrder,
  UsePlugin,
  type OperationBuilderPlugin,
} from 'apidocket';
import { Authorized, Get, JsonController, QueryParam } from 'routing-controllers';
import { build, controllerWith, describeType, errorOf, problemsOf, ref } from '../../support/app';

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
      operation.responses[400] = { description: 'Bad', schema: addModel('Problem', objectOf({ by: User })) };
      operation.responses[410] = { description: 'Gone', schema: { ...schemaFor(User), description: 'Who' } };
      operation.responses[422] = { description: 'By name', schema: ref('Problem') };
      addParameter({ name: 'trace', in: 'query', type: 'boolean' });
      describeTag({ name: 'Thing', description: 'Things' });
      warn('Mind the gap');
    });
    const { document, warnings } = await build(controllerWith(), { plugins: [adder, roles] });
    expect(Object.keys(document.definitions)).toEqual(['Problem', 'User']);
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
  ])('that return a promise are refused: %s', (_, waiting) => {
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

test('a plugin always has a list of parameters, and strict reports one that makes the operation invalid', async () => {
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
