import { ApiIgnore, ApiModelProperty, ApiResponse } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { join } from 'node:path';
import {
  All,
  Authorized,
  Body,
  ContentType,
  Controller,
  Delete,
  ForbiddenError,
  Get,
  getMetadataArgsStorage,
  Head,
  Header,
  HttpCode,
  JsonController,
  Location,
  Method,
  OnNull,
  OnUndefined,
  Param,
  Patch,
  Post,
  Put,
  QueryParam,
  Redirect,
} from 'routing-controllers';
import { bodyOf, build, isExpress5, isKoa, serve } from '../support/app';
import { operationsOf, routesOf } from '../support/validate';

beforeEach(() => getMetadataArgsStorage().reset());

describe('which controllers are served', () => {
  test.each([undefined, []])('controllers: %j means every loaded one', async (controllers) => {
    @JsonController('/a')
    class _A {
      @Get() show() {
        return 1;
      }
    }
    const { document, http } = await serve([], { routing: { controllers } });
    expect(routesOf(document)).toEqual(['get /a']);
    await http.get('/a').expect(200);
  });

  test('a string is a glob, and what is not listed is left out', async () => {
    @JsonController('/unlisted')
    class _Unlisted {
      @Get() show() {
        return 1;
      }
    }
    const { document, http } = await serve([join(__dirname, 'globbed/*.ts')]);
    expect(routesOf(document)).toEqual(['get /globbed']);
    await http.get('/globbed').expect(200);
    await http.get('/unlisted').expect(404);
  });
});

describe('paths', () => {
  test('parts are joined with no slash added', async () => {
    @JsonController('users')
    class Users {
      @Get() list() {
        return [];
      }
    }
    const bare = await serve(Users);
    await bare.http.get('/users').expect(404);
    expect([routesOf(bare.document), bare.codes]).toEqual([[], ['unreachable-route']]);

    const prefixed = await serve(Users, { routing: { routePrefix: 'api' } });
    await prefixed.http.get('/apiusers').expect(200);
    expect(routesOf(prefixed.document)).toEqual(['get /apiusers']);
  });

  test('a trailing slash goes, and templates of one shape become one path', async () => {
    @JsonController('/u')
    class Users {
      @Get('/') list() {
        return [];
      }
      @Get('/:id') find(@Param('id') id: number) {
        return id;
      }
      @Put('/:login') rename(@Param('login') login: string) {
        return login;
      }
    }
    const { document, http } = await serve(Users);
    expect(routesOf(document)).toEqual(['get /u', 'get /u/{id}', 'put /u/{id}']);
    expect(document.paths['/u/{id}'].put.parameters).toEqual([
      { name: 'id', in: 'path', required: true, type: 'string' },
    ]);
    await http.get('/u').expect(200);
  });

  test('an optional part has both forms only where both are served', async () => {
    const optional = isExpress5 ? '{/:id}' : '/:id?';
    @JsonController()
    class Optional {
      @Get(`/bound${optional}`) bound(@Param('id') id: string) {
        return id;
      }
      @Get(`/free${optional}`) free() {
        return 1;
      }
    }
    const { document, http } = await serve(Optional);
    await http.get('/bound').expect(400);
    await http.get('/free').expect(200);
    expect(routesOf(document)).toEqual(['get /bound/{id}', 'get /free/{id}', 'get /free']);
    expect(document.paths['/free'].get.operationId).toBe('Optional.free_2');
  });

  test('a wildcard is a parameter that may hold slashes', async () => {
    const key = isExpress5 ? 'rest' : '0';
    @JsonController()
    class Files {
      @Get(isExpress5 ? '/f/*rest' : isKoa ? '/f/(.*)' : '/f/*') read(@Param(key) rest: string[]) {
        return String(rest);
      }
    }
    const { document, http, codes } = await serve(Files);
    expect([routesOf(document), codes]).toEqual([[isExpress5 ? 'get /f/{rest}' : 'get /f/{wildcard}'], []]);
    expect(operationsOf(document)[0].parameters[0].type).toBe('string');
    expect(checkResponse(document, await http.get('/f/a/b').expect(200))).toEqual([]);
  });

  test('a capture is a pattern, and the same path with another pattern is left out', async () => {
    @JsonController()
    class Items {
      @Get('/i/:id(\\d+)') byId() {}
      @Get('/i/:slug') bySlug() {}
    }
    const { document, codes } = await build(Items);
    expect(document.paths['/i/{id}'].get.parameters[0].pattern).toBe('^\\d+$');
    expect(codes).toEqual(['ambiguous-path']);
  });

  test('what no template can state is a warning, unless it is ignored', async () => {
    @JsonController()
    class Odd {
      @Get(/^\/a\d+$/) regexp() {}
      @Get('/ab+c') plus() {}
      @Method('purge', '/cache') purge() {}
      @Get(`/many${(isExpress5 ? '{/x}' : '/x/:y?').repeat(40)}`) many() {}
      @Get('/with space') space() {}
      @Get(/b/) @ApiIgnore() ignored() {}
    }
    const { document, warnings } = await build(Odd);
    expect(document.paths).toEqual({});
    expect(warnings.map(({ where, code }) => `${where} ${code}`)).toEqual([
      'Odd.regexp regexp-route',
      'Odd.plus regexp-route',
      'Odd.purge unsupported-method',
      'Odd.many too-many-path-forms',
      'Odd.space unreachable-route',
    ]);
  });

  test('a name in braces is not a parameter', async () => {
    @JsonController()
    class Tags {
      @Get('/{id}/tags') list() {
        return [];
      }
    }
    const { document, http, warnings } = await serve(Tags);
    await http.get('/7/tags').expect(404);
    await http.get('/id/tags').expect(isExpress5 || isKoa ? 200 : 404);
    const served = isExpress5 ? ['get /id/tags', 'get //tags'] : isKoa ? ['get /id/tags'] : [];
    expect(routesOf(document)).toEqual(served);
    expect(warnings).toMatchObject([
      { code: 'path-syntax', message: expect.stringContaining("':id' was probably meant") },
    ]);
  });

  test('a @Param that the path lacks is a warning', async () => {
    @JsonController()
    class Users {
      @Get('/u/:userId') find(@Param('userID') id: string) {
        return id;
      }
    }
    const { http, warnings } = await serve(Users);
    await http.get('/u/1').expect(400);
    expect(warnings).toEqual([
      {
        code: 'missing-path-param',
        where: 'Users.find',
        message: expect.stringContaining("Did you mean 'userId'?"),
      },
    ]);
  });
});

