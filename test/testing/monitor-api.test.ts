import { ApiResponse, createApiDocs, objectOf } from 'apidocket';
import * as onKoa from 'apidocket/koa';
import { monitorApi } from 'apidocket/testing';
import express from 'express';
import Koa from 'koa';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage } from 'node:http';
import { type AddressInfo } from 'node:net';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { Get, JsonController, Param, useExpressServer, useKoaServer } from 'routing-controllers';
import request from 'supertest';

const Count = objectOf({ n: { type: 'int', required: true } }, { name: 'Count' });
const [GOOD, BAD] = ['{"n":1}', '{"n":"one"}'];
const JSON_TYPE = { 'Content-Type': 'application/json' };

@JsonController()
class CountController {
  @Get('/counts/:kind') @ApiResponse({ type: Count }) count(@Param('kind') kind: string) {
    return { good: { n: 1 }, bad: { n: 'one' }, extra: { n: 1, secret: '' } }[kind];
  }
  @Get('/events') @ApiResponse({ type: Count, contentType: 'text/event-stream' }) events() {}
}

const routing = { controllers: [CountController] };
const docs = createApiDocs({ routing, onWarning() {} });
const expressApp = () => useExpressServer(express().use(docs.router()), routing);
const koaApp = () => useKoaServer(new Koa().use(onKoa.serveApiDocs(docs.swagger())), routing);
const taken = (monitor) => monitor.takeProblems().map(({ code, pointer }) => `${code} ${pointer}`.trim());

/** Starts a request, and gives the response as soon as its headers have arrived. */
async function open(monitor, path: string) {
  const server = createServer(monitor).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port, path, agent: false });
  const [response] = await once(client, 'response');
  response.once('close', () => server.close());
  return response as IncomingMessage;
}

describe.each([
  ['an Express app', expressApp],
  ['a Koa app', koaApp],
  ['a request listener', () => koaApp().callback()],
  ['a server', () => createServer(expressApp())],
])('monitoring %s', (_, createApp) => {
  test('reports each problem once, with its request', async () => {
    const monitor = monitorApi(docs, createApp());
    await request(monitor).get('/counts/good').expect(200, GOOD);
    await request(monitor).get('/counts/bad?token=secret').expect(200, BAD);
    expect(monitor.takeProblems()).toEqual([
      {
        code: 'invalid-body',
        pointer: '/n',
        message: "The body at /n must be integer, but is 'one'.",
        method: 'GET',
        path: '/counts/bad',
        status: 200,
      },
    ]);
    expect(monitor.takeProblems()).toEqual([]);
  });

  test('changes no response', async () => {
    const responsesOf = async (given) => {
      const app = given instanceof Koa ? given.callback() : given;
      const all = [
        await request(app).get('/counts/bad'),
        await request(app).head('/counts/good'),
        await request(app).get('/v2/api-docs'),
        await request(app).get('/nothing'),
      ];
      return all.map(({ status, headers, text }) => ({ status, text, headers: { ...headers, date: '' } }));
    };
    expect(await responsesOf(monitorApi(docs, createApp()))).toEqual(await responsesOf(createApp()));
  });

  test("accepts HEAD and the docs' own routes, but no other unlisted route", async () => {
    const monitor = monitorApi(docs, createApp());
    await request(monitor).head('/counts/bad').expect(200);
    for (const path of ['/v3/api-docs', '/swagger-ui/']) await request(monitor).get(path).expect(200);
    expect(taken(monitor)).toEqual([]);
    await request(monitor).get('/nothing');
    expect(taken(monitor)).toEqual(['undocumented-route']);
  });
});

test('a 304 is accepted only for a conditional request, and OPTIONS only as a CORS preflight', async () => {
  const monitor = monitorApi(docs, (_, response: any) => response.writeHead(304).end());
  await request(monitor).get('/counts/good').set('If-None-Match', '"a"');
  await request(monitor).options('/counts/good').set('Access-Control-Request-Method', 'GET');
  expect(taken(monitor)).toEqual([]);
  await request(monitor).get('/counts/good');
  await request(monitor).options('/counts/good');
  expect(taken(monitor)).toEqual(['undocumented-status', 'undocumented-route']);
});

const encoded = (encoding: string, bytes) => (response) =>
  response.writeHead(200, { ...JSON_TYPE, 'Content-Encoding': encoding }).end(bytes);

