import type { RouterSettings } from './options';

/** Of Swagger UI's files only these are served: its own page would call out to a demo server. */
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

/** One way to write a document. */
export interface Form {
  specification: 'swagger' | 'openapi';
  text: 'json' | 'yaml';
}

/** What is at one of the docs' paths. */
export type Target =
  | { kind: 'document'; form: Form }
  | { kind: 'resources' }
  | { kind: 'page' }
  | { kind: 'styles' }
  | { kind: 'file'; name: string };

/** The docs' paths as text: frameworks read patterns differently, and other requests pass at the cost of one look-up. */
export function targetsOf(settings: RouterSettings): Map<string, Target> {
  const { uiPath, resourcesPath } = settings;
  const targets = new Map<string, Target>();
  if (settings.swaggerPath === false && settings.openapiPath === false) return targets;
  if (uiPath !== false) {
    for (const ending of ['', '.html', '/index.html']) targets.set(uiPath + ending, { kind: 'page' });
    for (const name of UI_FILES) targets.set(`${uiPath}/${name}`, { kind: 'file', name });
    targets.set(`${uiPath}/apidocket.css`, { kind: 'styles' });
  }
  if (resourcesPath !== false) targets.set(resourcesPath, { kind: 'resources' });
  for (const specification of ['swagger', 'openapi'] as const) {
    const path = settings[`${specification}Path`];
    if (path === false) continue;
    targets.set(path, { kind: 'document', form: { specification, text: 'json' } });
    targets.set(`${path}.yaml`, { kind: 'document', form: { specification, text: 'yaml' } });
  }
  return targets;
}
