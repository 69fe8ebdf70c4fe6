// The fixture's routes take the numbers 0 to 3. Their responses to those must be exactly what the document lists.
import {
  ApiIgnore,
  ApiImplicitParam,
  ApiOperation,
  ApiResponse,
  ApiResponseObject,
  createAnnotation,
  describeMiddleware,
  objectOf,
  oneOf,
  responseEnvelope,
  ApiModelProperty,
  type ApiDocsOptions,
  type OperationBuilderPlugin,
} from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Get, JsonController, Param, UseBefore } from 'routing-controllers';
import supertest from 'supertest';
import { build, driver, isExpress5, isKoa, problemsOf, ref, serve } from '../support/app';
import { fixture } from '../support/fixture';
import { operationsOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

const { load } = fixture('error-responses');
const ofDriver = (name: string) => {
  const exported = { ...load(`${driver}-middleware`), ...load(`${driver}-error-handlers`) };
  return exported[`Koa${name}`] ?? exported[name];
};
const securityDefinitions = { bearer: { type: 'http', scheme: 'bearer' } } as const;
class Nothing {}

function serveWith(controllers, middlewares: string[] = [], options: ApiDocsOptions = {}) {
  const defaultErrorHandler = !middlewares.some((name) => name.endsWith('Handler'));
  const routing = { middlewares: [Nothing, ...middlewares.map(ofDriver)], defaultErrorHandler };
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
    const served = await serveWith(load('thrown-errors').ThrownErrorController);
    // An error with no status is a crash, as any code can have.
    await expectExact(served, ['domain']);
    const { document, warnings } = served;
    expect(statusesAt(document, 'classes')).toBe(isKoa ? '200 400 422 500' : '200 400 409 422');
    expect(at(document, 'service').responses[404].description).toBe('No such item\n\nIt was deleted');
    expect(at(document, 'bodies').responses).toMatchObject({
      402: { description: 'Pay first', schema: ref('ErrorWithOwnField') },
      412: { schema: ref('HttpError') },
    });
    expect(document.definitions.ErrorWithOwnField).toMatchObject({
      properties: { days: { type: 'number' } },
      required: ['days'],
    });
    expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(['lost-status']));
  });

  test("under the app's own handler", async () => {
    const served = await serveWith(load('thrown-errors').ThrownErrorController, ['ErrorHandler']);
    await expectExact(served);
    const { document, warnings } = served;
    expect([statusesAt(document, 'status'), warnings]).toEqual(['200 400 404 409 413', []]);
    expect(at(document, 'service').responses[400].schema).toEqual(ref('ErrorResponse'));
    expect(document.definitions.ErrorResponse.required).toEqual(['code', 'reason']);
    expect(at(document, 'domain').responses[409].schema).toEqual(ref('DomainErrorResponse'));
  });

  test('under a handler that reads only status', async () => {
    const served = await serveWith(load('thrown-errors').ThrownErrorController, ['StatusOnlyHandler']);
    await expectExact(served);
    expect([statusesAt(served.document, 'status'), served.codes[0]]).toEqual([
      '200 404 409 500',
      'lost-status',
    ]);
  });

  test('a handler that is not read is one warning, which errorBody settles', async () => {
    const routing = { defaultErrorHandler: false };
    const select = ({ handlerName }) => handlerName === 'status';
    const bare = await serveWith(load('thrown-errors').ThrownErrorController, [], { routing, select });
    expect(bare.warnings).toEqual([
      expect.objectContaining({
        code: 'unknown-error-body',
        message: expect.stringMatching(/^4 error responses.*errorBody/),
      }),
    ]);
    const errorBody = objectOf({ reason: 'string' });
    const { document, warnings } = await serveWith(load('thrown-errors').ThrownErrorController, [], {
      routing,
      select,
      errorBody,
      strict: 'all',
    });
    expect([at(document, 'status').responses[413].schema, warnings]).toEqual([ref('ErrorResponse'), []]);
  });

  test('a status that a plugin removes stays removed', async () => {
    const plugins = [{ name: 'never-404', apply: ({ operation }) => void delete operation.responses[404] }];
    const { document } = await serveWith(load('thrown-errors').ThrownErrorController, ['ErrorHandler'], {
      plugins,
    });
    expect(statusesAt(document, 'service')).toBe('200 400');
  });
});

