// The harbour's routes take 0 to 3. What they then answer must be just what their document lists.
import {
  ApiIgnore,
  ApiImplicitParam,
  ApiOperation,
  ApiResponse,
  ApiResponseObject,
  createAnnotation,
  describeMiddleware,
  objectOf,
  responseEnvelope,
  ApiModelProperty,
  type ApiDocsOptions,
} from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Get, JsonController, Param, UseBefore } from 'routing-controllers';
import { build, isKoa, problemsOf, ref, serve } from '../support/app';
import { fixture } from '../support/fixture';
import { operationsOf } from '../support/judge';
import { expectValidOpenApi } from '../support/openapi';

const { load } = fixture('error-responses');
const own = (name: string) => {
  const exported = load(isKoa ? 'on-koa' : 'on-express');
  return exported[`Koa${name}`] ?? exported[name];
};
const securityDefinitions = { bearer: { type: 'http', scheme: 'bearer' } } as const;
class Nothing {}

function harbour(controllers, middlewares: string[] = [], options: ApiDocsOptions = {}) {
  const defaultErrorHandler = !middlewares.some((name) => name.endsWith('Handler'));
  const routing = { middlewares: [Nothing, ...middlewares.map(own)], defaultErrorHandler };
  return serve(controllers, {
    sourceTypes: load('api-types').sourceTypes,
    ...options,
    routing: { ...routing, ...options.routing },
  });
}
const at = (document, name: string) => operationsOf(document).find(({ path }) => path.includes(`/${name}`));
const statusesAt = (document, name: string) => Object.keys(at(document, name).responses).join(' ');

async function expectExact({ docs, document, http }, spared: string[] = []) {
  await expectValidOpenApi(docs.openapi());
  for (const { path, ...operation } of operationsOf(document)) {
    const seen = new Set<string>();
    for (const n of ['0', '1', '2', '3', 'x']) {
      const response = await http.get(path.replace('{n}', n));
      if (spared.some((name) => path.includes(name)) && response.status === 500) continue;
      expect([path, n, checkResponse(docs, response)]).toEqual([path, n, []]);
      seen.add(String(response.status));
    }
    expect([path, Object.keys(operation.responses)]).toEqual([path, [...seen].sort()]);
  }
}

describe('errors', () => {
  test('under the default handler', async () => {
    const served = await harbour(load('kites').KiteController);
    // An error with no status is a crash, as any code can have.
    await expectExact(served, ['domain']);
    const { document, warnings } = served;
    expect(statusesAt(document, 'classes')).toBe(isKoa ? '200 400 422 500' : '200 400 409 422');
    expect(at(document, 'service').responses[404].description).toBe('No such kite\n\nIt flew away');
    expect(at(document, 'bodies').responses).toMatchObject({
      402: { description: 'Pay first', schema: ref('Overdue') },
      412: { schema: ref('HttpError') },
    });
    expect(document.definitions.Overdue).toMatchObject({
      properties: { days: { type: 'number' } },
      required: ['days'],
    });
    expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(['lost-status']));
  });

  test("under the app's own handler", async () => {
    const served = await harbour(load('kites').KiteController, ['ErrorHandler']);
    await expectExact(served);
    const { document, warnings } = served;
    expect([statusesAt(document, 'status'), warnings]).toEqual(['200 400 404 409 413', []]);
    expect(at(document, 'service').responses[400].schema).toEqual(ref('ErrorResponse'));
    expect(document.definitions.ErrorResponse.required).toEqual(['code', 'reason']);
    expect(at(document, 'domain').responses[409].schema).toEqual(ref('OutOfStockResponse'));
  });

  test('under a handler that reads only status', async () => {
    const served = await harbour(load('kites').KiteController, ['StatusOnlyHandler']);
    await expectExact(served);
    expect([statusesAt(served.document, 'status'), served.codes[0]]).toEqual([
      '200 404 409 500',
      'lost-status',
    ]);
  });

  test('a handler that is not read is one warning, which errorBody settles', async () => {
    const routing = { defaultErrorHandler: false };
    const select = ({ handlerName }) => handlerName === 'status';
    const bare = await harbour(load('kites').KiteController, [], { routing, select });
    expect(bare.warnings).toEqual([
      expect.objectContaining({
        code: 'unknown-error-body',
        message: expect.stringMatching(/^4 error responses.*errorBody/),
      }),
    ]);
    const errorBody = objectOf({ reason: 'string' });
    const { document, warnings } = await harbour(load('kites').KiteController, [], {
      routing,
      select,
      errorBody,
      strict: 'all',
    });
    expect([at(document, 'status').responses[413].schema, warnings]).toEqual([ref('ErrorResponse'), []]);
  });

  test('a plugin removes a status for good', async () => {
    const plugins = [{ name: 'never-404', apply: ({ operation }) => void delete operation.responses[404] }];
    const { document } = await harbour(load('kites').KiteController, ['ErrorHandler'], { plugins });
    expect(statusesAt(document, 'service')).toBe('200 400');
  });
});

