// Short ways to write a document and an app for checkApi.
import { checkApi, type ApiReport, type CheckApiOptions } from 'apidocket/testing';
import express from 'express';

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const query = (name: string, schema, more = {}) => ({
  name,
  in: 'query',
  required: true,
  schema,
  ...more,
});
export const guarded = { security: [{ bearer: [] }] };

/**
 * A document from operations by name, such as `'GET /books/{id}'`. `body` is a JSON body's schema, `id` that of each path
 * variable, and `returns` that of a success. Any other key goes into the operation as it is.
 */
export function documentOf(operations: Record<string, any>, components = {}): any {
  const paths = {};
  for (const [name, { body, id = integer, returns = {}, parameters = [], ...rest }] of Object.entries(
    operations,
  )) {
    const [method, path] = name.split(' ');
    const variables = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: id,
    }));
    (paths[path] ??= {})[method.toLowerCase()] = {
      parameters: [...variables, ...parameters],
      ...(body && { requestBody: { required: true, ...json(body) } }),
      responses: { '2XX': { description: 'OK', ...json(returns) }, default: { description: 'Refused' } },
      ...rest,
    };
  }
  const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } };
  return {
    openapi: '3.0.3',
    info: { title: '', version: '' },
    paths,
    components: { securitySchemes, ...components },
  };
}

/**
 * Runs checkApi on operations that each have a `handle`. That returns a status, a `[status, body]` pair or a body, or
 * sends the response itself. `sent` lists each request that the app got.
 */
export async function check(operations: Record<string, any>, options: CheckApiOptions = {}, components = {}) {
  const sent: string[] = [];
  const app = express().use(express.json(), (request, _response, next) => {
    sent.push(`${request.method} ${request.url}`);
    next();
  });
  const documented = {};
  for (const [name, { handle = () => 200, ...operation }] of Object.entries(operations)) {
    const [method, path] = name.split(' ');
    documented[name] = operation;
    app[method.toLowerCase()](encodeURI(path.replace(/\{(\w+)\}/g, ':$1')), (request, response) => {
      const result = handle(request, response);
      if (response.headersSent) return;
      const isPair = Array.isArray(result) && typeof result[0] === 'number';
      const [status, body] = isPair ? result : typeof result === 'number' ? [result, {}] : [200, result];
      response.status(status).json(body);
    });
  }
  app.use(
    (error, _request, response, _next) =>
      void response.status(error.status ?? 500).json({ message: error.message }),
  );
  let report!: ApiReport;
  const findings = await checkApi(documentOf(documented, components), app, {
    report: (made) => (report = made),
    ...options,
  });
  return { findings, ids: findings.map(({ id }) => id), sent, report };
}

/** Resources in memory, with handlers for the usual operations. The first `seeded` exist before the run. */
export function table({ seeded = 0, newId = (number: number): unknown => number } = {}) {
  const rows = new Map<string, any>();
  let count = 0;
  const add = (fields = {}) => {
    const row = { ...fields, id: newId(++count) };
    rows.set(String(row.id), row);
    return row;
  };
  const seeds = Array.from({ length: seeded }, (_, index) => ({ ...add({ name: `Seed ${index + 1}` }) }));
  return {
    rows,
    add,
    create: ({ body }) => [201, add(body)],
    list: () => [...rows.values()],
    read: ({ params }) => rows.get(params.id) ?? 404,
    remove: ({ params }) => (rows.delete(params.id) ? 200 : 404),
    expectSeedsUnchanged: () => expect(seeds.map(({ id }) => rows.get(String(id)))).toEqual(seeds),
  };
}

/** A UUID for a table's `newId`. `kind` keeps those of two tables apart. */
export const uuids = (kind: number) => (number: number) =>
  `3f2b8c1e-0000-4000-800${kind}-${String(number).padStart(12, '0')}`;

/** Options that look only for operations that were not, or not fully, tested. */
export const REACH: CheckApiOptions = { checks: ['not-reached', 'inconclusive'] };
