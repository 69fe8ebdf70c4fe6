import {
  ApiImplicitParam,
  ApiJsonObject,
  ApiModelProperty,
  ApiOperation,
  ApiResponse,
  ApiResponseArray,
  ApiResponseFields,
  ApiResponseObject,
  ApiSingleParam,
  generic,
} from 'apidocket';
import { Body, Get, JsonController, Post, QueryParam, Res } from 'routing-controllers';
import { bodyOf, build, controllerWith, problemsOf, ref } from '../../support/app';
import { expectMeaning } from '../../support/validate';

class Address {
  @ApiModelProperty({ required: true }) city: string;
  @ApiModelProperty({ required: true }) street: string;
}
class Person {
  @ApiModelProperty({ required: true }) id: number;
  @ApiModelProperty({ required: true }) password: string;
  @ApiModelProperty({ description: 'Home' }) address: Address;
  @ApiModelProperty({ type: [Address] }) past: Address[];
}
class Page {
  @ApiModelProperty() items: unknown[];
}
class ResultBean {
  @ApiModelProperty({ required: true }) code: number;
  @ApiModelProperty() msg: string;
  @ApiModelProperty() data: unknown;
  @ApiModelProperty() meta: Page;
}

async function respond(...decorators: MethodDecorator[]) {
  const built = await build(controllerWith(...decorators));
  const { responses } = built.document.paths['/'].get;
  return { ...built, responses, schema: responses[200]?.schema, definitions: built.document.definitions };
}

test('an inline object is a definition named after its place', async () => {
  const { responses, definitions } = await respond(
    ApiResponseObject({ properties: { visits: 'int' }, description: 'Counted' }),
    ApiResponseObject({ status: 409, properties: { holder: 'string' } }),
    ApiResponseArray({ status: 206, name: 'Row', items: { properties: { id: 'int' } } }),
    ApiResponseArray({ status: 'default', name: 'Reasons', items: 'string' }),
  );
  expect(responses).toEqual({
    200: { description: 'Counted', schema: ref('ThingShowResponse') },
    206: { description: 'Partial Content', schema: { type: 'array', items: ref('Row') } },
    409: { description: 'Conflict', schema: ref('ThingShow409Response') },
    default: { description: 'Any other response', schema: ref('Reasons') },
  });
  expect(definitions.Reasons).toEqual({ type: 'array', items: { type: 'string' } });
});

describe('ApiResponseFields', () => {
  test('keeps only the fields, through models and arrays', async () => {
    const { definitions, schema } = await respond(
      ApiResponseFields({ model: [Person], fields: ['id', 'address.city', 'past.street'] }),
    );
    const only = (key) => ({ type: 'object', properties: { [key]: { type: 'string' } }, required: [key] });
    expect(schema).toEqual({ type: 'array', items: ref('ThingShowResponse') });
    expect(definitions).toEqual({
      ThingShowResponse: {
        type: 'object',
        properties: {
          id: { type: 'number' },
          address: { ...only('city'), description: 'Home' },
          past: { type: 'array', items: only('street') },
        },
        required: ['id'],
      },
    });
  });

  test('takes the return type, or the declared response, as its model', async () => {
    @JsonController()
    class People {
      @Get('/a') @ApiResponseFields({ fields: ['id'], name: 'Id' }) a(): Person {
        return new Person();
      }
      @Get('/b')
      @ApiResponseFields({ fields: ['id'], name: 'Id' })
      @ApiResponse({ type: Person })
      async b() {}
    }
    const { document, warnings } = await build(People);
    expect([Object.keys(document.definitions), warnings]).toEqual([['Id'], []]);
  });
});

describe('a wrapper', () => {
  const person = { id: 1, password: '' };
  const bean = (data) => ApiResponse({ type: generic(ResultBean, { data, 'meta.items': ['int'] }) });
  const fields = ApiResponseFields({ model: ResultBean, fields: ['code', 'msg', 'data'] });

  test.each<[string, MethodDecorator[], unknown, unknown]>([
    ['a boolean', [bean(Boolean)], true, 1],
    ['a model', [bean(Person)], person, {}],
    ['a list', [bean([Person])], [person], person],
    ['a page', [bean(generic(Page, { items: [Person] }))], { items: [person] }, { items: [{}] }],
    [
      'an inline object',
      [fields, ApiResponseObject({ point: 'data', properties: { n: 'int' } })],
      { n: 1 },
      { n: '' },
    ],
    [
      'an inline array',
      [ApiResponseArray({ point: 'data', items: { properties: { id: 'int' } } }), fields],
      [{ id: 1 }],
      [{ id: '' }],
    ],
  ])('holds %s', async (_, decorators, good, bad) => {
    const { document, schema, warnings } = await respond(...decorators);
    expectMeaning(document, schema, {
      takes: [{ code: 0, data: good }],
      refuses: [{ code: 0, data: bad }, { data: good }],
    });
    expect(warnings).toEqual([]);
  });

  test('takes several points, and keeps its own definition', async () => {
    const { document, schema, definitions } = await respond(
      ApiResponse({ type: ResultBean }),
      ApiResponse({ status: 500, type: ResultBean }),
      ApiResponseObject({ point: 'data', properties: { n: 'int' } }),
      ApiResponseArray({ point: 'meta.items', items: 'int' }),
    );
    expectMeaning(document, schema, {
      takes: [{ code: 0, meta: { items: [1] } }],
      refuses: [
        { code: 0, meta: { items: [''] } },
        { code: 0, data: { n: '' } },
      ],
    });
    expect(Object.keys(definitions)).toEqual([
      'Page',
      'ResultBean',
      'ThingShowResponse',
      'ThingShowResponseData',
    ]);
    expect(definitions.ResultBean.properties.data).toEqual({});
  });
});