/** The named examples of an operation's status in OpenAPI 3, as values. */
function examplesAt(docs, name: string, status: number, type = 'application/json') {
  const { examples = {} } = at(docs.openapi(), name).responses[status].content[type];
  return Object.fromEntries(Object.entries<any>(examples).map(([key, { value }]) => [key, value]));
}

describe('error codes', () => {
  const routing = { development: false, authorizationChecker: ({ request }) => !request.url.endsWith('/3') };
  const serveCoded = (middlewares: string[], options: ApiDocsOptions = {}) =>
    serveWith(load('coded-errors').CodedErrorController, middlewares, { routing, ...options });

  test.each([[[]], [['CodedHandler']], [['ProblemHandler']], [['SpreadingHandler']]])(
    'examples are the live bodies, with %j',
    async (middlewares) => {
      const { docs, http } = await serveCoded(middlewares);
      await expectValidOpenApi(docs.openapi());
      for (const [name, n] of [
        ['codes', 1],
        ['codes', 2],
        ['codes', 3],
        ['messages', 1],
        ['messages', 2],
        ['empty', 1],
      ] as const) {
        const response = await http.get(`/coded/${name}/${n}`);
        expect(checkResponse(docs, response)).toEqual([]);
        expect(Object.values(examplesAt(docs, name, response.status, response.type))).toContainEqual(
          response.body,
        );
      }
    },
  );

  test('each code has a named example and a line of the description, under the shared model', async () => {
    const { docs, document } = await serveCoded(['CodedHandler']);
    const slugTaken = { error: { code: 'SLUG_TAKEN', message: 'The slug is taken' } };
    expect(examplesAt(docs, 'codes', 409)).toEqual({
      SLUG_TAKEN: slugTaken,
      ARCHIVED: { error: { code: 'ARCHIVED', message: 'The post is archived' } },
    });
    expect(at(document, 'codes').responses[409]).toMatchObject({
      description: 'Conflict\n\n- `SLUG_TAKEN`: The slug is taken\n- `ARCHIVED`: The post is archived',
      schema: ref('ErrorResponse'),
      examples: { 'application/json': slugTaken },
    });
    expect(examplesAt(docs, 'computed', 409)).toEqual({
      SLUG_TAKEN: { error: { code: 'SLUG_TAKEN', message: expect.any(String) } },
    });
  });

  test('a message adds to the text of a 400 or 403, which names the roles', async () => {
    const { responses } = at((await serveCoded([])).document, 'messages');
    expect([responses[400].description, responses[403].description]).toEqual([
      'Bad Request\n\nThe date is in the past',
      'Forbidden\n\nRequired roles: `editor`, `owner`\n\nThe post is locked',
    ]);
  });

  test('a handler that turns validation errors into 422 leaves no 400', async () => {
    const { docs, document, http } = await serveCoded(['CodedHandler']);
    const { status, body } = await http.post('/coded/drafts').send({ words: 'many' });
    expect([status, statusesAt(document, 'drafts')]).toEqual([422, '200 422']);
    expect(at(document, 'drafts').responses[422].description).toContain(
      '`VALIDATION_FAILED`: Check the fields',
    );
    expect(examplesAt(docs, 'drafts', 422)).toEqual({ VALIDATION_FAILED: body });
  });

  test("a handler may test an error's constructor, its texts and the elements of its list", async () => {
    const { docs, document, http, warnings } = await serveCoded(['TestingHandler']);
    expect(['codes', 'messages', 'drafts'].map((name) => statusesAt(document, name))).toEqual([
      '200 400 410 412 423',
      '200 400 401 403',
      '200 422',
    ]);
    const responses = [await http.post('/coded/drafts').send({ words: 'many' })];
    for (const path of ['codes/1', 'codes/2', 'codes/3', 'messages/1', 'messages/3'])
      responses.push(await http.get(`/coded/${path}`));
    expect(responses.map(({ status }) => status)).toEqual([422, 412, 423, 410, 400, 401]);
    // The framework's errors have no code, so the schema must not require one.
    expect([responses.flatMap((response) => checkResponse(docs, response)), warnings]).toEqual([[], []]);
  });

  test('an error that a handler raises in place of another takes its status and message from that one', async () => {
    const { docs, document, http } = await serveCoded(['ConvertingHandler', 'CopyingHandler']);
    const response = await http.get('/coded/messages/2');
    expect([statusesAt(document, 'messages'), checkResponse(docs, response)]).toEqual(['200 400 403', []]);
    expect(response.body).toMatchObject({ code: 'OTHER', detail: 'The post is locked' });
    expect(Object.values(examplesAt(docs, 'messages', 403))).toContainEqual(response.body);
  });

  if (isKoa)
    test('middleware may replace the result with an error after next()', async () => {
      await expectExact(await serveWith(ofDriver('ReplacedStatusController')));
    });

  test('errorBody keeps the media type that the handler sets', async () => {
    const errorBody = objectOf({ title: 'string', status: 'integer' }, { name: 'Problem' });
    const { docs, http } = await serveCoded(['ProblemHandler'], { errorBody });
    const response = await http.get('/coded/codes/3');
    expect(at(docs.openapi(), 'codes').responses[404].content).toEqual({
      'application/problem+json': {
        schema: { $ref: '#/components/schemas/Problem' },
        examples: { NO_SUCH_POST: { summary: 'There is no such post', value: response.body } },
      },
    });
  });

  test("with an unread handler, errorBody's properties take the error's fields", async () => {
    class Failure {
      @ApiModelProperty({ required: true, example: 'VALIDATION_FAILED' }) code: string;
      @ApiModelProperty({ required: true }) message: string;
      @ApiModelProperty({ required: true, format: 'uuid' }) requestId: string;
    }
    const { docs } = await serveCoded([], { errorBody: Failure, routing: { defaultErrorHandler: false } });
    expect(examplesAt(docs, 'codes', 404)).toEqual({
      NO_SUCH_POST: {
        code: 'NO_SUCH_POST',
        message: 'There is no such post',
        requestId: expect.stringMatching(/^[\da-f-]{36}$/),
      },
    });
    // The framework's errors have no code, so what the handler sends for them is not known.
    expect(examplesAt(docs, 'codes', 400)).toEqual({});
  });

  test('an example that would break the schema is left out', async () => {
    const errorBody = objectOf({ error: objectOf({ code: { type: 'string', maxLength: 8 } }) });
    const { docs } = await serveCoded(['CodedHandler'], { errorBody });
    expect(Object.keys(examplesAt(docs, 'codes', 409))).toEqual(['ARCHIVED']);
  });

  test('an example takes no key from another alternative of a union', async () => {
    const errorBody = oneOf(
      objectOf({ traceId: { type: 'string', required: true } }),
      objectOf({ error: 'any' }),
    );
    const { docs } = await serveCoded(['CodedHandler'], { errorBody });
    expect(Object.keys(examplesAt(docs, 'codes', 404).NO_SUCH_POST)).toEqual(['error']);
  });

  test('a plugin reads the list, and adds to it', async () => {
    const seen: unknown[] = [];
    const plugin: OperationBuilderPlugin = {
      name: 'errors',
      apply({ errors, addError }) {
        seen.push(...errors);
        addError({ status: 429, message: 'Slow down' });
      },
    };
    const select = ({ handlerName }) => handlerName === 'codes';
    const { docs } = await serveCoded(['CodedHandler'], { select, plugins: [plugin] });
    expect(seen).toMatchObject([
      {
        status: 409,
        origin: 'handler',
        className: 'Conflict',
        message: 'The slug is taken',
        fields: { code: 'SLUG_TAKEN' },
      },
      { status: 409, fields: { code: 'ARCHIVED' } },
      { status: 404, className: 'NoSuchPost' },
      { status: 400, origin: 'input', className: 'InvalidParamError' },
    ]);
    expect(examplesAt(docs, 'codes', 429)).toEqual({
      OTHER: { error: { code: 'OTHER', message: 'Slow down' } },
    });
  });
});