describe('HTTP methods and shadowed routes', () => {
  test('every HTTP method is listed, and @All gives seven with ids of their own', async () => {
    @JsonController('/v')
    class Verbs {
      @Head() a() {}
      @Get() b() {}
      @Post() c() {}
      @Put() d() {}
      @Patch() e() {}
      @Delete() f() {}
      @Method('options') g() {}
      @All('/all') any() {
        return 1;
      }
    }
    const { document, codes } = await serve(Verbs);
    expect(Object.keys(document.paths['/v'])).toHaveLength(7);
    expect(new Set(Object.values<any>(document.paths['/v/all']).map((each) => each.operationId)).size).toBe(
      7,
    );
    expect(document.paths['/v/all'].head.responses).toEqual({ 200: { description: 'OK' } });
    expect(codes).toEqual([]);
  });

  test('the first registered route responds, in the order classes were loaded', async () => {
    @JsonController('/u')
    class First {
      @Get('/:id') find() {
        return 'first';
      }
    }
    @JsonController('/u')
    class Second {
      @Get('/:name') again() {
        return 'again';
      }
      @Get('/me') me() {
        return 'me';
      }
      @Get('/me/roles') roles() {
        return 'roles';
      }
    }
    const { document, http, warnings } = await serve([Second, First]);
    await http.get('/u/me').expect(isKoa ? 'first' : '"first"');
    expect(routesOf(document)).toEqual(['get /u/{id}', 'get /u/me/roles']);
    expect(warnings.map(({ where, code }) => `${where} ${code}`)).toEqual([
      'Second.again shadowed-route',
      'Second.me shadowed-route',
    ]);
  });

  test('a GET route receives the HEAD requests of a later route', async () => {
    @JsonController('/h')
    class Heads {
      @Get() @HttpCode(203) read() {
        return 1;
      }
      @Head() probe() {
        return 1;
      }
    }
    const { document, http, codes } = await serve(Heads);
    expect(checkResponse(document, await http.head('/h').expect(203))).toEqual([]);
    expect(codes).toEqual(['shadowed-route']);
  });
});

test('an inherited route is served without its parameters, status and guard', async () => {
  abstract class Base {
    @Get('/:id')
    @HttpCode(201)
    @Authorized()
    @ApiResponse({ description: 'From the base' })
    find(@Param('id') id: number) {
      return { id };
    }
  }
  @JsonController('/c')
  class Child extends Base {}
  const { document, http, warnings } = await serve(Child, { routing: { authorizationChecker: () => false } });
  await http.get('/c/1').expect(200, {});
  const operation = document.paths['/c/{id}'].get;
  expect(operation.responses).toEqual({ 200: { description: 'From the base', schema: {} } });
  expect([operation['x-roles'], operation.parameters[0].type]).toEqual([undefined, 'string']);
  expect(warnings[0].message).toMatch(/@Authorized, @HttpCode, @Param: it is open to anyone/);
});

