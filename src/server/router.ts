import type { Request, RequestHandler, Response, Router } from 'express';
import { readSettings, type RouterOptions, type RouterSettings } from './options';
import { Representation } from './representation';
import { groupsOf, groupUrl, type DocumentSource } from './source';
import { uiRoutes } from './ui';
import { createViews, type Form } from './views';

/** The router that serves the documents, the list of groups and the UI. */
export function createRouter(source: DocumentSource, options: RouterOptions): Router {
  const settings = readSettings(options, source.checker !== undefined);
  // Paths are looked up as text: Express 4 and 5 read patterns differently, and other requests pass at the cost of one look-up.
  const routes = new Map([
    ...uiRoutes(source, settings),
    ...resourcesRoutes(source, settings),
    ...documentRoutes(source, settings),
  ]);
  const express = require('express') as typeof import('express');
  return express.Router().use((request, response, next) => {
    const reads = request.method === 'GET' || request.method === 'HEAD';
    const handler = reads && routes.get(request.path.replace(/\/$/, ''));
    // routing-controllers calls next() after it has answered.
    if (handler && !response.headersSent) handler(request, response, next);
    else next('router');
  });
}

function documentRoutes(source: DocumentSource, settings: RouterSettings): [string, RequestHandler][] {
  const views = createViews(source, settings);
  const serve =
    (form: Form): RequestHandler =>
    (request, response, next) => {
      const [group, ...more] = groupsAskedFor(request);
      if (more.length > 0) return refuse(response, 400, 'Name one group, as ?group=name.');
      if (!source.documents.has(group)) return refuse(response, 404, 'There is no such group.');
      const view = views(group, form, request, response);
      if (view instanceof Representation) return view.send(request, response, 'no-cache');
      view
        .then(
          (own) =>
            response.headersSent ||
            own.send(request, response.vary('Authorization, Cookie'), 'private, no-cache'),
        )
        .catch(next);
    };
  return (['swagger', 'openapi'] as const).flatMap((specification): [string, RequestHandler][] => {
    const path = settings[`${specification}Path`];
    if (path === false) return [];
    return [
      [path, serve({ specification, text: 'json' })],
      [`${path}.yaml`, serve({ specification, text: 'yaml' })],
    ];
  });
}

/** Read from the URL, as the app's query parser may be off or make objects. `group[]=a` counts as too many. */
function groupsAskedFor({ url }: Request): string[] {
  const start = url.indexOf('?');
  return (start < 0 ? [] : [...new URLSearchParams(url.slice(start))]).flatMap(([key, value]) =>
    key === 'group' ? [value] : key.startsWith('group[') ? [value, value] : [],
  );
}

function resourcesRoutes(
  source: DocumentSource,
  { resourcesPath, swaggerPath, openapiPath, openapiVersion }: RouterSettings,
): [string, RequestHandler][] {
  const [path, swaggerVersion] = swaggerPath === false ? [openapiPath, openapiVersion] : [swaggerPath, '2.0'];
  if (resourcesPath === false || path === false) return [];
  const resource = (name: string, url: string): object => ({ name, url, swaggerVersion, location: url });
  const groups = groupsOf(source).map((name) => resource(name, groupUrl(path, name)));
  return [
    [
      resourcesPath,
      (_, response) => void response.json(groups.length > 0 ? groups : [resource('default', path)]),
    ],
  ];
}

function refuse(response: Response, status: number, message: string): void {
  response.status(status).json({ message });
}