describe('sources of errors', () => {
  test('checkers and parameter decorators', async () => {
    const { checkedRouting: routing } = load('coded-errors');
    const served = await serveWith([], [], { routing });
    await expectExact(served);
    expect(['role', 'user', 'tenant'].map((name) => statusesAt(served.document, name))).toEqual([
      '200 401 403',
      '200 423',
      '200 402',
    ]);
  });

  test.each([[[]], [['BranchingHandler']]])('limits and file filters, with %j', async (middlewares) => {
    const { docs, document, http } = await serveWith(load('coded-errors').LimitController, middlewares);
    const upload = (name: string) =>
      http.post(`/limited/${name}`).attach('file', Buffer.from('abcd'), 'a.txt');
    const responses = [await upload('upload'), await upload('filter')];
    if (!isKoa) responses.push(await http.post('/limited/body').send({ text: 'a'.repeat(30) }));
    expect(responses.flatMap((response) => checkResponse(docs, response))).toEqual([]);
    expect(['upload', 'filter', 'body'].map((name) => statusesAt(document, name))).toEqual([
      middlewares.length > 0 ? '200 413' : '200 500',
      '200 415',
      isKoa ? '200' : '200 413',
    ]);
  });

  if (!isKoa)
    test('a limit that a parser or multer has as middleware is a 413', async () => {
      const { docs, http } = await serveWith(ofDriver('LimitMiddlewareController'), ['BranchingHandler']);
      const responses = [
        await http
          .post('/parsed/body')
          .send({ text: 'a'.repeat(30) })
          .expect(413),
        await http.post('/parsed/upload').attach('file', Buffer.from('abcd'), 'a.txt').expect(413),
      ];
      expect(responses.flatMap((response) => checkResponse(docs, response))).toEqual([]);
    });

  if (!isKoa)
    test('an async middleware function hangs on Express 4, and is a 401 on Express 5', async () => {
      const { document, codes, http } = await serveWith(ofDriver('AsyncGuardController'));
      expect([statusesAt(document, 'async'), codes]).toEqual(
        isExpress5 ? ['200 401', []] : ['200', ['unhandled-rejection']],
      );
      if (isExpress5) await http.get('/async').expect(401);
    });
});

