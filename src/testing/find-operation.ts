import { effectiveParameters, listOperations } from '../model/operations';
import type { Operation, Parameter, SwaggerDocument } from '../model/swagger';
import { escapeRegExp } from '../support/names';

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
  const basePath = (document.basePath ?? '').replace(/\/$/, '');
  const [best] = listOperations(document)
    .filter((entry) => entry.method === method)
    .filter(({ path, pathItem, operation }) =>
      matches(basePath + path, effectiveParameters(document, pathItem, operation), pathname),
    )
    .sort((a, b) => vagueness(a.path).localeCompare(vagueness(b.path)));
  return best ?? (method === 'head' ? findOperation(document, 'get', pathname) : undefined);
}

function matches(template: string, parameters: Parameter[], pathname: string): boolean {
  const parts = template.replace(/\/$/, '').split(/\{([^{}]*)\}/);
  const source = parts.map((part, index) => {
    if (index % 2 === 0) return escapeRegExp(part);
    return parameters.some((each) => each.in === 'path' && each.name === part && each['x-wildcard'])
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
