import { addressOf } from '../../model/from-openapi3/from-servers';
import { effectiveParameters, listOperations } from '../../model/operations';
import { riderOf } from '../../model/riders';
import type { Operation, Parameter, SwaggerDocument } from '../../model/swagger';
import { compareText, escapeRegExp } from '../../support/names';

/** An operation and its path template. */
export interface Match {
  path: string;
  operation: Operation;
}

/** The operation for a request. Literal segments beat templates, and GET stands in for HEAD, as in Express. */
export function findOperation(
  document: SwaggerDocument,
  method: string,
  pathname: string,
): Match | undefined {
  const listed = riderOf(document)?.servers;
  const bases = [document, ...(Array.isArray(listed) ? listed.map((server) => addressOf([server])) : [])].map(
    ({ basePath = '' }) => basePath.replace(/\/$/, ''),
  );
  const asked = decodePath(pathname);
  const [best] = listOperations(document)
    .filter((entry) => entry.method === method)
    .filter(({ path, pathItem, operation }) =>
      bases.some((base) =>
        matches(decodePath(base + path), () => effectiveParameters(document, pathItem, operation), asked),
      ),
    )
    .sort((a, b) => compareText(vagueness(a.path), vagueness(b.path)));
  return best ?? (method === 'head' ? findOperation(document, 'get', pathname) : undefined);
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

/** A letter for each segment, so that the most literal template sorts first, and then the longest. */
function vagueness(template: string): string {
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