describe('error handlers', () => {
  test("branches on a code, and on a library's class that has the framework's name", async () => {
    const served = await serveWith(load('coded-errors').BranchController, ['BranchingHandler']);
    await expectExact(served);
    expect(['state', 'same-name'].map((name) => statusesAt(served.document, name))).toEqual([
      '200 400 410',
      '200 400 409 500',
    ]);
  });

  test("a branch for a library's error is one warning, until a route declares its status", async () => {
    const { BranchController, LibraryErrorController, LimitController } = load('coded-errors');
    const libraryWarnings = ({ warnings }) =>
      warnings.filter(({ code }) => code === 'library-error').map(({ message }) => message);
    expect(libraryWarnings(await serveWith(BranchController, ['BranchingHandler']))).toEqual([
      expect.stringMatching(/MulterError.*@ApiResponse\(\{ status: 413 \}\)/),
      expect.stringMatching(/P2025.*@ApiResponse\(\{ status: 424 \}\)/),
    ]);
    const served = await serveWith([LibraryErrorController, LimitController], ['BranchingHandler']);
    expect(libraryWarnings(served)).toEqual([]);
    expect(at(served.document, 'declared').responses[424].schema['x-oneOf']).toContainEqual(
      ref('Error424Response'),
    );
  });

  test('one that app.use mounts is read', async () => {
    const { docs, warnings } = await serveWith(ofDriver('MountedController'), [], {
      routing: { defaultErrorHandler: false },
    });
    const response = await supertest(ofDriver('mountedApp')()).get(isKoa ? '/mounted/koa' : '/mounted');
    expect([checkResponse(docs, response), warnings]).toEqual([[], []]);
    expect(examplesAt(docs, 'mounted', 409)).toEqual({ HttpError: response.body });
  });

  if (!isKoa)
    test('of two that could be mounted, neither is used', async () => {
      const controller = load('express-error-handlers').MountedTwiceController;
      const routing = { defaultErrorHandler: false };
      const { document, warnings } = await serveWith(controller, [], { routing });
      expect(at(document, 'mounted').responses).toEqual({ 409: { description: 'Jammed' } });
      expect(warnings).toMatchObject([
        { code: 'ambiguous-error-handler', message: expect.stringContaining('errorBody') },
      ]);
      expect((await serveWith(controller, [], { routing, errorBody: 'string' })).codes).toEqual([]);
    });

  if (isKoa)
    test('one of type after never runs on Koa', async () => {
      const select = ({ handlerName }) => handlerName === 'never';
      const { docs, document, codes, http } = await serveWith(
        load('thrown-errors').ThrownErrorController,
        ['LateHandler'],
        { select },
      );
      expect([statusesAt(document, 'never'), checkResponse(docs, await http.get('/thrown/never/1'))]).toEqual(
        ['500', []],
      );
      expect(codes).toEqual(['unreachable-error-handler']);
    });
});

