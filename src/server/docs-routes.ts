import type { RouterSettings } from './options';

/** The files of the UI. Swagger UI's own index.html is left out, as it loads a document from a demo server. */
const UI_FILES = [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-standalone-preset.js',
  'favicon-32x32.png',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
  'licenses.txt',
  'apidocket.js',
];

/** The specification and syntax that a document is served in. */
export interface DocumentFormat {
  specification: 'swagger' | 'openapi';
  syntax: 'json' | 'yaml';
}

/** What one of the docs' paths serves. */
export type DocsRoute =
  | { kind: 'document'; format: DocumentFormat }
  | { kind: 'resources' }
  | { kind: 'page' }
  | { kind: 'styles' }
  | { kind: 'file'; name: string };

/** The routes by their exact paths. Frameworks read patterns differently, and a map costs other requests only one look-up. */
export function routesOf(settings: RouterSettings): Map<string, DocsRoute> {
  const { uiPath, resourcesPath } = settings;
  const routes = new Map<string, DocsRoute>();
  if (settings.swaggerPath === false && settings.openapiPath === false) return routes;
  if (uiPath !== false) {
    for (const ending of ['', '.html', '/index.html']) routes.set(uiPath + ending, { kind: 'page' });
    for (const name of UI_FILES) routes.set(`${uiPath}/${name}`, { kind: 'file', name });
    routes.set(`${uiPath}/apidocket.css`, { kind: 'styles' });
  }
  if (resourcesPath !== false) routes.set(resourcesPath, { kind: 'resources' });
  for (const specification of ['swagger', 'openapi'] as const) {
    const path = settings[`${specification}Path`];
    if (path === false) continue;
    routes.set(path, { kind: 'document', format: { specification, syntax: 'json' } });
    routes.set(`${path}.yaml`, { kind: 'document', format: { specification, syntax: 'yaml' } });
  }
  return routes;
}
