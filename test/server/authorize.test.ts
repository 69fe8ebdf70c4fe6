import { Api, ApiModelProperty, createApiDocs, type OperationBuilderPlugin } from 'apidocket';
import { IsString } from 'class-validator';
import { setTimeout as delay } from 'node:timers/promises';
import { Authorized, Body, Get, JsonController, Post } from 'routing-controllers';
import supertest from 'supertest';
import { appWith, bodyOf, build, driver, serve } from '../support/app';
import { acceptor, expectValid, routesOf } from '../support/validate';

class SecretPart {
  @ApiModelProperty() key: string;
}
class SecretModel {
  @ApiModelProperty() part: SecretPart;
}

@JsonController()
class Open {
  @Get('/open') open(): string {
    return '';
  }
  @Get('/member') @Authorized() member(): string {
    return '';
  }
}
@JsonController('/secret')
@Authorized('admin')
@Api({ tags: ['SecretTag'], description: 'Secret words' })
class Admin {
  @Get('/a') a(): SecretModel {
    return new SecretModel();
  }
  @Get('/b') b(): string {
    return '';
  }
}

const sharing: OperationBuilderPlugin = {
  name: 'sharing',
  supports: ({ route }) => route.controller === Admin,
  apply({ operation }) {
    operation.parameters = [{ $ref: '#/parameters/secretParameter' }];
    operation.responses[410] = { $ref: '#/responses/secretResponse' };
  },
};
const options = {
  plugins: [sharing],
  groups: { all: { select: () => true } },
  base: {
    parameters: { secretParameter: { name: 'q', in: 'query', type: 'string' } as const },
    responses: { secretResponse: { description: 'Gone' } },
  },
};
const byHeader = ({ request }, roles) => {
  const role = request.headers['x-role'];
  return Boolean(role) && (roles.length === 0 || roles.includes(role));
};
const serveWith = (authorizationChecker) =>
  serve([Open, Admin], { ...options, routing: { authorizationChecker } }, { authorize: true });

test('no trace of a hidden operation stays, in any format or group', async () => {
  const { http } = await serveWith(byHeader);
  for (const path of ['/v2/api-docs', '/v2/api-docs.yaml', '/v3/api-docs', '/v3/api-docs.yaml'].flatMap(
    (each) => [each, `${each}?group=all`],
  )) {
    const member = await http
      .get(path)
      .set('x-role', 'member')
      .buffer()
      .expect('Cache-Control', 'private, no-cache');
    expect(member.text).toContain('/member');
    expect(member.text).not.toMatch(/secret|admin/i);
    expect((await http.get(path).set('x-role', 'admin').buffer()).text).toMatch(/SecretPart/);
  }
  const { body } = await http.get('/v2/api-docs');
  await expectValid(body);
  expect(routesOf(body)).toEqual(['get /open']);
});

test('the checker is called once per distinct role list on every request', async () => {
  const checker = jest.fn(byHeader);
  const { http } = await serveWith(checker);
  const { headers } = await http.get('/v2/api-docs').set('x-role', 'admin');
  expect(checker.mock.calls.map(([, roles]) => roles)).toEqual([[], ['admin']]);
  await http.get('/v2/api-docs').set('x-role', 'admin').set('If-None-Match', headers.etag).expect(304);
  await http.get('/v2/api-docs').set('If-None-Match', headers.etag).expect(200);
  expect(checker).toHaveBeenCalledTimes(6);
});

test.each<[string, (action: any) => unknown]>([
  [
    'throws',
    () => {
      throw new Error('no');
    },
  ],
  ['rejects', () => Promise.reject(new Error('no'))],
  [
    'sends its own response',
    ({ response, context }) => {
      if (!context) return response.status(401).set('x-spoiled', '1').json({});
      context.set('x-spoiled', '1');
      context.status = 401;
      context.body = {};
    },
  ],
  [
    'redirects later and never settles',
    ({ response, context }) =>
      new Promise(() => setImmediate(() => (context ? context.res.end() : response.redirect('/login')))),
  ],
  ['passes an error on', ({ next }) => new Promise(() => next(new Error('no')))],
])('a checker that %s denies', async (_, checker) => {
  const { body, headers } = await (await serveWith(checker)).http.get('/v2/api-docs').expect(200);
  expect([routesOf(body), headers['x-spoiled']]).toEqual([['get /open'], undefined]);
});

test("concurrent callers never get each other's view", async () => {
  const authorize = async (request, roles) => delay(Number(request.query.wait), byHeader({ request }, roles));
  const { http } = await serve([Open, Admin], options, { authorize });
  const callers = Array.from({ length: 30 }, (_, index) => ['', 'member', 'admin'][index % 3]);
  const views = await Promise.all(
    callers.map((role, index) => http.get(`/v2/api-docs?wait=${(index * 7) % 20}`).set('x-role', role)),
  );
  expect(views.map(({ body }) => routesOf(body).length)).toEqual(
    callers.map((role) => ({ '': 1, member: 2, admin: 4 })[role]),
  );
});

test('the checker gets the roles as the app wrote them', async () => {
  const roles = [Symbol('a'), () => true, () => false, { action: 'read' }];
  @JsonController()
  class Things {
    @Get('/a') @Authorized([roles[0], roles[1], roles[3]]) a() {}
    @Get('/b') @Authorized([roles[2]]) b() {}
  }
  const authorizationChecker = (_, asked) =>
    asked.every((role) => roles.includes(role) && (typeof role !== 'function' || role()));
  const { http } = await serve(Things, { routing: { authorizationChecker } }, { authorize: true });
  expect(routesOf((await http.get('/v2/api-docs')).body)).toEqual(['get /a']);
});

test('authorize: true with no checker is an error at start-up', async () => {
  const { docs } = await build(Open);
  expect(() => docs.router({ authorize: true })).toThrow('routing.authorizationChecker, but there is none');
});

test('several routing objects make one document, each route under its own settings and checker', async () => {
  class Note {
    @IsString() text: string;
  }
  @JsonController('/notes')
  class Notes {
    @Post() @Authorized() add(@Body() note: Note): Note {
      return note;
    }
  }
  const checking =
    (key) =>
    ({ request }) =>
      request.headers['x-key'] === key;
  const routing = [
    { controllers: [Notes], routePrefix: '/v1', authorizationChecker: checking('old'), validation: false },
    { controllers: [Notes], routePrefix: '/v2', authorizationChecker: checking('new') },
    { controllers: [Notes], routePrefix: '/v3' },
  ];
  const docs = createApiDocs({ routing, driver, strict: 'all' });
  const document: any = docs.swagger();
  await expectValid(document);
  const accepts = (path) => acceptor(document, bodyOf(document.paths[path].post).schema)({});
  expect(['/v1/notes', '/v2/notes'].map(accepts)).toEqual([true, false]);
  expect(bodyOf(document.paths['/v2/notes'].post)).toEqual(bodyOf(document.paths['/v3/notes'].post));

  const http = supertest(appWith(docs, { authorize: true }));
  const seenWith = async (key) => routesOf((await http.get('/v2/api-docs').set('x-key', key)).body);
  expect([await seenWith('old'), await seenWith('new')]).toEqual([['post /v1/notes'], ['post /v2/notes']]);
});
