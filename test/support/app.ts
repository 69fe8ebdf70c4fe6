import { ApiDocsError, ApiResponse, createApiDocs, type ApiDocsOptions } from 'apidocket';
import * as onExpress from 'apidocket/express';
import * as onKoa from 'apidocket/koa';
import express from 'express';
import Koa from 'koa';
import mount from 'koa-mount';
import { type RequestListener } from 'node:http';
import {
  Get,
  JsonController,
  useExpressServer,
  useKoaServer,
  type RoutingControllersOptions,
} from 'routing-controllers';
import supertest from 'supertest';
import { ERROR_CODES, LATER_WARNING_CODES, STRICT_WARNING_CODES } from '../../src/support/codes';
import { expectValid } from './validate';

/** Each Jest project runs the same tests on another server. */
export const isKoa = 'ON_KOA' in globalThis;
export const isExpress5 = !isKoa && !('query' in express);
export const driver = isKoa ? 'koa' : 'express';

/** An app of this project's framework with the docs, under a path if one is given, and then the controllers. */
export function appWith(
  source,
  options?: onKoa.RouterOptionsFor<any>,
  { routing, under }: any = {},
): RequestListener {
  if (isKoa) {
    const app = new Koa();
    app.silent = true;
    app.use(mount(under ?? '/', onKoa.serveApiDocs(source, options)));
    return (routing ? useKoaServer(app, routing) : app).callback();
  }
  const app = express().set('query parser', 'extended');
  app.use(under ?? '/', onExpress.serveApiDocs(source, options));
  if (routing) useExpressServer(app, routing);
  // routing-controllers passes an error on after it has responded, and Express would then cut the connection.
  return app.use((error, _request, response, next) => response.headersSent || next(error));
}

const quiet = { onWarning() {} };

const WARNING_CODES = [...STRICT_WARNING_CODES, ...LATER_WARNING_CODES];

/** Built-in plugins report through the same `warn` as users' plugins, so the compiler cannot check their codes. */
function expectListedCodes(reported: readonly { code: string }[], listed: string[], options: ApiDocsOptions) {
  if (options.plugins) return;
  expect(reported.filter(({ code }) => !listed.includes(code))).toEqual([]);
}

/** Builds and validates the document of some controllers. */
export async function build(controllers, options: ApiDocsOptions = {}, kept: string[] = []) {
  const routing: RoutingControllersOptions = { controllers: [controllers].flat(), ...options.routing };
  const docs = createApiDocs({ ...quiet, driver, ...options, routing });
  const document: any = docs.swagger();
  await expectValid(document, kept);
  expectListedCodes(docs.warnings, WARNING_CODES, options);
  const warnings = docs.warnings.filter(({ code }) => code !== 'unknown-response');
  return { docs, document, routing, warnings, codes: warnings.map(({ code }) => code) };
}

/** The same, with a live server. */
export async function serve(
  controllers,
  options: ApiDocsOptions = {},
  routerOptions?: onKoa.RouterOptionsFor<any>,
) {
  const built = await build(controllers, options);
  const app = appWith(built.docs, routerOptions, built);
  return { ...built, app, http: supertest(app) };
}

/** A controller whose `GET /` carries the given decorators. */
export function controllerWith(...decorators: MethodDecorator[]) {
  @JsonController()
  class ThingController {
    @Get('/')
    async show() {}
  }
  Reflect.decorate(decorators, ThingController.prototype, 'show', {});
  return ThingController;
}

/** The document of one response of the given type, and that response's schema. */
export async function describeType(type, options: ApiDocsOptions = {}) {
  const built = await build(controllerWith(ApiResponse({ type })), options);
  return { ...built, schema: built.document.paths['/'].get.responses[200].schema };
}

/** The error that building throws. */
export function errorOf(controllers, options: ApiDocsOptions = {}): ApiDocsError {
  try {
    createApiDocs({
      ...quiet,
      ...options,
      routing: { controllers: [controllers].flat(), ...options.routing },
    });
  } catch (error) {
    if (!(error instanceof ApiDocsError)) throw error;
    expectListedCodes(error.problems, [...ERROR_CODES, ...(options.strict ? WARNING_CODES : [])], options);
    return error;
  }
  throw new Error('The build did not fail');
}

export const problemsOf = (controllers, options?: ApiDocsOptions) =>
  errorOf(controllers, options).problems.map(({ where, message }) => `${where}: ${message}`);

export const ref = (name: string) => ({ $ref: `#/definitions/${name}` });
export const bodyOf = (operation) => operation.parameters.find((parameter) => parameter.in === 'body');
