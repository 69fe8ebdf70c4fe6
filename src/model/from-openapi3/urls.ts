import { isObject, mapValues } from '../../support/json';
import type { OpenApiServer } from '../openapi';
import { defaultUrlOf } from './from-servers';

/** The base of relative URLs when no server gives one. */
const UNKNOWN_HOST = 'http://localhost';

/** Whether a URL is absolute, as Swagger requires. */
export function isAbsoluteUrl(url: unknown): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(String(url));
}

/** Some fields with their relative URLs resolved against the first server. The originals end up in the overlay. */
export function withAbsoluteUrls<Fields>(fields: Fields, servers: readonly OpenApiServer[] = []): Fields {
  if (Array.isArray(fields)) return fields.map((each) => withAbsoluteUrls(each, servers)) as Fields;
  if (!isObject(fields)) return fields;
  return mapValues(fields, (value, key) => {
    if (key.startsWith('x-') || key === 'scopes') return value;
    const isRelative =
      /^(url|tokenUrl|authorizationUrl)$/.test(key) && typeof value === 'string' && !isAbsoluteUrl(value);
    return isRelative ? resolved(value, servers[0]) : withAbsoluteUrls(value, servers);
  }) as Fields;
}

function resolved(url: string, server: OpenApiServer | undefined): string {
  const listed = server ? defaultUrlOf(server) : '/';
  const base = URL.canParse(listed, UNKNOWN_HOST) ? new URL(listed, UNKNOWN_HOST).href : UNKNOWN_HOST;
  return URL.canParse(url, base) ? new URL(url, base).href : base;
}
