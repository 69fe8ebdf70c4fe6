import { createApiDocs, type ApiDocsOptions } from 'apidocket';
import express from 'express';
import helmet from 'helmet';
import { type Page } from 'playwright-core';
import { Authorized, Get, JsonController } from 'routing-controllers';
import { execute, logOut, operation, signIn, tryOut, visit } from './browser';
import { appWith, docs, groupedDocs } from './notes-app';

const REMEMBER = { options: { persistAuthorization: true } };

test('a remembered sign-in counts for the first load', () =>
  visit(appWith(docs.router({ authorize: true, ui: REMEMBER })), '/swagger-ui/', async (page) => {
    await signIn(page, 'member-key');
    await page.reload();
    await operation(page, 'profile').waitFor();
  }));

test.each([true, false])('switching group keeps the user signed in (authorize: %s)', (authorize) =>
  visit(appWith(groupedDocs.router({ authorize })), '/swagger-ui/', async (page) => {
    await signIn(page, 'admin-key');
    await page.locator('.topbar select').selectOption({ label: 'admin' });
    expect(await tryOut(page, 'audit')).toBe('"all is well"');
  }),
);

describe('Logout', () => {
  test.each([{ authorize: true }, { authorize: false }, { ui: { document: 'swagger' } } as const])(
    "removes the user's token, input and responses (%j)",
    (options) =>
      visit(appWith(docs.router(options)), '/swagger-ui/', async (page) => {
        await signIn(page, 'member-key');
        await tryOut(page, 'profile');
        await execute(page, 'add', '{"text":"a private note"}');
        await operation(page, 'add').locator('.live-responses-table').waitFor();
        expect(await page.content()).toMatch(/member-key/);
        await logOut(page);
        expect(await operation(page, 'add').locator('textarea').inputValue()).toContain('Buy milk');
        expect(await page.content()).not.toMatch(/member-key|a private/);
        await signIn(page, 'admin-key');
        await operation(page, 'profile').getByRole('button', { name: 'Execute' }).waitFor();
        await operation(page, 'add').getByRole('button', { name: 'Execute' }).click();
        await operation(page, 'add').locator('.live-responses-table').getByText('Buy milk').waitFor();
        expect(await page.content()).not.toMatch(/member-key|a private/);
      }),
  );

  test('drops a response that arrives after it', () => {
    let release = () => {};
    const slow = express.Router().get('/me', (_request, _response, next) => void (release = next));
    return visit(appWith(slow, docs.router()), '/swagger-ui/', async (page) => {
      await signIn(page, 'member-key');
      await execute(page, 'profile');
      await logOut(page);
      await Promise.all([
        page.waitForEvent('requestfinished', (each) => each.url().endsWith('/me')),
        release(),
      ]);
      await tryOut(page, 'statistics');
      expect(await page.content()).not.toMatch(/member-key|a private/);
    });
  });
});

describe('when the document fails to load', () => {
  const UNAUTHORIZED = /status of 401/;
  const refusing = (isRefused: (key: unknown) => boolean) => (request, response, next) =>
    isRefused(request.headers['x-key']) ? response.sendStatus(401) : next();

  test.each([
    ['one document', docs],
    ['groups', groupedDocs],
  ])('Authorize stays, so that a bad key can be replaced: %s', (_, shown) => {
    const app = appWith(
      refusing((key) => key === 'expired'),
      shown.router({ authorize: true }),
    );
    const use = async (page: Page) => {
      await signIn(page, 'expired');
      await page.getByText('Failed to load API definition').waitFor();
      await logOut(page);
      await signIn(page, 'member-key');
      await operation(page, 'profile').waitFor();
    };
    return visit(app, '/swagger-ui/', use, UNAUTHORIZED);
  });

  test('a remembered key can be tried again, or removed', () => {
    let hasExpired = false;
    const app = appWith(
      refusing((key) => hasExpired && Boolean(key)),
      docs.router({ authorize: true, ui: REMEMBER }),
    );
    const use = async (page: Page) => {
      await signIn(page, 'member-key');
      hasExpired = true;
      await page.reload();
      await page.getByRole('button', { name: 'Logout' }).waitFor();
      hasExpired = false;
      await page.getByRole('button', { name: 'Try again' }).click();
      await operation(page, 'profile').waitFor();
      hasExpired = true;
      await page.reload();
      await page.getByRole('button', { name: 'Logout' }).click();
      await operation(page, 'statistics').waitFor();
    };
    return visit(app, '/swagger-ui/', use, UNAUTHORIZED);
  });
});

test("the links give the signed-in user's view, and the page says that signing in may show more", () =>
  visit(
    appWith(helmet(), groupedDocs.router({ authorize: true })),
    '/swagger-ui/',
    async (page) => {
      const follow = async (name: string) => {
        const [tab] = await Promise.all([
          page.waitForEvent('popup'),
          page.getByRole('link', { name }).click(),
        ]);
        const { swagger, openapi, paths } = JSON.parse(await tab.locator('pre').innerText());
        await tab.close();
        return [swagger ?? openapi, '/me' in paths, '/admin/audit' in paths];
      };
      await page.getByText('Signing in may show more').waitFor();
      expect(await follow('Swagger 2.0')).toEqual(['2.0', false, false]);
      await signIn(page, 'admin-key');
      expect(await follow('Swagger 2.0')).toEqual(['2.0', true, false]);
      expect(await follow('OpenAPI 3.1')).toEqual(['3.1.0', true, false]);
      expect(await page.getByText('Signing in may show more').count()).toBe(0);
      await logOut(page);
      expect(await follow('OpenAPI 3.1')).toEqual(['3.1.0', false, false]);
    },
    /status of 404/,
  )); // The browser looks for a favicon for the tab.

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
      const grant =
        query.response_type === 'code' ? '?code=granted' : '#access_token=implied&token_type=Bearer';
      response.redirect(`${query.redirect_uri}${grant}&state=${encodeURIComponent(String(query.state))}`);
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