test.each<[string, (response) => void]>([
  ['gzip', encoded('gzip', gzipSync(BAD))],
  ['deflate', encoded('deflate', deflateSync(BAD))],
  ['brotli', encoded('br', brotliCompressSync(BAD))],
  ['a status text', (response) => response.writeHead(200, 'Fine', JSON_TYPE).end(BAD)],
  [
    'a flat list of headers',
    (response) => response.writeHead(200, Object.entries(JSON_TYPE).flat()).end(BAD),
  ],
  ['base64', (response) => response.writeHead(200, JSON_TYPE).end(btoa(BAD), 'base64')],
  [
    'a buffer that is reused',
    (response) => {
      const buffer = Buffer.from(BAD);
      response.writeHead(200, JSON_TYPE).write(buffer, () => {
        buffer.fill(0);
        response.end(() => {});
      });
    },
  ],
  [
    'its whole Content-Length, and no end yet',
    (response) => response.writeHead(200, { ...JSON_TYPE, 'Content-Length': BAD.length }).write(BAD),
  ],
])('a body that is sent with %s is checked', async (_, respond) => {
  const monitor = monitorApi(docs, (_, response) => respond(response));
  await once((await open(monitor, '/counts/a')).resume(), 'end');
  expect(taken(monitor)).toEqual(['invalid-body /n']);
});

test.each([
  ['an unknown encoding', encoded('rot13', GOOD)],
  ['broken gzip', encoded('gzip', GOOD)],
  ['more than 64 MiB', encoded('identity', Buffer.alloc(2 ** 26 + 1))],
])('a body with %s is unchecked', async (_, respond) => {
  const monitor = monitorApi(docs, (_, response) => respond(response));
  await once((await open(monitor, '/counts/a')).resume(), 'end');
  expect(taken(monitor)).toEqual(['unchecked']);
});

test('an open stream is checked as far as it has come, and no event twice', async () => {
  let stream;
  const monitor = monitorApi(docs, (_, response: any) => {
    stream = response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    stream.write(`data: ${BAD}\n\ndata: {"n"`);
  });
  const response = await open(monitor, '/events');
  expect(taken(monitor)).toEqual(['invalid-body /0/n']);
  stream.end(':null}\n\n');
  await once(response.resume(), 'end');
  expect(taken(monitor)).toEqual(['invalid-body /1/n']);
});

test('an aborted response is checked by its status and headers only', async () => {
  let stream;
  const monitor = monitorApi(docs, ({ url }, response: any) => {
    stream = response.writeHead(url === '/counts/teapot' ? 418 : 200, JSON_TYPE);
    stream.write('{"n"');
  });
  for (const path of ['/counts/a', '/counts/teapot']) {
    (await open(monitor, path)).destroy();
    await once(stream, 'close');
    stream.end('no one reads this');
  }
  expect(taken(monitor)).toEqual(['undocumented-status']);
});

describe('an API under a prefix', () => {
  const withBasePath = { ...docs.swagger(), basePath: '/api' };
  const mounted = (app) => express().use('/api', app);

  test.each([
    ['that the document has', withBasePath, {}],
    ['that the option gives', docs, { prefix: '/api/' }],
  ])('%s', async (_, document, options) => {
    const monitor = monitorApi(document, mounted(expressApp()), options);
    await request(monitor).get('/api/counts/bad');
    expect(monitor.takeProblems()).toMatchObject([{ code: 'invalid-body', path: '/api/counts/bad' }]);
  });

  test.each([[docs], [withBasePath]])('with the monitor itself mounted there (%#)', async (document) => {
    const monitor = monitorApi(document, expressApp());
    await request(mounted(monitor)).get('/api/counts/bad');
    expect(taken(monitor)).toEqual(['invalid-body /n']);
  });
});

test('allowExtraFields and ignore leave problems out', async () => {
  const ignore = ({ path }) => path === '/health';
  const monitor = monitorApi(docs, expressApp(), { allowExtraFields: true, ignore });
  for (const path of ['/counts/extra', '/health', '/counts/bad']) await request(monitor).get(path);
  expect(taken(monitor)).toEqual(['invalid-body /n']);
});

test('a wrong app or option is refused at once', () => {
  expect(() => monitorApi(docs, 'http://localhost' as any)).toThrow('must be an Express app');
  expect(() => monitorApi(docs, expressApp(), { prefx: '/a' } as any)).toThrow("Did you mean 'prefix'?");
});