describe('middleware', () => {
  test.each([[[]], [['ErrorHandler']]])('its answers belong to the route, with %j', async (middlewares) => {
    const served = await harbour(own('GuardedController'), middlewares, { securityDefinitions });
    await expectExact(served);
    const guarded = operationsOf(served.document).filter((operation) => operation.security);
    expect(guarded.map((operation) => [operation.summary, operation.security, operation['x-roles']])).toEqual(
      [
        ['By class', [{ bearer: [] }], undefined],
        ['By function', [{ bearer: [] }], undefined],
      ],
    );
    expect(served.warnings.map(({ code, message }) => [code, message])).toEqual([
      [
        'unclear-guard',
        expect.stringContaining(
          'describeMiddleware(refusing(…), ApiOperation({ security: [{ bearer: [] }] }))',
        ),
      ],
    ]);
  });

  test('global middleware counts only when it is described', async () => {
    const select = ({ handlerName }) => handlerName === 'optional';
    const silent = await harbour(own('GuardedController'), ['Maintenance'], { select });
    const { docs, document, http } = await harbour(own('GuardedController'), ['DescribedMaintenance'], {
      select,
    });
    const response = await http.get(`${Object.keys(document.paths)[0].replace('{n}', '0')}?down=1`);
    expect([statusesAt(silent.document, 'optional'), response.status, checkResponse(docs, response)]).toEqual(
      ['200', 503, []],
    );
    expect(at(document, 'optional').responses[503]).toMatchObject({
      description: 'Down for repairs',
      schema: {},
    });
  });

  test('an interceptor that wraps the result is documented, with or without responseEnvelope', async () => {
    class Wrapper {
      @ApiModelProperty({ type: 'any' }) data: unknown;
    }
    const controller = load('on-express').WrappedController;
    await expectExact(await harbour(controller, [], { strict: 'all' }));
    const plugins = [responseEnvelope({ model: Wrapper, point: 'data', except: '/wrapped/same' })];
    const served = await harbour(controller, [], { plugins, strict: 'all' });
    await expectExact(served);
  });
});

describe('described middleware, with no source', () => {
  const Scope = createAnnotation<string>('Scope');
  const pass = () => (first, second, third) => (third ?? second)(first && undefined);
  const signedIn = describeMiddleware(
    pass(),
    ApiOperation({ security: [{ bearer: [] }] }),
    ApiResponse({ status: 401 }),
    Scope('user'),
  );

  @ApiOperation({ security: [{ key: [] }] })
  @ApiImplicitParam({ name: 'x-tenant', in: 'header', required: true })
  @ApiResponseObject({ status: 402, properties: { plan: 'string' } })
  @ApiResponse({ status: 401, description: 'No key' })
  class Tenant {
    use = pass();
  }

  @JsonController('/boats')
  @UseBefore(signedIn)
  class BoatController {
    @Get('/:id') @UseBefore(Tenant) @Scope('boat') find(@Param('id') _id: number) {}
    @Get() @ApiOperation({ security: [] }) @ApiResponse({ status: 401, description: 'Mine' }) list() {}
  }

  test('speaks for each route under it, and gives way to the method', async () => {
    const scopes: string[][] = [];
    const { document, codes } = await build(BoatController, {
      securityDefinitions: {
        ...securityDefinitions,
        key: { type: 'apiKey', in: 'header', name: 'x-key' },
        spare: { type: 'basic' },
      },
      plugins: [
        { name: 'scopes', apply: ({ findAllAnnotations }) => void scopes.push(findAllAnnotations(Scope)) },
      ],
    });
    expect(document.paths['/boats/{id}'].get).toMatchObject({
      security: [{ key: [], bearer: [] }],
      parameters: [{ name: 'id' }, { name: 'x-tenant', required: true }],
      responses: { 401: { description: 'No key' }, 402: { schema: ref('BoatFind402Response') } },
    });
    expect(document.paths['/boats'].get).toMatchObject({
      security: [],
      responses: { 401: { description: 'Mine' } },
    });
    expect([scopes, codes]).toEqual([[['boat', 'user'], ['user']], ['unused-scheme']]);
  });

  test('a mistake names its place', () => {
    expect(problemsOf(BoatController)).toContainEqual(
      expect.stringContaining("scheme 'bearer' is not in securityDefinitions"),
    );
    expect(() => describeMiddleware(undefined as never, ApiIgnore())).toThrow('It takes a middleware');
  });
});

test('a handler that answers by itself', async () => {
  const served = await harbour(own('OwnController'));
  await expectExact(served);
  const { document, warnings, http } = served;
  expect(at(document, 'typed').responses[200].schema).toEqual(ref('Kite'));
  expect(Object.keys(document.definitions.OwnUntypedResponse.properties)).toEqual(['item']);
  expect(at(document, 'created').responses[201].schema).toEqual(ref('Sailor'));
  expect(warnings.map(({ code, where }) => `${code} ${where}`)).toEqual([
    'leaked-field OwnController.leak',
    'unknown-reply OwnController.open',
  ]);
  expect((await http.get(`/own${isKoa ? '/koa' : ''}/leak/0`)).text).toContain('secret');
});
