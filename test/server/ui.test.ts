import { createApiDocs } from 'apidocket';
import * as onKoa from 'apidocket/koa';
import express from 'express';
import Koa from 'koa';
import mount from 'koa-mount';
import { readFileSync } from 'node:fs';
import supertest from 'supertest';
import { appWith, controllerWith, driver, isKoa } from '../support/app';

const docs = createApiDocs({ routing: { controllers: [controllerWith()] }, driver, onWarning() {} });
const pageWith = async (options, path = '/swagger-ui/', under?) =>
  (
    await supertest(appWith(docs, options, { under }))
      .get(path)
      .expect(200)
  ).text;
const configOf = (page) =>
  JSON.parse(
    /data-config="(.*?)"/.exec(page)![1].replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );

test('it shows the OpenAPI 3 document, unless told otherwise', async () => {
  const urls: string[] = [];
  for (const options of [{}, { ui: { document: 'swagger' } }, { openapiPath: false }])
    urls.push(configOf(await pageWith(options)).url);
  expect(urls).toEqual(['../v3/api-docs', '../v2/api-docs', '../v2/api-docs']);
});

test('settings and styles stay text', async () => {
  const attack = '"></style></div><script>alert(1)</script>';
  const ui = {
    options: { filter: attack, oauth: { clientId: attack } },
    css: attack,
    assetsUrl: `/${attack}`,
  };
  const page = await pageWith({ ui });
  expect(page).not.toContain('<script>');
  expect(configOf(page).options).toEqual(ui.options);
  const styles = await supertest(appWith(docs, { ui }))
    .get('/swagger-ui/apidocket.css')
    .expect('Content-Type', /^text\/css/);
  expect(styles.text).toContain(attack);
});

test("assetsUrl moves Swagger UI's own files", async () => {
  const page = await pageWith({ ui: { assetsUrl: '/static/ui' } });
  expect(page).toContain('src="/static/ui/swagger-ui-bundle.js"');
  expect(page).toContain('src="../swagger-ui/apidocket.js"');
});

test('a bare mount gets the page itself, with no inline script', async () => {
  const page = await pageWith({ uiPath: '/' }, '/docs', '/docs');
  expect(page).not.toMatch(/<script>/);
  expect(page).toContain('src="./docs/swagger-ui-bundle.js"');
  expect(configOf(page)).toMatchObject({
    url: './docs/v3/api-docs',
    appRoot: './',
    documents: [{ path: './docs/v2/api-docs' }, { path: './docs/v3/api-docs' }],
  });
});

test('"Try it out" calls below the path that the whole app is mounted at, and not that of the docs alone', async () => {
  const rootOf = async (app) => {
    const { text } = await supertest(app).get('/api/swagger-ui/').expect(200);
    return new URL(configOf(text).appRoot, 'http://localhost/api/swagger-ui/').pathname;
  };
  const whole = isKoa
    ? new Koa().use(mount('/api', new Koa().use(onKoa.serveApiDocs(docs)))).callback()
    : express().use('/api', appWith(docs));
  expect([await rootOf(whole), await rootOf(appWith(docs, {}, { under: '/api' }))]).toEqual(['/api/', '/']);
});

test('the packed files are those of Swagger UI, with their licence', async () => {
  const http = supertest(appWith(docs));
  for (const encoding of ['gzip', 'identity']) {
    const { text } = await http.get('/swagger-ui/swagger-ui.css').set('Accept-Encoding', encoding);
    expect(text).toBe(readFileSync(require.resolve('swagger-ui-dist/swagger-ui.css'), 'utf8'));
  }
  await http.get('/swagger-ui/licenses.txt').expect(/Apache License/);
});

test.each([
  [{ ui: { document: 'v3' } }, "ui: 'document' must be"],
  [{ ui: { options: { onComplete() {} } } }, 'with no function in them'],
  [{ ui: { assetsUrl: 'javascript:alert(1)' } }, 'an http(s) URL or a path'],
  [{ ui: { document: 'swagger' }, swaggerPath: false }, 'swaggerPath is off'],
])('bad options %j are refused', (options: any, message) => {
  expect(() => appWith(docs, options)).toThrow(message);
});
