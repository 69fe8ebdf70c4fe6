// What middleware does to requests, as the source shows it, compared with a live server.
import type { ApiDocsOptions } from 'apidocket';
import supertest from 'supertest';
import { bodyOf, ref, serve } from '../../support/app';
import { fixture } from '../../support/fixture';
import { operationsOf } from '../../support/validate';
import { bodiesOf, byRoute, expectAgreement, lastName, None } from './responses';

const { load } = fixture('request-middleware', ({ write }) => {
  write(
    'node_modules/throttle-kit/index.js',
    'exports.throttle = () => (request, response, next) => next();',
  );
  write('node_modules/throttle-kit/index.d.ts', 'export function throttle(perSecond: number): () => void;');
});

function start(controllers, { routing, ...options }: ApiDocsOptions = {}) {
  return serve(controllers, {
    sourceTypes: load('api-types').sourceTypes,
    routing: { interceptors: [None], middlewares: [None], ...routing },
    ...options,
  });
}

describe('request bodies', () => {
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
    expect(schemaAt('/pilots/assigned')).toMatchObject(rules);
    expect(schemaAt('/pilots/strict')).toMatchObject({ ...rules, additionalProperties: false });
    expect(bodyOf(document.paths['/pilots/strict'].post).required).toBe(true);
    expect(bodyOf(document.paths['/pilots/unchecked'].post).schema).toEqual(ref('Pilot'));
    expect(document.paths['/pilots'].get.parameters).toMatchObject([
      { name: 'name', required: true, minLength: 3 },
    ]);

    const statusOf = async (path: string, body: object) => (await http.post(path).send(body)).status;
    const extra = { mail: 'a@example.com', id: 1 };
    expect(await statusOf('/pilots/checked', { mail: 'x' })).toBe(422);
    expect(await statusOf('/pilots/assigned', { mail: 'x' })).toBe(422);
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
});

describe('library middleware', () => {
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

  test("passport's 401, which has no media type, is listed beside another guard's JSON", async () => {
    const app = await start(load('library-middleware').TwoGuardsController);
    await expectAgreement(app, [
      {},
      { authorization: 'Bearer a' },
      { authorization: 'Bearer a', 'x-expired': '1' },
    ]);
    expect(app.document.paths['/two-guards'].get.responses[401]).toMatchObject({
      schema: { $ref: '#/definitions/TwoGuardsBoth401Response' },
      'x-openapi': { content: { '*/*': { schema: { type: 'string' } } } },
    });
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
