import type { OpenApiVersion } from '../model/openapi';
import { sendJson, type HttpContext } from './http-context';
import { builtSource, type Docs } from './docs-input';
import type { RouterSettings } from './options';
import type { DocumentFormat, DocsRoute } from './docs-routes';
import { Representation } from './representation';
import { savedSource } from './saved-source';
import { groupsOf, groupUrl, type DocumentSource } from './source';
import { uiFile } from './ui-files';
import { PAGE_STYLES, renderPage } from './ui-page';
import { createViews, type Views } from './views';

/** Responds on the docs' routes. This module is loaded on the first request for one. */
export class Responder {
  private readonly source: DocumentSource;
  private readonly version: OpenApiVersion;
  private readonly views: Views;
  private styles: Representation | undefined;

  constructor(
    docs: Docs,
    private readonly settings: RouterSettings,
  ) {
    this.source = builtSource(docs) ?? savedSource(docs);
    this.version = settings.openapiVersion ?? this.source.saved?.version ?? '3.1';
    this.views = createViews(this.source, settings.authorize, this.version);
  }

  respond(route: DocsRoute, http: HttpContext): void | Promise<void> {
    switch (route.kind) {
      case 'document':
        return this.sendDocument(route.format, http);
      case 'resources':
        return sendJson(http, 200, this.resources());
      case 'page': {
        const page = renderPage(http, this.source, this.settings, this.version);
        return new Representation(page, 'text/html').send(http);
      }
      case 'styles':
        this.styles ??= new Representation(PAGE_STYLES + (this.settings.ui.css ?? ''), 'text/css');
        return this.styles.send(http);
      case 'file':
        return uiFile(route.name).send(http);
    }
  }

  private sendDocument(format: DocumentFormat, http: HttpContext): void | Promise<void> {
    const [group, ...more] = requestedGroups(http.url);
    if (more.length > 0) return sendJson(http, 400, { message: 'Name one group, as ?group=name.' });
    if (!this.source.documents.has(group)) return sendJson(http, 404, { message: 'There is no such group.' });
    const view = this.views(group, format, http);
    if (view instanceof Representation) return view.send(http);
    return view.then((own) => {
      if (http.hasResponded()) return;
      http.vary('Authorization, Cookie');
      own.send(http, 'private, no-cache');
    });
  }

  private resources(): object[] {
    const { swaggerPath, openapiPath } = this.settings;
    const [path, swaggerVersion] =
      swaggerPath === false ? [String(openapiPath), this.version] : [swaggerPath, '2.0'];
    const resource = (name: string, url: string): object => ({ name, url, swaggerVersion, location: url });
    const groups = groupsOf(this.source).map((name) => resource(name, groupUrl(path, name)));
    return groups.length > 0 ? groups : [resource('default', path)];
  }
}

/** The `group` values of a URL, read here as the app's query parser may be off or make objects. `group[]=a` counts as too many. */
function requestedGroups(url: string): string[] {
  const start = url.indexOf('?');
  return (start < 0 ? [] : [...new URLSearchParams(url.slice(start))]).flatMap(([key, value]) =>
    key === 'group' ? [value] : key.startsWith('group[') ? [value, value] : [],
  );
}
