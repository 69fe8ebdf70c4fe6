// The envelopes that interceptors and Koa middleware add, as the source shows them, compared with a live server.
import { generic, objectOf, rawSchema, type ApiDocsOptions } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import Koa from 'koa';
import { useKoaServer } from 'routing-controllers';
import supertest from 'supertest';
import { build, ref, serve } from '../../support/app';
import { fixture } from '../../support/fixture';
import { bodiesOf, expectAgreement, None } from './responses';

const { load } = fixture('envelopes');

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
      'to-plain': '200 PlainEnvelopeOfBookList',
      two: '200 InnerEnvelopeOfItemEnvelopeOfBook',
      stacked: '200 SecondEnvelopeOfFirstEnvelopeOfBook',
      'stand-in': '200 EmptyEnvelope',
      object: '200 ReplyOfBook',
      array: '200 ItemsEnvelopeOfBookList',
      buffer: '200 file',
      instance: '200 ReplyOfNumber',
      skipped: '204',
      filled: '200 OutcomeOfBook',
      keyed: '200 FormKeyedResponse',
      unkeyed: '200 ReplyOfBook',
      raw: '200 Book',
    });
    expect(app.document.definitions.PayloadEnvelopeOfBook.properties.payload.properties.value).toEqual(
      ref('Book'),
    );
    expect(app.docs.warnings).toEqual([]);
  });

  test('instanceToPlain gets a warning where the route does not apply class-transformer', async () => {
    const routing = { classTransformer: false };
    const { docs } = await start(load('interceptors').TransformedController, { routing });
    expect(docs.warnings).toMatchObject([{ code: 'undescribed-interceptor' }]);
  });

  test('an interceptor whose name is another with a digit keeps its own envelope', async () => {
    const { TextResultController, EarlyInterceptor2 } = load('interceptors');
    const app = await start(TextResultController, { routing: { interceptors: [EarlyInterceptor2] } });
    await expectAgreement(app);
    expect(bodiesOf(app.document)).toEqual({ plain: '200 OtherEnvelopeOfString' });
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
