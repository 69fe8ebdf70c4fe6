import type { OpenApiVersion } from '../model/openapi';
import type { HttpContext } from './http-context';
import type { RouterSettings } from './options';
import { groupsOf, groupUrl, type DocumentSource } from './source';

/** The styles of what `ui/apidocket.js` adds to Swagger UI. */
export const PAGE_STYLES = `body { margin: 0; }
.apidocket-documents { display: flex; flex-wrap: wrap; gap: 0.25em 1.25em; margin-top: 0.5em; font-size: 14px; }
.swagger-ui .info .apidocket-documents a { font-size: inherit; }
.apidocket-recovery { display: flex; justify-content: center; gap: 1em; }
.swagger-ui .apidocket-recovery .auth-wrapper { flex: none; }
`;

/** The UI's page. Its URLs are relative, so it works under any mount path and behind a proxy that strips a prefix. */
export function renderPage(
  http: HttpContext,
  source: DocumentSource,
  settings: RouterSettings,
  version: OpenApiVersion,
): string {
  const { uiPath, swaggerPath, openapiPath, ui } = settings;
  const documentPath = String(ui.document === 'swagger' || openapiPath === false ? swaggerPath : openapiPath);
  const { toMount, toApp } = relativeUrls(http);
  const files = uiPath ? `${toMount}${uiPath.slice(1)}/` : toMount;
  const assets = ui.assetsUrl?.replace(/\/?$/, '/') ?? files;
  const url = toMount + documentPath.slice(1);
  const groups = groupsOf(source).map((name) => ({ name, url: groupUrl(url, name) }));
  const link = (label: string, path: string | false): object[] =>
    path === false ? [] : [{ label, path: toMount + path.slice(1) }];
  const config = {
    url,
    groups,
    documents: [...link('Swagger 2.0', swaggerPath), ...link(`OpenAPI ${version}`, openapiPath)],
    appRoot: toApp,
    files,
    perCaller: Boolean(settings.authorize),
    options: ui.options,
  };
  const hasTopBar = groups.length > 0 || ui.options?.layout === 'StandaloneLayout';
  const styles = [`${assets}swagger-ui.css`, `${files}apidocket.css`];
  const scripts = [
    `${assets}swagger-ui-bundle.js`,
    ...(hasTopBar ? [`${assets}swagger-ui-standalone-preset.js`] : []),
    `${files}apidocket.js`,
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(source.title)}</title>
${styles.map((each) => `<link rel="stylesheet" href="${escapeHtml(each)}">`).join('\n')}
<link rel="icon" type="image/png" href="${escapeHtml(assets)}favicon-32x32.png">
</head>
<body>
<div id="swagger-ui" data-config="${escapeHtml(JSON.stringify(config))}"></div>
${scripts.map((each) => `<script src="${escapeHtml(each)}"></script>`).join('\n')}
</body>
</html>
`;
}

/** The relative URLs that lead from the page to where the docs are mounted, and to the app's root. */
function relativeUrls({ path, originalUrl, appPath }: HttpContext): { toMount: string; toApp: string } {
  const sent = originalUrl.replace(/\?.*/s, '').replace(/^\w+:\/\/[^/]*/, '');
  const up = (slashes: number): string => '../'.repeat(Math.max(slashes, 0)) || './';
  const down = (prefix: string): string =>
    `./${prefix.slice(prefix.lastIndexOf('/') + 1).replaceAll('\\', '%5C')}/`;
  // At a mount path with no trailing slash, the docs' own folder lies below the page.
  const isBareMount = path === '/' && sent !== '' && !sent.endsWith('/');
  const steps = slashesIn(sent) - slashesIn(appPath.replace(/\/+$/, '')) - 1;
  return {
    toMount: isBareMount ? down(sent) : up(slashesIn(path) - 1),
    toApp: isBareMount && steps < 0 ? down(sent) : up(steps),
  };
}

function slashesIn(path: string): number {
  return path.split('/').length - 1;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