describe('the dictionary', () => {
  class Keys {
    @ApiSingleParam({ description: 'Login name', example: 'ann' }) static USER = 'user';
    @ApiSingleParam({ type: 'int', description: 'Years' }) static AGE = 'age';
    @ApiSingleParam({ type: 'int' }) static CODE = 'errorCode';
    @ApiSingleParam({ type: 'int' }) static TOTAL = 'totalCount';
  }
  const define = async (result, options = {}) => {
    const properties = [
      Keys.USER,
      { name: Keys.AGE, required: true, description: 'Full years' },
      { name: 'extra', type: 'boolean' as const },
    ];
    return (
      await build(controllerWith(ApiJsonObject({ name: 'check', properties, result })), {
        dictionary: Keys,
        ...options,
      })
    ).document;
  };

  test('gives entries that each use can override', async () => {
    expect((await define(undefined)).definitions.check).toEqual({
      type: 'object',
      properties: {
        user: { type: 'string', description: 'Login name', example: 'ann' },
        age: { type: 'integer', format: 'int32', description: 'Full years' },
        extra: { type: 'boolean' },
      },
      required: ['age'],
    });
  });

  test.each([
    [{}, ['errorCode', 'user']],
    [{ kind: 'list' }, ['errorCode', 'items']],
    [{ kind: 'page', name: 'users' }, ['errorCode', 'totalCount', 'users']],
    [{ kind: 'other' }, ['user']],
  ])('shapes the result %j', async (result, keys) => {
    for (const properties of [[Keys.USER], { user: 'string' }]) {
      const document = await define({ properties, ...result });
      expect(Object.keys(document.definitions['check-result'].properties)).toEqual(keys);
      const holding = (user) => (keys.includes('user') ? { user } : { [keys.at(-1)!]: [{ user }] });
      expectMeaning(document, ref('check-result'), { takes: [holding('ann')], refuses: [holding(1)] });
    }
  });

  test('can name other status fields', async () => {
    const document = await define({ properties: [] }, { jsonResult: { statusFields: ['age'] } });
    expect(Object.keys(document.definitions['check-result'].properties)).toEqual(['age']);
  });

  test('serves ApiJsonObject on the body parameter', async () => {
    @JsonController()
    class Users {
      @Post('/') add(
        @Body({ required: true }) @ApiJsonObject({ properties: [Keys.USER], description: 'Who' }) _body: any,
      ) {}
    }
    const { document, warnings } = await build(Users, { dictionary: [Keys] });
    expect(bodyOf(document.paths['/'].post)).toEqual({
      name: 'body',
      in: 'body',
      required: true,
      description: 'Who',
      schema: ref('UsersAddRequest'),
    });
    expect(warnings).toEqual([]);
  });

  test('names the nearest key', () => {
    expect(
      problemsOf(controllerWith(ApiJsonObject({ properties: ['usr'] })), {
        dictionary: Keys,
        jsonResult: { pageFields: ['total'] },
      }),
    ).toEqual([
      expect.stringMatching(/^jsonResult\.pageFields: 'total' is not in the dictionary/),
      "ThingController.show: 'usr' is not in the dictionary. Did you mean 'user'?",
    ]);
  });
});

test("a controller's responses are defaults, and the method's description wins", async () => {
  @JsonController()
  @ApiResponse({ status: 404, description: 'Gone', type: Address, headers: { 'x-a': 'int' } })
  class Things {
    @Get('/a') a() {}
    @Get('/b')
    @ApiResponse({
      status: 404,
      type: 'string',
      headers: { 'x-b': ['string'] },
      examples: { 'application/json': 'no' },
    })
    b() {}
  }
  const { paths } = (await build(Things)).document;
  expect(paths['/a'].get.responses[404]).toMatchObject({ description: 'Gone', schema: ref('Address') });
  expect(paths['/b'].get.responses[404]).toEqual({
    description: 'Gone',
    schema: { type: 'string' },
    headers: {
      'x-a': { type: 'integer', format: 'int32' },
      'x-b': { type: 'array', items: { type: 'string' } },
    },
    examples: { 'application/json': 'no' },
  });
});

