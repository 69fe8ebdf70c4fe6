import { dump } from 'js-yaml';
import { Authorized, Get, JsonController } from 'routing-controllers';
import supertest from 'supertest';
import { appWith, build, driver, isKoa } from '../support/app';
import { expectValid, routesOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

@JsonController()
class Things {
  @Get('/open') open(): string {
    return 'open';
  }
  @Get('/closed') @Authorized('admin') closed(): string {
    return '';
  }
}

test('a function is called once, on the first request for the docs', async () => {
  const { docs, routing } = await build(Things);
  const source = jest.fn(async () => docs);
  const http = supertest(appWith(source, {}, { routing }));
  await http.get('/open').expect(200);
  expect(source).not.toHaveBeenCalled();
  await Promise.all([
    http.get('/v2/api-docs').expect(docs.swagger()),
    http.get('/v3/api-docs').expect(docs.openapi()),
  ]);
  await http.get('/swagger-ui').expect(200);
  expect(source).toHaveBeenCalledTimes(1);
});

test.each([new Error('no'), Object.assign(new Error('no'), { status: 404 }), undefined, 'route'])(
  'a function that throws %p gives a 500, and the app lives',
  async (thrown) => {
    const source = jest.fn(() => {
      throw thrown;
    });
    const http = supertest(appWith(source, {}, await build(Things)));
    await http.get('/v2/api-docs').expect(500);
    await http.get('/swagger-ui').expect(500);
    await http.get('/open').expect(200);
    expect(source).toHaveBeenCalledTimes(1);
  },
);

test.each(['2.0', '3.0', '3.1'] as const)(
  'a saved %s document is served as it is, converted, and filtered',
  async (version) => {
    const { docs } = await build(Things);
    const saved = version === '2.0' ? docs.swagger() : docs.openapi({ version });
    for (const source of [saved, JSON.stringify(saved), Buffer.from(dump(saved))]) {
      const http = supertest(appWith(source));
      await http.get(version === '2.0' ? '/v2/api-docs' : '/v3/api-docs').expect(saved);
      await expectValid((await http.get('/v2/api-docs')).body);
      await expectValidOpenApi((await http.get('/v3/api-docs')).body);
    }
    const filtered = supertest(appWith(saved, { authorize: () => false }));
    expect(routesOf((await filtered.get('/v3/api-docs')).body)).toEqual(['get /open']);
    expect(() => appWith(saved, { authorize: true })).toThrow('there is none');
  },
);

test('a value that is neither docs nor a document is refused at start-up', () => {
  expect(() => appWith({ paths: {} })).toThrow('It takes the result of createApiDocs');
});

test('docs that were built for the other framework are a warning', async () => {
  const printed = jest.spyOn(console, 'warn').mockImplementation(() => {});
  appWith((await build(Things)).docs);
  expect(printed).not.toHaveBeenCalled();
  appWith((await build(Things, { driver: isKoa ? 'express' : 'koa' })).docs);
  expect(printed.mock.calls).toEqual([[expect.stringContaining(`Pass driver: '${driver}'`)]]);
  printed.mockRestore();
});
