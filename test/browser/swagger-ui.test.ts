import { ApiImplicitParam, createApiDocs, type ApiDocsOptions } from 'apidocket';
import { serveApiDocs } from 'apidocket/koa';
import express from 'express';
import helmet from 'helmet';
import Koa from 'koa';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { Authorized, Get, JsonController, Post, useKoaServer } from 'routing-controllers';
import { createApp } from '../../example-app/src/app';
import { docs } from '../../example-app/src/docs';

function findChromium() {
  const candidates = process.env
    .PATH!.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found)
    throw new Error('No Chromium on the PATH. Install it (apt-get install chromium), or set CHROMIUM.');
  return found;
}

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
});
afterAll(() => browser.close());

/** Opens a page of an app, and fails on a console error or a request to anywhere else. */
async function visit(app: express.Express | Koa, path: string, use: (page: Page) => Promise<void>) {
  const server = createServer(app instanceof Koa ? app.callback() : app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const faults: string[] = [];
  page.setDefaultTimeout(15_000);
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  // On the context, so that a window which the page opens is held to it too.
  await page.context().route(
    (url) => url.origin !== origin,
    (route) => {
      faults.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  try {
    await page.goto(origin + path);
    await use(page);
    expect(faults).toEqual([]);
  } finally {
    await page.close();
    server.close();
  }
}

const operation = (page: Page, id: string) => page.locator(`.opblock[id$="${id}"]`);

async function tryOut(page: Page, id: string) {
  const block = operation(page, id);
  await block.locator('.opblock-summary-control').click();
  await block.getByRole('button', { name: 'Try it out' }).click();
  await block.getByRole('button', { name: 'Execute' }).click();
  return block.locator('.live-responses-table .highlight-code pre').first().innerText();
}

test('shows an inline model, and "Try it out" reaches the app', () =>
  visit(createApp(), '/swagger-ui/', async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics')).data.total).toBe(2);
    const block = operation(page, 'statistics');
    await block.getByRole('tab', { name: 'Schema' }).first().click();
    await block.getByRole('button', { name: 'Expand all' }).first().click();
    await block.getByText('byGenre', { exact: true }).first().waitFor();
  }));

test('an operation appears on signing in, and goes on logging out', () =>
  visit(createApp(), '/swagger-ui.html', async (page) => {
    const guarded = operation(page, 'borrow');
    await operation(page, 'statistics').waitFor();
    expect(await guarded.count()).toBe(0);
    await page.getByRole('button', { name: 'Authorize' }).click();
    await page.locator('.modal-ux input').fill('member-key');
    await page.getByRole('button', { name: 'Apply credentials' }).click();
    await guarded.waitFor();
    await page.getByRole('button', { name: 'Remove authorization' }).click();
    await guarded.waitFor({ state: 'detached' });
  }));

async function signIn(page: Page, key: string) {
  await page.getByRole('button', { name: 'Authorize' }).click();
  await page.locator('.modal-ux input').fill(key);
  await page.getByRole('button', { name: 'Apply credentials' }).click();
  await page.getByRole('button', { name: 'Close' }).click();
}

const creating = Object.values<any>(docs.swagger().paths).filter(({ post }) => post?.responses[201]);

test.each(
  creating.map(({ post }) => [
    post.operationId.split('.')[1],
    post['x-roles'].length > 0 ? 'staff' : 'lending',
  ]),
)('the pre-filled request of %s creates something', (id, group) =>
  visit(createApp(), '/swagger-ui/', async (page) => {
    await page.locator('.topbar select').selectOption({ label: group });
    await signIn(page, 'librarian-key');
    await tryOut(page, id);
    expect(
      await operation(page, id).locator('.live-responses-table tbody .response-col_status').innerText(),
    ).toBe('201');
  }),
);

test('settings and styles take effect, and a remembered sign-in counts', () => {
  const ui = { options: { persistAuthorization: true, filter: true }, css: 'body { color: rgb(1, 2, 3) }' };
  return visit(express().use(docs.router({ authorize: true, ui })), '/swagger-ui/', async (page) => {
    await page.getByPlaceholder('Filter by tag').waitFor();
    expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe('rgb(1, 2, 3)');
    await signIn(page, 'member-key');
    await page.reload();
    await operation(page, 'borrow').waitFor();
  });
});

test('works on Koa', () => {
  @JsonController()
  class ClockController {
    @Get('/time') time() {
      return { hour: 12 };
    }
  }
  // Without a list, the server would also take the example app's interceptor.
  const routing = { controllers: [ClockController], interceptors: [class {}] };
  const app = new Koa().use(serveApiDocs(() => createApiDocs({ routing, driver: 'koa', onWarning() {} })));
  return visit(useKoaServer(app, routing), '/swagger-ui', async (page) => {
    expect(JSON.parse(await tryOut(page, 'time'))).toEqual({ hour: 12 });
  });
});

@JsonController()
class VaultController {
  @Get('/hours') hours() {}
  @Get('/gold') @Authorized() gold() {}
}

type Scheme = NonNullable<ApiDocsOptions['securityDefinitions']>[string];

const SIGN_INS: [string, Scheme, Record<string, string>, string][] = [
  ['a key in the query', { type: 'apiKey', in: 'query', name: 'key' }, { input: 'a&b' }, 'a&b'],
  [
    'a password',
    { type: 'basic' },
    { '[name=username]': 'zoë', '[name=password]': 'pw' },
    `Basic ${Buffer.from('zoë:pw').toString('base64')}`,
  ],
  [
    'OAuth2',
    { type: 'oauth2', flow: 'password', tokenUrl: '/token', scopes: {} },
    { '#oauth_username': 'zoe', '#oauth_password': 'pw' },
    'Bearer issued',
  ],
  [
    "OAuth2's implicit flow",
    { type: 'oauth2', flow: 'implicit', authorizationUrl: '/authorize', scopes: {} },
    { 'input[data-name=clientId]': 'docs' },
    'Bearer implied',
  ],
  [
    "OAuth2's code flow",
    { type: 'oauth2', flow: 'accessCode', authorizationUrl: '/authorize', tokenUrl: '/token', scopes: {} },
    { 'input[data-name=clientId]': 'docs' },
    'Bearer issued',
  ],
];

/** An OAuth2 server that lets everyone in. */
const identityProvider = () =>
  express()
    .get('/favicon.ico', (_request, response) => void response.sendStatus(204))
    .get('/authorize', ({ query }, response) => {
      const answer =
        query.response_type === 'code' ? '?code=granted' : '#access_token=implied&token_type=Bearer';
      response.redirect(`${query.redirect_uri}${answer}&state=${encodeURIComponent(String(query.state))}`);
    })
    .post(
      '/token',
      (_request, response) => void response.json({ access_token: 'issued', token_type: 'Bearer' }),
    );

describe.each([
  ['Swagger 2.0', { ui: { document: 'swagger' } } as const],
  ['OpenAPI 3', {}],
])('in %s', (_version, paths) => {
  test.each(SIGN_INS)('signing in with %s shows what it unlocks', (_, scheme, fields, credentials) => {
    const vault = createApiDocs({
      routing: { controllers: [VaultController] },
      securityDefinitions: { scheme },
      onWarning() {},
    });
    const app = identityProvider().use(
      vault.router({
        ...paths,
        authorize: ({ query, headers }) => (query.key ?? headers.authorization) === credentials,
      }),
    );
    return visit(app, '/swagger-ui/', async (page) => {
      await operation(page, 'hours').waitFor();
      expect(await operation(page, 'gold').count()).toBe(0);
      await page.getByRole('button', { name: 'Authorize' }).click();
      for (const [field, text] of Object.entries(fields)) await page.locator(`.modal-ux ${field}`).fill(text);
      await page.locator('.modal-ux button.authorize').click();
      await operation(page, 'gold').waitFor();
      await page.getByRole('button', { name: 'Remove authorization' }).click();
      await operation(page, 'gold').waitFor({ state: 'detached' });
    });
  });
});

test('the selector switches groups', () =>
  visit(createApp(), '/swagger-ui', async (page) => {
    await page.locator('.topbar select').selectOption({ label: 'staff' });
    expect(await page.getByRole('heading', { name: 'Staff desk' }).innerText()).toContain('1.0.0');
  }));

const behindProxy = () =>
  express().use((request, response) => {
    if (!request.url.startsWith('/proxy/')) return void response.sendStatus(502);
    Object.assign(request, { url: request.url.slice('/proxy'.length), originalUrl: undefined });
    createApp()(request, response);
  });

test.each<[string, () => express.Express, string]>([
  ['behind a proxy that strips a prefix', behindProxy, '/proxy/swagger-ui/'],
  ['with the whole app under a sub-path', () => express().use('/shop', createApp()), '/shop/swagger-ui/'],
  [
    'with only the docs under a sub-path',
    () => createApp().use('/internal/docs', docs.router()),
    '/internal/docs/swagger-ui/',
  ],
  ['at the very mount path', () => createApp().use('/docs', docs.router({ uiPath: '/' })), '/docs'],
  [
    "there under helmet's defaults",
    () => createApp(express().use(helmet())).use('/docs', docs.router({ uiPath: '/' })),
    '/docs',
  ],
])('works %s', (_, makeApp, path) =>
  visit(makeApp(), path, async (page) => {
    expect(JSON.parse(await tryOut(page, 'statistics')).code).toBe(0);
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
  const app = identityProvider().use(tokens.router());
  return visit(express().use('/shop', app), '/shop/swagger-ui/', async (page) => {
    expect(JSON.parse(await tryOut(page, 'issue')).access_token).toBe('issued');
  });
});