test('headers from several decorators may have any name', async () => {
  const { document } = await respond(
    ApiResponse({ headers: { a: 'int' } }),
    ApiResponse({
      headers: [
        { name: 'constructor', type: 'int' },
        { name: '__proto__', type: 'int' },
      ],
    }),
  );
  expect(Object.keys(document.paths['/'].get.responses[200].headers)).toEqual([
    '__proto__',
    'a',
    'constructor',
  ]);
});

test('a declared success replaces 200 only where the handler can send it', async () => {
  @JsonController()
  class Things {
    @Post('/own') @ApiResponse({ status: 201 }) own(@Res() _response: unknown) {}
    @Post('/forgot') @ApiResponse({ status: 201 }) forgot() {}
  }
  const { paths } = (await build(Things)).document;
  expect([paths['/own'], paths['/forgot']].map(({ post }) => Object.keys(post.responses))).toEqual([
    ['201'],
    ['200', '201'],
  ]);
});

test('the order of decorators never shows', async () => {
  const decorators = [
    ApiOperation({ summary: 'a', 'x-b': 1 }),
    ApiOperation({ 'x-a': 1, deprecated: true }),
    ApiImplicitParam({ name: 'b', in: 'query' }),
    ApiImplicitParam({ name: 'a', in: 'header' }),
    ApiResponse({ headers: { b: 'int' } }),
    ApiResponse({ headers: { a: 'int' } }),
    ApiResponseObject({ status: 400, name: 'X', properties: { a: 'int' } }),
    ApiResponseObject({ status: 409, name: 'X', properties: {} }),
    ApiResponseFields({ model: ResultBean, fields: ['data', 'msg'] }),
    ApiResponseArray({ point: 'data', items: 'int' }),
  ];
  const [forward, backward] = [await respond(...decorators), await respond(...decorators.toReversed())];
  expect(JSON.stringify(backward.document)).toBe(JSON.stringify(forward.document));
});

test.each<[MethodDecorator[], RegExp]>([
  [[ApiResponseFields({ fields: ['id'] })], /the method is async.*Write model: Person/],
  [[ApiResponseFields({ model: undefined, fields: ['id'] })], /\(\) => Class/],
  [
    [ApiResponseFields({ model: Person, fields: ['address.cty' as any] })],
    /'address\.cty' does not exist: Address has no documented property 'cty'\. Did you mean 'city'\?/,
  ],
  [
    [ApiResponse({ type: ResultBean }), ApiResponseObject({ point: 'dta', properties: {} })],
    /Did you mean 'data'\?/,
  ],
  [
    [
      ApiResponseFields({ model: ResultBean, fields: ['code'] }),
      ApiResponseArray({ point: 'data', items: 'int' }),
    ],
    /'data' does not exist/,
  ],
  [[ApiResponseObject({ point: 'data', properties: {} })], /A point needs the response's class/],
  [
    [ApiResponse({ type: Person }), ApiResponseObject({ properties: {} })],
    /both declare the body of status 200/,
  ],
  [[ApiResponse({ type: Person }), ApiResponse({ type: Page })], /both declare the body of status 200/],
  [[ApiResponse({ headers: { 'x-who': Person } })], /'x-who' is an object, which cannot go in a header/],
  [
    [ApiImplicitParam({ name: 'who', in: 'header', type: Person })],
    /'who' is an object, which cannot go in a header/,
  ],
  [[ApiImplicitParam({ name: 'id', in: 'path' })], /The path has no parameter 'id'/],
  [
    [ApiJsonObject({ properties: { a: 'int' } }), ApiImplicitParam({ name: 'f', in: 'formData' })],
    /never both/,
  ],
  [[ApiResponse({ status: 42 })], /'status' must be a status code/],
  [
    [ApiOperation({ sumary: 'x' } as any)],
    /@ApiOperation: 'sumary' is not an option\. Did you mean 'summary'\?/,
  ],
  [[ApiOperation({ summary: 'x' }), ApiOperation({ summary: 'y' })], /disagree on 'summary'/],
  [[ApiOperation({ security: [{ token: [] }] })], /'token' is not in securityDefinitions/],
  [[ApiJsonObject({} as any)], /'properties' is missing/],
])('misuse %# is one problem at its method', (decorators, message) => {
  const problems = problemsOf(controllerWith(...decorators));
  expect(problems).toEqual([expect.stringMatching(message)]);
  expect(problems[0]).toMatch(/^ThingController\.show: /);
});

test('all problems come in one error', () => {
  @JsonController()
  class Things {
    @Get('/a') @ApiResponse({ type: 'itn' as any }) @ApiOperation({ operationId: 'same' }) a() {}
    @Get('/b') @ApiOperation({ operationId: 'same' }) b(
      @QueryParam('q') @ApiJsonObject({ properties: {} }) _q: string,
    ) {}
  }
  const places = problemsOf(Things, { inof: {} } as any).map((problem) => problem.split(':')[0]);
  expect(places).toEqual(['createApiDocs', 'Things.a', 'Things.b', 'Things.b']);
});
