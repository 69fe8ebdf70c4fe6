import { compact, getOwn, unlessEmpty } from '../../support/json';
import type { OpenApiServer } from '../openapi';
import type { Scheme, SwaggerDocument } from '../swagger';

/** A server's URL with each variable at its default. */
export function defaultUrlOf({ url, variables }: OpenApiServer): string {
  return String(url).replace(/\{([^{}]*)\}/g, (text, name: string) =>
    String(getOwn(variables, name)?.default ?? text),
  );
}

/** The one address that Swagger 2.0 can hold: the first server's, with every protocol that it is listed with. */
export function addressOf(
  servers: readonly OpenApiServer[],
): Pick<SwaggerDocument, 'host' | 'basePath' | 'schemes'> {
  const addresses = servers.map((server) => {
    const [, scheme, host, path = ''] =
      /^(?:(?:(\w+):)?\/\/([^/]*))?([^?#]*)/.exec(defaultUrlOf(server)) ?? [];
    return { scheme: scheme?.toLowerCase(), host, basePath: path.replace(/\/+$/, '') };
  });
  const [first] = addresses;
  if (!first) return {};
  const host = first.host !== undefined && HOST.test(first.host) ? first.host : undefined;
  const schemes = addresses
    .filter((each) => each.host === host && each.basePath === first.basePath)
    .map(({ scheme }) => scheme);
  const isScheme = (scheme: string | undefined): scheme is Scheme => /^(http|ws)s?$/.test(scheme ?? '');
  return compact({
    host,
    basePath: first.basePath.startsWith('/') && !first.basePath.includes('{') ? first.basePath : undefined,
    schemes: unlessEmpty([...new Set(schemes.filter(isScheme))]),
  });
}

/** The pattern of Swagger's `host`: a name and an optional port. */
export const HOST = /^[^{}/ :\\]+(:\d+)?$/;
