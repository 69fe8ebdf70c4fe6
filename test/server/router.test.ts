import { ApiModelProperty, ApiOperation } from 'apidocket';
import { serveApiDocs } from 'apidocket/koa';
import { parseSwagger } from 'apidocket/model';
import express from 'express';
import Koa from 'koa';
import { createServer, get } from 'node:http';
import { type AddressInfo } from 'node:net';
import { Get, JsonController, useExpressServer, useKoaServer } from 'routing-controllers';
import supertest from 'supertest';
import { appWith, build, isKoa, serve } from '../support/app';
import { routesOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

class User {
  @ApiModelProperty({ example: 'no', description: 'a: b\n# c' }) name: string;
}
@JsonController()
class Things {
  @Get('/a') @ApiOperation({ summary: '1.10' }) a(): User {
    return new User();
  }
  @Get('/b') b(): string {
    return 'b';
  }
}
const groups = { 'just a': { select: (route) => route.path === '/a' } };

test('serves both versions as JSON and YAML, whole and by group', async () => {
  const { http, docs } = await serve(Things, { groups });
  await http
    .get('/v2/api-docs')
    .expect('Content-Type', /application\/json/)
    .expect(docs.swagger());
  expect(
    parseSwagger((await http.get('/v2/api-docs.yaml').buffer().expect('Content-Type', /yaml/)).text),
  ).toEqual(docs.swagger());
  const { body } = await http.get('/v3/api-docs?group=just%20a').expect(docs.openapi({ group: 'just a' }));
  await expectValidOpenApi(body);
  expect(routesOf(body)).toEqual(['get /a']);
  expect((await http.get('/v3/api-docs.yaml').buffer()).text).toMatch(/^openapi: 3\.1\.0/);
  const url = '/v2/api-docs?group=just%20a';
  await http
    .get('/swagger-resources')
    .expect([{ name: 'just a', url, location: url, swaggerVersion: '2.0' }]);
});

test('responds with ETag and 304, HEAD and gzip', async () => {
  const { http } = await serve(Things);
  const plain = await http
    .get('/v2/api-docs')
    .set('Accept-Encoding', 'gzip;q=0')
    .expect('Vary', 'Accept-Encoding');
  const zipped = await http
    .get('/v2/api-docs')
    .set('Accept-Encoding', 'gzip')
    .expect('Content-Encoding', 'gzip');
  expect([zipped.text, plain.headers['content-encoding']]).toEqual([plain.text, undefined]);
  expect(zipped.headers.etag).not.toBe(plain.headers.etag);
  await http
    .get('/v2/api-docs')
    .set('Accept-Encoding', 'gzip')
    .set('If-None-Match', zipped.headers.etag)
    .expect(304);
  await http
    .head('/v2/api-docs')
    .set('Accept-Encoding', 'identity')
    .expect(200)
    .expect('Content-Length', plain.headers['content-length']);
  await http.post('/v2/api-docs').expect(404);
});

test('options move or switch off each route', async () => {
  const { http, docs } = await serve(
    Things,
    {},
    {
      swaggerPath: false,
      openapiPath: '/spec',
      openapiVersion: '3.0',
      uiPath: '/docs/',
      resourcesPath: false,
    },
  );
  for (const path of ['/v2/api-docs', '/v3/api-docs', '/swagger-ui/', '/swagger-resources'])
    await http.get(path).expect(404);
  await http.get('/spec').expect(docs.openapi({ version: '3.0' }));
  await http.get('/docs').expect(/\.\/spec/);
  expect(() => appWith(docs, { uiPath: 'docs' })).toThrow("'uiPath' must be a plain path");
  expect(() => docs.router({ uiPath: '/v2/api-docs' })).toThrow('Move one');
});

test('works after the controllers, also one that has already responded', async () => {
  @JsonController()
  class Greedy {
    @Get('/swagger-resources') mine() {
      return 'mine';
    }
  }
  const { docs, routing } = await build([Things, Greedy]);
  const errors = jest.fn((_error, _request, _response, next) => next());
  const app = isKoa
    ? useKoaServer(new Koa(), routing).use(serveApiDocs(docs)).on('error', errors).callback()
    : useExpressServer(express(), routing).use(docs.router()).use(errors);
  const http = supertest(app);
  await http.get('/v2/api-docs').expect(200);
  await http.get('/swagger-resources').expect(/^"?mine"?$/);
  expect(errors).not.toHaveBeenCalled();
});

test.each(['/sub/swagger-ui/', '/sub/swagger-ui', '/sub/swagger-ui.html', '/sub/swagger-ui/index.html'])(
  'every link of %s is relative and works',
  async (page) => {
    const { docs } = await build(Things);
    const http = supertest(appWith(docs, {}, { under: '/sub' }));
    const { text } = await http.get(page).expect(200).expect('Content-Type', /html/);
    const links = [...text.matchAll(/(?:href="|src="|url&#34;:&#34;)([^"&]+)/g)].map((match) => match[1]);
    expect(links).toHaveLength(6);
    for (const link of links) {
      const { pathname } = new URL(link, `http://localhost/proxy${page}`);
      expect(pathname).toMatch(/^\/proxy\/sub\//);
      await http.head(pathname.slice('/proxy'.length)).expect(200);
    }
  },
);

test("users' text stays text in the page", async () => {
  const attack = '</title><script>alert(1)</script>"';
  const { http } = await serve(Things, {
    info: { title: attack },
    groups: { [attack]: { select: () => true } },
  });
  const { text } = await http.get('/swagger-ui/');
  expect(text).not.toContain('<script>alert');
  expect(text).toContain('<title>&#60;/title&#62;');
});

test('odd requests get a 4xx or a normal response, and reflect nothing', async () => {
  const { app } = await serve(Things, { groups });
  const server = createServer(app).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  const headers = {
    host: 'marker.invalid',
    'x-forwarded-host': 'marker.invalid',
    'x-forwarded-prefix': '/marker',
  };
  // Not supertest, which would tidy the paths before sending them.
  const raw = (path) =>
    new Promise<[number, string]>((resolve) => {
      get(
        { host: '127.0.0.1', port: (server.address() as AddressInfo).port, path, headers, agent: false },
        async (response) =>
          resolve([
            response.statusCode!,
            JSON.stringify(response.headers) + Buffer.concat(await response.toArray()),
          ]),
      );
    });
  const expected = {
    '/v2/api-docs?group=marker': 404,
    '/v2/api-docs?group=__proto__': 404,
    '/v3/api-docs.yaml?group=constructor': 404,
    '/v2/api-docs?group=%E0': 404,
    '/v2/api-docs?group=just+a&group=marker': 400,
    '/v2/api-docs?group[]=marker': 400,
    '/v2/api-docs?group[marker]=1': 400,
    '/swagger-ui/../package.json': 404,
    '/swagger-ui/..%2fpackage.json': 404,
    '/swagger-ui/package.json': 404,
    '/swagger-ui/swagger-initializer.js': 404,
    '/v2/api-docs?marker': 200,
    '/swagger-ui/?url=marker': 200,
    '/swagger-resources': 200,
  };
  const responses = await Promise.all(Object.keys(expected).map(raw));
  server.close();
  expect(responses.map(([status]) => status)).toEqual(Object.values(expected));
  expect(responses.filter(([, text]) => text.includes('marker'))).toEqual([]);
});
