import type { Request, RequestHandler, Response, Router } from 'express';
import { detachedResponse } from './run-checker';
import { DOCS_RESPONSES } from './docs-responses';
import { DocsServer } from './docs-server';
import type { HttpContext } from './http-context';
import type { Docs, DocsSource } from './docs-input';
import type { RouterOptions } from './options';

class ExpressHttpContext implements HttpContext {
  readonly path: string;
  readonly url: string;
  readonly originalUrl: string;

  constructor(
    readonly request: Request,
    private readonly response: Response,
  ) {
    this.path = request.path;
    this.url = request.url;
    this.originalUrl = request.originalUrl;
  }

  get appPath(): string {
    return this.request.app.path();
  }

  acceptsGzip(): boolean {
    const { request } = this;
    return (
      request.headers['accept-encoding'] !== undefined &&
      request.acceptsEncodings('gzip', 'identity') === 'gzip'
    );
  }

  isFresh(): boolean {
    return this.request.fresh;
  }

  hasResponded(): boolean {
    return this.response.headersSent;
  }

  setHeader(name: string, value: string): void {
    this.response.setHeader(name, value);
  }

  vary(names: string): void {
    this.response.vary(names);
  }

  send(status: number, body?: Buffer): void {
    if (body) this.response.setHeader('Content-Length', body.length);
    this.response.status(status).end(this.request.method === 'HEAD' ? undefined : body);
  }

  actionFor(onRespond: () => void): ReturnType<HttpContext['actionFor']> {
    const { request, response } = this;
    const detached = Object.setPrototypeOf(
      detachedResponse(request, onRespond),
      Object.getPrototypeOf(response),
    );
    return { request, response: Object.assign(detached, { locals: response.locals }) };
  }
}

/** An Express 4 or 5 middleware that serves the documents and Swagger UI. */
export function serveApiDocs(source: DocsSource, options: RouterOptions = {}): RequestHandler {
  const server = new DocsServer(source, options, 'express');
  return (request, response, next) => {
    const route = server.routeOf(request.method, request.path);
    // routing-controllers calls next() after it has responded.
    if (!route || response.headersSent) return next();
    DOCS_RESPONSES.add(response);
    server.respond(route, new ExpressHttpContext(request, response)).catch(next);
  };
}

/** The middleware of `serveApiDocs` in an Express router, for `docs.router()`. */
export function createRouter(docs: Docs, options: RouterOptions): Router {
  const serve = serveApiDocs(docs, options);
  const express = require('express') as typeof import('express');
  return express
    .Router()
    .use((request, response, next) => serve(request, response, (error) => next(error ?? 'router')));
}