describe('query parameters', () => {
  test('an array is repeated, a class is JSON, and a union is parsed as JSON, with a warning', async () => {
    class Filter {
      @ApiModelProperty() name: string;
    }
    @JsonController()
    class Search {
      @Get('/ids') ids(@QueryParam('ids') ids: string[]) {
        return ids;
      }
      @Get('/filter') filter(@QueryParam('filter') filter: Filter) {
        return filter;
      }
      @Get('/union') union(@QueryParam('s') s: string | undefined) {
        return { s };
      }
    }
    const { document, http, warnings } = await serve(Search);
    await http.get('/ids?ids=a&ids=b').expect(['a', 'b']);
    await http.get('/ids?ids=a,b').expect(['a,b']);
    expect(document.paths['/ids'].get.parameters[0]).toMatchObject({
      type: 'array',
      collectionFormat: 'multi',
    });
    await http.get('/filter').query({ filter: '{"name":"x"}' }).expect({ name: 'x' });
    expect(document.paths['/filter'].get.parameters[0]).toMatchObject({
      type: 'string',
      description: 'A JSON object as text, with `name`.',
    });
    await http.get('/union?s=abc').expect(400);
    expect(warnings).toMatchObject([{ code: 'object-parameter', where: 'Search.union' }]);
  });

  test('defaults.paramOptions makes them required', async () => {
    @JsonController()
    class Search {
      @Get('/') find(@QueryParam('a') a: string, @QueryParam('b', { required: false }) _b: string) {
        return a;
      }
    }
    const { document, http } = await serve(Search, {
      routing: { defaults: { paramOptions: { required: true } } },
    });
    await http.get('/').expect(400);
    await http.get('/?a=1').expect(200);
    expect(document.paths['/'].get.parameters.map((each) => each.required)).toEqual([true, false]);
  });
});

