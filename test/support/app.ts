import { ApiDocsError, ApiResponse, createApiDocs, type ApiDocsOptions, type RouterOptions } from 'apidocket';
import express from 'express';
import { Get, JsonController, useExpressServer, type RoutingControllersOptions } from 'routing-controllers';
import supertest from 'supertest';
import { expectValid } from './judge';

export const isExpress5 = !('query' in express);

const quiet = { onWarning() {} };

/** Builds and validates the document of some controllers. */
export async function build(controllers, options: ApiDocsOptions = {}, kept: string[] = []) {
  const routing: RoutingControllersOptions = { controllers: [controllers].flat(), ...options.routing };
  const docs = createApiDocs({ ...quiet, ...options, routing });
  const document: any = docs.swagger();
  await expectValid(document, kept);
  const warnings = docs.warnings.filter(({ code }) => code !== 'unknown-response');
  return { docs, document, routing, warnings, codes: warnings.map(({ code }) => code) };
}

/** The same, with a live server. */
export async function serve(controllers, options: ApiDocsOptions = {}, routerOptions?: RouterOptions) {
  const built = await build(controllers, options);
  const app = express().use(built.docs.router(routerOptions));
  useExpressServer(app, built.routing);
  // routing-controllers passes an error on after answering it, and Express would then cut the connection.
  app.use((error, _request, response, next) => response.headersSent || next(error));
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
    if (error instanceof ApiDocsError) return error;
    throw error;
  }
  throw new Error('The build did not fail');
}

export const problemsOf = (controllers, options?: ApiDocsOptions) =>
  errorOf(controllers, options).problems.map(({ where, message }) => `${where}: ${message}`);

export const ref = (name: string) => ({ $ref: `#/definitions/${name}` });
export const bodyOf = (operation) => operation.parameters.find((parameter) => parameter.in === 'body');
