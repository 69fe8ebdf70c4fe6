import type express from 'express';
import Koa from 'koa';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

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

/** Opens a page of an app, and fails on an unexpected console error or a request to anywhere else. */
export async function visit(
  app: express.Express | Koa,
  path: string,
  use: (page: Page) => Promise<void>,
  expectedError?: RegExp,
) {
  const server = createServer(app instanceof Koa ? app.callback() : app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const errors: string[] = [];
  page.setDefaultTimeout(15_000);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  // The route is on the context, so that it also covers windows that the page opens.
  await page.context().route(
    (url) => url.origin !== origin,
    (route) => {
      errors.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  try {
    await page.goto(origin + path);
    await use(page);
    expect(errors.filter((error) => !expectedError?.test(error))).toEqual([]);
  } finally {
    await page.close();
    server.close();
  }
}

export const operation = (page: Page, id: string) => page.locator(`.opblock[id$="${id}"]`);

export async function execute(page: Page, id: string, body?: string) {
  const block = operation(page, id);
  await block.locator('.opblock-summary-control').click();
  await block.getByRole('button', { name: 'Try it out' }).click();
  if (body) await block.locator('textarea').fill(body);
  await block.getByRole('button', { name: 'Execute' }).click();
}

/** Executes an operation with its pre-filled values, and gives the response body. */
export async function tryOut(page: Page, id: string) {
  const block = operation(page, id);
  await execute(page, id);
  return block.locator('.live-responses-table .highlight-code pre').first().innerText();
}

export async function signIn(page: Page, key: string) {
  await page.getByRole('button', { name: 'Authorize' }).click();
  await page.locator('.modal-ux input').fill(key);
  await page.getByRole('button', { name: 'Apply credentials' }).click();
  await page.getByRole('button', { name: 'Close' }).click();
}

export async function logOut(page: Page) {
  await page.getByRole('button', { name: 'Authorize' }).click();
  await page.getByRole('button', { name: 'Remove authorization' }).click();
  await page.getByRole('button', { name: 'Close' }).click();
}
