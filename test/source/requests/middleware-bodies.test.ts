// What interceptors and middleware do to bodies, as the source shows it, compared with a live server.
import { generic, objectOf, rawSchema, type ApiDocsOptions } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import Koa from 'koa';
import { useKoaServer } from 'routing-controllers';
import supertest from 'supertest';
import { bodyOf, build, ref, serve } from '../../support/app';
import { fixture } from '../../support/fixture';
import { operationsOf } from '../../support/judge';
import { expectValidOpenApi } from '../../support/openapi';

const { load } = fixture('middleware-bodies', ({ write }) => {
  write(
    'node_modules/throttle-kit/index.js',
    'exports.throttle = () => (request, response, next) => next();',
  );
  write('node_modules/throttle-kit/index.d.ts', 'export function throttle(perSecond: number): () => void;');
});

/** An empty list would make the server use every loaded interceptor or middleware. */
class None {}

function start(controllers, { routing, ...options }: ApiDocsOptions = {}) {
  return serve(controllers, {
    sourceTypes: load('api-types').sourceTypes,
    routing: { interceptors: [None], middlewares: [None], ...routing },
    ...options,
  });
}

async function startKoa(controller, middlewares = [None]) {
  const { sourceTypes } = load('api-types');
  const built = await build(controller, {
    sourceTypes,
    driver: 'koa',
    routing: { interceptors: [None], middlewares },
  });
  return { ...built, http: supertest(useKoaServer(new Koa(), built.routing).callback()) };
}

const lastName = (path: string) => path.replace('/{n}', '').split('/').at(-1)!;
const byRoute = (document, describe: (operation) => unknown) =>
  Object.fromEntries(operationsOf(document).map((each) => [lastName(each.path), describe(each)]));

/** Each route's statuses, with the model or type of each body. */
const bodiesOf = (document) =>
  byRoute(document, ({ responses }) =>
    Object.entries<any>(responses)
      .map(([status, { schema }]) => `${status} ${schema?.$ref?.split('/')[2] ?? schema?.type ?? ''}`.trim())
      .join(', '),
  );

/** Every live response fits the document, and every documented status occurs. */
async function expectAgreement({ docs, document, http }, headers: Record<string, string>[] = [{}]) {
  await expectValidOpenApi(docs.openapi());
  for (const { path, responses } of operationsOf(document)) {
    const seen = new Set<string>();
    for (const url of new Set(['0', '1'].map((n) => path.replace('{n}', n)))) {
      for (const each of headers) {
        const response = await http.get(url).set(each);
        expect([url, checkResponse(docs, response)]).toEqual([url, []]);
        seen.add(String(response.status));
      }
    }
    expect([path, Object.keys(responses)]).toEqual([path, [...seen].sort()]);
  }
}

