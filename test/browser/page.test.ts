import { ApiImplicitParam, createApiDocs } from 'apidocket';
import { serveApiDocs } from 'apidocket/koa';
import express from 'express';
import helmet from 'helmet';
import Koa from 'koa';
import { JsonController, Post, useExpressServer, useKoaServer } from 'routing-controllers';
import { operation, tryOut, visit } from './browser';
import { appWith, docs, groupedDocs, routing } from './notes-app';

const createApp = () => appWith(docs.router());

test('shows an inline model, and "Try it out" reaches the app', () =>
  visit(createApp(), '/swagger-ui/', async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics'))).toEqual({ total: 2 });
    const block = operation(page, 'statistics');
    await block.getByRole('tab', { name: 'Schema' }).first().click();
    await block.getByText('total', { exact: true }).first().waitFor();
  }));

test('a request is pre-filled from the examples', () =>
  visit(createApp(), '/swagger-ui.html', async (page) => {
    expect(JSON.parse(await tryOut(page, 'add'))).toEqual({ text: 'Buy milk' });
  }));

test('settings and styles take effect', () => {
  const ui = { options: { filter: true }, css: 'body { color: rgb(1, 2, 3) }' };
  return visit(appWith(docs.router({ ui })), '/swagger-ui/', async (page) => {
    await page.getByPlaceholder('Filter by tag').waitFor();
    expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe('rgb(1, 2, 3)');
  });
});

test('the selector switches groups', () =>
  visit(appWith(groupedDocs.router()), '/swagger-ui', async (page) => {
    await page.locator('.topbar select').selectOption({ label: 'admin' });
    expect(await page.getByRole('heading', { name: 'Administration' }).innerText()).toContain('1.0.0');
  }));

test.each([
  [{}, ['Swagger 2.0 /v2/api-docs?group=admin', 'OpenAPI 3.1 /v3/api-docs?group=admin']],
  [{ swaggerPath: false, openapiVersion: '3.0' } as const, ['OpenAPI 3.0 /v3/api-docs?group=admin']],
  [{ openapiPath: false, swaggerPath: '/spec' } as const, ['Swagger 2.0 /spec?group=admin']],
])("with %j, the page links to each version of the group's document", (options, expected) =>
  visit(appWith(groupedDocs.router(options)), '/swagger-ui/?urls.primaryName=admin', async (page) => {
    await operation(page, 'audit').waitFor();
    const links = await page
      .locator('.info a')
      .evaluateAll((all: HTMLAnchorElement[]) => all.map((a) => `${a.text} ${a.pathname}${a.search}`));
    expect(links).toEqual(expected);
    expect(await page.getByText('Signing in').count()).toBe(0);
  }),
);

test('works on Koa', () => {
  const app = new Koa().use(serveApiDocs(() => createApiDocs({ routing, driver: 'koa', onWarning() {} })));
  return visit(useKoaServer(app, routing), '/swagger-ui', async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics'))).toEqual({ total: 2 });
  });
});

test("works beside an app's own 404 middleware, when the docs are mounted first", () => {
  const app = useExpressServer(express().use(docs.router()), routing).use((_request, response) => {
    if (!response.headersSent) response.status(404).json({ message: 'No such route' });
  });
  return visit(app, '/swagger-ui/', async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics'))).toEqual({ total: 2 });
    const unknown = await page.request.get(new URL('/nothing', page.url()).href);
    expect(await unknown.json()).toEqual({ message: 'No such route' });
  });
});

const behindProxy = () =>
  express().use((request, response) => {
    if (!request.url.startsWith('/proxy/')) return void response.sendStatus(502);
    Object.assign(request, { url: request.url.slice('/proxy'.length), originalUrl: undefined });
    createApp()(request, response);
  });

test.each<[string, () => express.Express, string]>([
  ['behind a proxy that strips a prefix', behindProxy, '/proxy/swagger-ui/'],
  ['with the whole app under a sub-path', () => express().use('/notes', createApp()), '/notes/swagger-ui/'],
  [
    'with only the docs under a sub-path',
    () => createApp().use('/internal/docs', docs.router()),
    '/internal/docs/swagger-ui/',
  ],
  ['at the very mount path', () => createApp().use('/docs', docs.router({ uiPath: '/' })), '/docs'],
  [
    "at the very mount path, under helmet's defaults",
    () => appWith(helmet()).use('/docs', docs.router({ uiPath: '/' })),
    '/docs',
  ],
])('works %s', (_, makeApp, path) =>
  visit(makeApp(), path, async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics'))).toEqual({ total: 2 });
  }),
);

test('"Try it out" adds the prefix to an operation that looks like a sign-in', () => {
  @JsonController()
  class TokenController {
    @Post('/token')
    @ApiImplicitParam({ name: 'grant_type', in: 'formData', type: 'string', default: 'password' })
    issue() {}
  }
  const tokens = createApiDocs({ routing: { controllers: [TokenController] }, onWarning() {} });
  const app = express()
    .use(tokens.router())
    .post('/token', (_, response) => void response.json({ access_token: 'issued' }));
  return visit(express().use('/notes', app), '/notes/swagger-ui/', async (page) => {
    expect(JSON.parse(await tryOut(page, 'issue')).access_token).toBe('issued');
  });
});
