import type { OpenApiServer } from '../../model/openapi';
import { effectiveParameters, listOperations } from '../../model/operations';
import { overlayOf } from '../../model/overlay';
import type { Operation, Parameter, PathItem, SwaggerDocument } from '../../model/swagger';
import { LIMITS } from '../../support/limits';
import { compareText, escapeRegExp } from '../../support/names';

/** An operation and its path template. */
export interface Match {
  path: string;
  operation: Operation;
}

/** The operation for a request. Literal segments beat templates, and HEAD falls back to GET, as in Express. */
export function findOperation(
  document: SwaggerDocument,
  method: string,
  pathname: string,
): Match | undefined {
  const requested = decodePath(pathname);
  const [best] = listOperations(document)
    .filter((entry) => entry.method === method)
    .filter(({ path, pathItem, operation }) =>
      basesOf(document, pathItem, operation).some((base) =>
        matches(decodePath(base + path), () => effectiveParameters(document, pathItem, operation), requested),
      ),
    )
    .sort((a, b) => compareText(specificityKey(a.path), specificityKey(b.path)));
  return best ?? (method === 'head' ? findOperation(document, 'get', pathname) : undefined);
}

/** The paths that an operation is served under: those of its own servers, its path's or the document's. */
function basesOf(document: SwaggerDocument, pathItem: PathItem, operation: Operation): string[] {
  const own = [operation, pathItem].map(serversOn).find((servers) => servers.length > 0);
  const paths = (own ?? serversOn(document))
    .flatMap(urlsOf)
    .map((url) => url.replace(/^(?:[^/]*:)?\/\/[^/]*|[?#].*/g, ''));
  const bases = own ? paths : [document.basePath ?? '', ...paths];
  return bases.map((base) => base.replace(/^(?!\/).*|\/$/, ''));
}

function serversOn(node: object): OpenApiServer[] {
  const servers = overlayOf(node)?.servers;
  return Array.isArray(servers) ? servers : [];
}

/** A server's URL at each listed value of its variables. A variable with no enum may be anything, so it stays a template. */
function urlsOf({ url, variables = {} }: OpenApiServer): string[] {
  let urls = [String(url)];
  for (const [name, variable] of Object.entries(variables)) {
    const values = variable.enum ?? [variable.default, `{${name}}`];
    urls = urls
      .flatMap((each) => values.map((value) => each.replaceAll(`{${name}}`, () => value)))
      .slice(0, LIMITS.pathForms);
  }
  return [...new Set(urls)];
}

function matches(template: string, parameters: () => Parameter[], pathname: string): boolean {
  const parts = template.replace(/\/$/, '').split(/\{([^{}]*)\}/);
  if (!pathname.toLowerCase().startsWith(parts[0]?.toLowerCase() ?? '')) return false;
  const source = parts.map((part, index) => {
    if (index % 2 === 0) return escapeRegExp(part);
    return parameters().some((each) => each.in === 'path' && each.name === part && each['x-wildcard'])
      ? '.*'
      : '[^/]+';
  });
  return new RegExp(`^${source.join('')}/?$`, 'i').test(pathname);
}

/** A sort key with a letter for each segment, so that the most literal template comes first, and then the longest. */
function specificityKey(template: string): string {
  const letters = template
    .split('/')
    .map((segment) => (/^\{[^{}]*\}$/.test(segment) ? 'c' : segment.includes('{') ? 'b' : 'a'));
  return `${letters.join('')}z`;
}

/** `/café` and `/caf%C3%A9` are one path. An encoded slash stays as it is. */
function decodePath(path: string): string {
  try {
    return decodeURI(path).normalize();
  } catch {
    return path;
  }
}