describe('envelopes from interceptors', () => {
  const withReply = (options: ApiDocsOptions = {}) => {
    const { ResultController, TextResultController, ReplyInterceptor } = load('interceptors');
    const routing = { interceptors: [ReplyInterceptor] };
    return start([ResultController, TextResultController], { routing, ...options });
  };

  test('a global interceptor wraps every result, also a missing one', async () => {
    const app = await withReply();
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({
      one: '200 ReplyOfBook',
      list: '201 ReplyOfBookList',
      void: '200 ReplyOfVoid',
      'no-content': '200 ReplyOfVoid',
      optional: '200 ReplyOfOptionalBook',
      nullable: '200 ReplyOfNullableBook',
      thrown: '200 ReplyOfVoid, 404 HttpError',
      payload: '200 ReplyOfTitle',
      declared: '200 Declared',
      plain: '200 ReplyOfString',
    });
    const { ReplyOfBook, ReplyOfVoid } = app.document.definitions;
    expect(ReplyOfBook).toMatchObject({ properties: { data: ref('Book') }, required: ['ok', 'data'] });
    expect(ReplyOfVoid.properties).toEqual({ ok: { type: 'boolean' } });
    expect(app.document.paths['/plain'].get.produces).toEqual(['application/json']);
    expect(app.docs.warnings).toEqual([]);
  });

  test('helpers, several interceptors and conditions on the result are followed', async () => {
    const app = await start(load('interceptors').FormController);
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toMatchObject({
      helper: '200 PayloadEnvelopeOfBook',
      'or-null': '200 ItemEnvelopeOfNull',
      two: '200 InnerEnvelopeOfItemEnvelopeOfBook',
      stacked: '200 SecondEnvelopeOfFirstEnvelopeOfBook',
      'stand-in': '200 EmptyEnvelope',
      object: '200 ReplyOfBook',
      array: '200 ItemsEnvelopeOfBookList',
      buffer: '200 file',
      instance: '200 ReplyOfNumber',
      skipped: '204',
      keyed: '200 FormKeyedResponse',
      unkeyed: '200 ReplyOfBook',
      raw: '200 Book',
    });
    expect(app.document.definitions.PayloadEnvelopeOfBook.properties.payload.properties.value).toEqual(
      ref('Book'),
    );
    expect(app.docs.warnings).toEqual([]);
  });

  test('global interceptors wrap in the order of their priority', async () => {
    const { TextResultController, ReplyInterceptor, EarlyInterceptor } = load('interceptors');
    const app = await start(TextResultController, {
      routing: { interceptors: [ReplyInterceptor, EarlyInterceptor] },
    });
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({ plain: '200 ReplyOfEarlyEnvelopeOfString' });
  });

  test('under shortModelNames an envelope is written inline', async () => {
    const app = await withReply({ shortModelNames: true });
    expect(app.document.paths['/results/one'].get.responses[200].schema.properties.data).toEqual(ref('Book'));
  });

  test('what a handler sends by itself is not wrapped', async () => {
    const app = await start(load('interceptors').ByHandController);
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({ 'by-hand': '200 Book' });
  });

  test('an interceptor that is not understood gets one warning, which counts its routes', async () => {
    const { ResultController, StampInterceptor } = load('interceptors');
    const app = await start(ResultController, { routing: { interceptors: [StampInterceptor] } });
    expect(bodiesOf(app.document).one).toBe('200 Book');
    expect(app.warnings).toMatchObject([
      { code: 'undescribed-interceptor', message: expect.stringMatching(/ 7 routes.*StampInterceptor/) },
    ]);
  });

  test('under an unknown condition both bodies are admitted, with a warning', async () => {
    const { docs, http, warnings, document } = await start(load('interceptors').UnclearController);
    for (const query of ['', '?wrap=1'])
      expect(checkResponse(docs, await http.get(`/unclear/sometimes${query}`))).toEqual([]);
    expect(document.paths['/unclear/sometimes'].get.responses[200].schema['x-oneOf']).toHaveLength(2);
    expect(warnings.map(({ code, where }) => `${code} ${where}`)).toEqual([
      'undescribed-interceptor UnclearController.sometimes',
      'undescribed-interceptor UnclearController.excluded',
    ]);
  });

  describe('nothing is wrapped twice', () => {
    const wrapper = objectOf({ ok: 'boolean', data: 'any' }, { name: 'Mine' });

    test('under responseEnvelope, whose class needs no decorator', async () => {
      const { document } = await withReply({ plugins: [load('interceptors').gatewayEnvelope] });
      expect(bodiesOf(document).one).toBe('200 GatewayOfBook');
      expect(document.definitions.GatewayOfBook.properties).toEqual({
        requestId: { type: 'string' },
        body: ref('Book'),
      });
      expect(Object.keys(document.definitions).filter((name) => name.includes('Reply'))).toEqual([]);
    });

    test.each([100, 1000, Number.MAX_SAFE_INTEGER])(
      'under an operation plugin at order %d',
      async (order) => {
        const apply = ({ operation: { responses }, schemaFor }) => {
          if (responses[200])
            responses[200].schema = schemaFor(generic(wrapper, { data: rawSchema(responses[200].schema) }));
        };
        const { document, warnings } = await withReply({ plugins: [{ name: 'mine', order, apply }] });
        expect(bodiesOf(document)).toMatchObject({ one: '200 MineOfBook', list: '201 ReplyOfBookList' });
        expect(warnings).toEqual([]);
      },
    );

    test('under a document plugin', async () => {
      const apply = ({ document }) => {
        const response = document.paths['/results/one'].get.responses[200];
        response.schema = { type: 'object', properties: { data: response.schema } };
      };
      const { document } = await withReply({ documentPlugins: [{ name: 'mine', apply }] });
      expect(document.paths['/results/one'].get.responses[200].schema.properties.data).toEqual(ref('Book'));
      expect(bodiesOf(document).list).toBe('201 ReplyOfBookList');
    });
  });
});

describe('envelopes from Koa middleware', () => {
  test('it wraps errors and bodies that are set by hand too, and changes no status', async () => {
    const { KoaController, WrapEverything } = load('koa-envelopes');
    const app = await startKoa(KoaController, [WrapEverything]);
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({
      one: '200 EnvelopeOfBook, 403 EnvelopeOfHttpError',
      text: '200 EnvelopeOfString',
      'no-content': '204',
      accepted: '202 EnvelopeOfVoid',
      'by-hand': '200 EnvelopeOfBook',
    });
    expect(app.docs.warnings).toEqual([]);
  });

  test('errors stay bare if it tests the status, or runs after the handler', async () => {
    const app = await startKoa(load('koa-envelopes').KoaRouteController);
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({
      success: '200 ResultEnvelopeOfBook, 403 HttpError',
      after: '200 AfterEnvelopeOfBook, 403 HttpError',
    });
  });

  test('what app.use mounts counts, on the paths that it tests for', async () => {
    const { KoaMountedController, mountingApp } = load('koa-envelopes');
    const app = await startKoa(KoaMountedController);
    await expectAgreement({ ...app, http: supertest(mountingApp().callback()) });
    expect(bodiesOf(app.document)).toEqual({ inside: '200 MountedEnvelopeOfBook', outside: '200 Book' });
  });
});

