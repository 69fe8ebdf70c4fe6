import type { OpenApiVersion } from '../model/openapi';
import { sendJson, type HttpContext } from './http-context';
import { builtSource, type Docs } from './open-source';
import type { RouterSettings } from './options';
import type { Form, Target } from './paths';
import { Representation } from './representation';
import { savedSource } from './saved-source';
import { groupsOf, groupUrl, type DocumentSource } from './source';
import { uiFile } from './ui-files';
import { renderPage } from './ui-page';
import { createViews, type Views } from './views';

/** Answers the docs' paths from one source. It is loaded on the first request for one. */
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

  answer(target: Target, exchange: HttpContext): void | Promise<void> {
    switch (target.kind) {
      case 'document':
        return this.sendDocument(target.form, exchange);
      case 'resources':
        return sendJson(exchange, 200, this.resources());
      case 'page':
        return new Representation(renderPage(exchange, this.source, this.settings), 'text/html').send(
          exchange,
        );
      case 'styles':
        this.styles ??= new Representation(`body { margin: 0; }\n${this.settings.ui.css ?? ''}`, 'text/css');
        return this.styles.send(exchange);
      case 'file':
        return uiFile(target.name).send(exchange);
    }
  }

  private sendDocument(form: Form, exchange: HttpContext): void | Promise<void> {
    const [group, ...more] = groupsAskedFor(exchange.url);
    if (more.length > 0) return sendJson(exchange, 400, { message: 'Name one group, as ?group=name.' });
    if (!this.source.documents.has(group))
      return sendJson(exchange, 404, { message: 'There is no such group.' });
    const view = this.views(group, form, exchange);
    if (view instanceof Representation) return view.send(exchange);
    return view.then((own) => {
      if (exchange.isAnswered()) return;
      exchange.vary('Authorization, Cookie');
      own.send(exchange, 'private, no-cache');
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

/** Read from the URL, as the app's query parser may be off or make objects. `group[]=a` counts as too many. */
function groupsAskedFor(url: string): string[] {
  const start = url.indexOf('?');
  return (start < 0 ? [] : [...new URLSearchParams(url.slice(start))]).flatMap(([key, value]) =>
    key === 'group' ? [value] : key.startsWith('group[') ? [value, value] : [],
  );
}
