import { dirname, join } from 'node:path';
import type { Request, RequestHandler } from 'express';
import type { RouterSettings } from './options';
import { groupsOf, groupUrl, type DocumentSource } from './source';

/** Only these are served: the package's own page would call out to a demo server. */
const SWAGGER_UI_FILES = [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-standalone-preset.js',
  'favicon-32x32.png',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
];

/** The handlers of the UI's page and files, by path. */
export function uiRoutes(source: DocumentSource, settings: RouterSettings): [string, RequestHandler][] {
  const { uiPath } = settings;
  const documentPath = settings.swaggerPath === false ? settings.openapiPath : settings.swaggerPath;
  if (uiPath === false || documentPath === false) return [];
  const page: RequestHandler = (request, response) => {
    response
      .set('Cache-Control', 'no-cache')
      .type('html')
      .send(renderPage(request, source, settings, uiPath, documentPath));
  };
  const file = (name: string, folder: () => string): [string, RequestHandler] => [
    `${uiPath}/${name}`,
    (_, response) => response.sendFile(name, { root: folder() }),
  ];
  return [
    ...[uiPath, `${uiPath}.html`, `${uiPath}/index.html`].map((path): [string, RequestHandler] => [
      path,
      page,
    ]),
    ...SWAGGER_UI_FILES.map((name) =>
      file(name, () => dirname(require.resolve('swagger-ui-dist/package.json'))),
    ),
    file('apidocket.js', () => join(dirname(require.resolve('apidocket/package.json')), 'ui')),
  ];
}

/**
 * Every URL in the page is relative, so it works under any mount path and behind a proxy that strips
 * a prefix. Of the request, only the number of slashes is used.
 */
function renderPage(
  request: Request,
  source: DocumentSource,
  settings: RouterSettings,
  uiPath: string,
  documentPath: string,
): string {
  const sent = (request.originalUrl.split('?')[0] as string).replace(/^\w+:\/\/[^/]*/, '');
  // At a mount path with no trailing slash, the router's own folder lies below the page, under a name that only the request tells.
  const isBareMount = uiPath === '' && request.baseUrl !== '' && sent === request.baseUrl;
  if (isBareMount)
    return '<!doctype html><script>location.replace(location.pathname + "/" + location.search)</script>';
  const up = (slashes: number): string => '../'.repeat(Math.max(slashes, 0)) || './';
  const toRouter = up(slashesIn(request.path) - 1);
  const toApp = up(slashesIn(sent) - slashesIn(request.app.path().replace(/\/+$/, '')) - 1);
  const files = `${toRouter}${uiPath.slice(1)}${uiPath ? '/' : ''}`;
  const url = toRouter + documentPath.slice(1);
  const groups = groupsOf(source).map((name) => ({ name, url: groupUrl(url, name) }));
  const config = { url, groups, appRoot: toApp, files, perCaller: Boolean(settings.authorize) };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(source.title)}</title>
<link rel="stylesheet" href="${files}swagger-ui.css">
<link rel="icon" type="image/png" href="${files}favicon-32x32.png">
</head>
<body style="margin: 0">
<div id="swagger-ui" data-config="${escapeHtml(JSON.stringify(config))}"></div>
<script src="${files}swagger-ui-bundle.js"></script>
${groups.length > 0 ? `<script src="${files}swagger-ui-standalone-preset.js"></script>` : ''}
<script src="${files}apidocket.js"></script>
</body>
</html>
`;
}

function slashesIn(path: string): number {
  return path.split('/').length - 1;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