describe('requests', () => {
  test('a plain @Controller takes JSON where a parser runs first', async () => {
    const { ParsedController, parsingApp } = load('request-bodies');
    const { document, warnings } = await start(ParsedController);
    expect(byRoute(document, ({ consumes }) => consumes.join())).toEqual({
      route: 'application/json',
      vendor: 'application/vnd.note+json',
      object: 'application/json',
      text: 'text/plain',
      late: 'text/plain',
      none: 'text/plain',
    });
    const http = supertest(parsingApp());
    for (const { path, consumes } of operationsOf(document)) {
      const sent = path.endsWith('/text') ? 'a' : '{"title":"a"}';
      expect([path, (await http.post(path).type(consumes[0]).send(sent)).body]).toEqual([
        path,
        { title: 'a' },
      ]);
    }
    expect(warnings).toMatchObject([
      { code: 'text-body', message: expect.stringMatching(/ 2 routes.*consumes/) },
    ]);
  });

  test('a class that middleware validates against gives the rules', async () => {
    const { document, http } = await start(load('request-bodies').PilotController);
    const schemaAt = (path: string) =>
      document.definitions[bodyOf(document.paths[path].post).schema.$ref.split('/')[2]];
    const rules = {
      properties: { mail: { format: 'email' }, nickname: { minLength: 2 } },
      required: ['mail'],
    };
    expect(schemaAt('/pilots/checked')).toMatchObject(rules);
    expect(schemaAt('/pilots/checked').additionalProperties).toBeUndefined();
    expect(schemaAt('/pilots/strict')).toMatchObject({ ...rules, additionalProperties: false });
    expect(bodyOf(document.paths['/pilots/strict'].post).required).toBe(true);
    expect(bodyOf(document.paths['/pilots/unchecked'].post).schema).toEqual(ref('Pilot'));
    expect(document.paths['/pilots'].get.parameters).toMatchObject([
      { name: 'name', required: true, minLength: 3 },
    ]);

    const statusOf = async (path: string, body: object) => (await http.post(path).send(body)).status;
    const extra = { mail: 'a@example.com', id: 1 };
    expect(await statusOf('/pilots/checked', { mail: 'x' })).toBe(422);
    expect([await statusOf('/pilots/checked', extra), await statusOf('/pilots/strict', extra)]).toEqual([
      200, 422,
    ]);
  });

  test('a type that is inferred from a schema gets a warning with the line to add', async () => {
    const { warnings } = await start(load('request-bodies').DraftController);
    expect(
      warnings.map(({ code, where, message }) => [code, where, /@ApiParam\(.*\)/.exec(message)?.[0]]),
    ).toEqual([
      ['inferred-request-type', 'DraftController.direct', '@ApiParam({ type: Draft })'],
      ['inferred-request-type', 'DraftController.aliased', '@ApiParam({ type: [Draft] })'],
      ['inferred-request-type', 'DraftController.extended', '@ApiParam({ type: Draft })'],
    ]);
  });

  test('passport.authenticate is a guard, unless it admits anyone or is the sign-in itself', async () => {
    const securityDefinitions = { bearer: { type: 'http', scheme: 'bearer' } } as const;
    const app = await start(load('library-middleware').PassportController, { securityDefinitions });
    await expectAgreement(app, [{}, { authorization: 'Bearer a' }]);
    const guarded = operationsOf(app.document).filter(({ security }) => security?.length);
    expect(guarded.map(({ path }) => lastName(path))).toEqual([
      'direct',
      'constant',
      'spread',
      'wrapped',
      'callback',
      'redirect',
    ]);
    expect(app.warnings).toEqual([]);
  });

  test('library middleware that app.use mounts counts under its path', async () => {
    const { MountedController, guardedApp } = load('library-middleware');
    const app = await start(MountedController);
    await expectAgreement({ ...app, http: supertest(guardedApp()) }, [{}, { authorization: 'Bearer a' }]);
    expect(bodiesOf(app.document)).toEqual({ private: '200 number, 401', limited: '200 number' });
    expect(app.warnings).toMatchObject([{ code: 'unread-middleware', where: 'MountedController.limited' }]);
  });

  test('other library middleware gets one warning, unless it is harmless or described', async () => {
    const { warnings } = await start(load('library-middleware').LibraryController);
    expect(warnings).toMatchObject([
      { code: 'unread-middleware', message: expect.stringMatching(/ 2 routes.*limiter.*throttle-kit/) },
    ]);
  });
});