describe('responses', () => {
  async function expectStatuses(served, expected: Record<string, [number, string[]]>) {
    for (const [path, [status, listed]] of Object.entries(expected)) {
      expect(checkResponse(served.document, await served.http.get(path).expect(status))).toEqual([]);
      expect(Object.keys(served.document.paths[path].get.responses)).toEqual(listed);
    }
  }

  test('a refusal is 401 without roles and 403 with them, and roles add up', async () => {
    @JsonController()
    class Open {
      @Get('/any') @Authorized() any() {}
    }
    @JsonController()
    @Authorized('staff')
    class Staff {
      @Get('/admin') @Authorized(['admin']) admin() {}
    }
    const authorizationChecker = jest.fn((_action, _roles) => false);
    const served = await serve([Open, Staff], {
      routing: { authorizationChecker },
      securityDefinitions: { login: { type: 'basic' } },
    });
    await expectStatuses(served, { '/any': [401, ['200', '401']], '/admin': [403, ['200', '403']] });
    expect(served.document.paths['/admin'].get).toMatchObject({
      'x-roles': authorizationChecker.mock.calls[1][1],
      security: [{ login: [] }],
    });
    expect(served.document.paths['/any'].get['x-roles']).toEqual([]);
  });

  test('empty results and redirects', async () => {
    class Sealed extends ForbiddenError {
      constructor() {
        super('Sealed');
      }
    }
    @JsonController()
    class Empty {
      @Get('/undefined') nothing() {}
      @Get('/null') none() {
        return null;
      }
      @Get('/void') @OnUndefined(204) done() {}
      @Get('/missing') @OnNull(404) missing() {
        return null;
      }
      @Get('/thrown') @OnUndefined(Sealed) thrown() {}
      @Get('/nullable') @OnNull(200) @ApiResponse({ type: 'string' }) nullable() {
        return null;
      }
      @Get('/away') @Redirect('/void') @HttpCode(301) away() {}
    }
    const served = await serve(Empty);
    const redirect = isKoa ? 301 : 302;
    await served.http.get('/undefined').expect(404);
    await served.http.get('/null').expect(204);
    await expectStatuses(served, {
      '/void': [204, ['200', '204']],
      '/missing': [404, ['200', '404']],
      '/thrown': [403, ['200', '403']],
      // For null Koa sends no body at all, which no schema can say.
      ...(!isKoa && { '/nullable': [200, ['200']] }),
      '/away': [redirect, [String(redirect)]],
    });
    expect(served.document.paths['/away'].get.responses[redirect].headers).toHaveProperty('Location');

    const withDefaults = await serve(Empty, {
      routing: { defaults: { undefinedResultCode: 202, nullResultCode: 410 } },
    });
    await expectStatuses(withDefaults, {
      '/undefined': [202, ['200', '202', '410']],
      '/null': [410, ['200', '202', '410']],
    });
  });

  test('fixed headers', async () => {
    @JsonController()
    class Things {
      @Post('/') @HttpCode(201) @Location('/1') @Header('Cache-Control', 'none') add() {
        return 1;
      }
    }
    const { document, http } = await serve(Things);
    await http.post('/').expect(201).expect('Location', '/1').expect('Cache-Control', 'none');
    expect(document.paths['/'].post.responses[201].headers).toEqual({
      Location: { type: 'string', enum: ['/1'] },
      'Cache-Control': { type: 'string', enum: ['none'] },
    });
  });

  (isKoa ? test : test.skip)(
    'on Koa a body is JSON and a string is plain text, under any controller',
    async () => {
      class Note {
        @ApiModelProperty() text: string;
      }
      @Controller()
      class Pages {
        @Post('/page') page(@Body() note: Note): string {
          return note.text;
        }
      }
      @JsonController()
      class Words {
        @Get('/word') word(): string {
          return 'hi';
        }
      }
      const { document, http } = await serve([Pages, Words]);
      const responses = [
        await http.post('/page').send({ text: 'hi' }).expect('hi'),
        await http.get('/word').expect('hi'),
      ];
      expect(responses.flatMap((response) => checkResponse(document, response))).toEqual([]);
      expect(document.paths['/page'].post).toMatchObject({
        consumes: ['application/json'],
        produces: ['text/plain'],
      });
      expect(document.paths['/word'].get.produces).toEqual(['text/plain']);
    },
  );

  (isKoa ? test.skip : test)(
    'a plain controller reads text and sends HTML, unless its content type says JSON',
    async () => {
      @Controller()
      class Pages {
        @Post('/text') text(@Body() body: string): string {
          return body;
        }
        @Post('/json') @ContentType('application/json') json(@Body() body: object) {
          return body;
        }
        @Get('/object') @ApiResponse({ type: 'object' }) object() {
          return {};
        }
        @Get('/bytes') @ContentType('image/png') bytes(): Buffer {
          return Buffer.from('x');
        }
      }
      const { document, http } = await serve(Pages);
      const responses = [
        await http.post('/text').type('text/plain').send('hi').expect('hi').expect('Content-Type', /html/),
        await http.post('/json').send({ a: 1 }).expect({ a: 1 }),
        await http.get('/object').expect('Content-Type', /json/),
        await http.get('/bytes'),
      ];
      expect(responses.flatMap((response) => checkResponse(document, response))).toEqual([]);
      expect(document.paths['/text'].post).toMatchObject({
        consumes: ['text/plain'],
        produces: ['text/html'],
      });
      expect(bodyOf(document.paths['/text'].post).schema).toEqual({ type: 'string' });
      expect(document.paths['/json'].post.consumes).toEqual(['application/json']);
      expect(document.paths['/bytes'].get).toMatchObject({
        produces: ['image/png'],
        responses: { 200: { schema: { type: 'file' } } },
      });
    },
  );

  test('what reflection does not show is left open, and counted in one warning', async () => {
    @JsonController()
    class Returns {
      @Get('/a') async a(): Promise<string> {
        return 'a';
      }
      @Get('/b') b(): string[] {
        return ['b'];
      }
      @Get('/c') c() {
        return 3;
      }
      @Get('/d') d(): number {
        return 4;
      }
      @Get('/e') @ApiResponse({ type: 'any' }) e() {
        return 5;
      }
    }
    const { document, docs, http } = await serve(Returns);
    const schemas = Object.values<any>(document.paths).map((item) => item.get.responses[200].schema);
    expect(schemas).toEqual([{}, { type: 'array', items: {} }, {}, { type: 'number' }, {}]);
    expect(docs.warnings).toMatchObject([
      { code: 'unknown-response', message: expect.stringMatching(/^3 operations have/) },
    ]);
    for (const path of Object.keys(document.paths))
      expect(checkResponse(document, await http.get(path))).toEqual([]);
  });
});

test('decorators applied later join those on the class, in the order the server has them', async () => {
  @JsonController()
  class Late {
    @Get('/a') a(@QueryParam('x') x: string, y: string) {
      return [x, y];
    }
    @Get('/:any') b(@Param('any') any: string) {
      return [any];
    }
  }
  @JsonController('/other')
  class _Other {
    @Get() c(@QueryParam('z') z: string) {
      return [z];
    }
  }
  QueryParam('y')(Late.prototype, 'a', 1);
  Get('/late')(Late.prototype, 'a');
  const { document, http, codes } = await serve(Late);
  expect([routesOf(document), codes]).toEqual([['get /a', 'get /{any}'], ['shadowed-route']]);
  expect(document.paths['/a'].get.parameters.map(({ name }) => name)).toEqual(['x', 'y']);
  await http.get('/a?x=1&y=2').expect(['1', '2']);
  await http.get('/late').expect(['late']);
});