if (!isKoa)
  test('an event stream is listed, and the advice for one that ends early keeps it open', async () => {
    const { document, warnings, http } = await serveWith(ofDriver('EventStreamController'));
    expect(at(document, 'awaited')).toMatchObject({
      produces: ['text/event-stream'],
      responses: { 200: {} },
    });
    expect(warnings).toMatchObject([
      {
        code: 'ended-stream',
        where: 'EventStreamController.returned',
        message: expect.stringContaining("res.on('close', resolve)); return res"),
      },
    ]);
    await http.get('/events/awaited').expect(200, 'data: 1\n\n');
  });

describe('middleware', () => {
  test.each([[[]], [['ErrorHandler']]])('its responses belong to the route, with %j', async (middlewares) => {
    const served = await serveWith(ofDriver('GuardedController'), middlewares, { securityDefinitions });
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
    const silent = await serveWith(ofDriver('GuardedController'), ['Maintenance'], { select });
    const { docs, document, http } = await serveWith(
      ofDriver('GuardedController'),
      ['DescribedMaintenance'],
      {
        select,
      },
    );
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
    const controller = load('express-middleware').InterceptedController;
    await expectExact(await serveWith(controller, [], { strict: 'all' }));
    const plugins = [responseEnvelope({ model: Wrapper, point: 'data', except: '/wrapped/same' })];
    const served = await serveWith(controller, [], { plugins, strict: 'all' });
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

  @JsonController('/orders')
  @UseBefore(signedIn)
  class OrderController {
    @Get('/:id') @UseBefore(Tenant) @Scope('order') find(@Param('id') _id: number) {}
    @Get() @ApiOperation({ security: [] }) @ApiResponse({ status: 401, description: 'Mine' }) list() {}
  }

  test('applies to each route under it, and the method overrides it', async () => {
    const scopes: string[][] = [];
    const { document, codes } = await build(OrderController, {
      securityDefinitions: {
        ...securityDefinitions,
        key: { type: 'apiKey', in: 'header', name: 'x-key' },
        spare: { type: 'basic' },
      },
      plugins: [
        { name: 'scopes', apply: ({ findAllAnnotations }) => void scopes.push(findAllAnnotations(Scope)) },
      ],
    });
    expect(document.paths['/orders/{id}'].get).toMatchObject({
      security: [{ key: [], bearer: [] }],
      parameters: [{ name: 'id' }, { name: 'x-tenant', required: true }],
      responses: { 401: { description: 'No key' }, 402: { schema: ref('OrderFind402Response') } },
    });
    expect(document.paths['/orders'].get).toMatchObject({
      security: [],
      responses: { 401: { description: 'Mine' } },
    });
    expect([scopes, codes]).toEqual([[['order', 'user'], ['user']], ['unused-scheme']]);
  });

  test('a problem names its place', () => {
    expect(problemsOf(OrderController)).toContainEqual(
      expect.stringContaining("scheme 'bearer' is not in securityDefinitions"),
    );
    expect(() => describeMiddleware(undefined as never, ApiIgnore())).toThrow('It takes a middleware');
  });
});

test('a handler that responds by itself', async () => {
  const served = await serveWith(ofDriver('SelfRespondingController'));
  await expectExact(served);
  const { document, warnings, http } = served;
  expect(at(document, 'typed').responses[200].schema).toEqual(ref('Item'));
  expect(Object.keys(document.definitions.SelfRespondingUntypedResponse.properties)).toEqual(['item']);
  expect(at(document, 'created').responses[201].schema).toEqual(ref('Member'));
  expect(warnings.map(({ code, where }) => `${code} ${where}`)).toEqual([
    'leaked-field SelfRespondingController.leak',
    'unknown-reply SelfRespondingController.open',
  ]);
  expect((await http.get(`/own${isKoa ? '/koa' : ''}/leak/0`)).text).toContain('secret');
});
