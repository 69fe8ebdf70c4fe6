import { isFormMediaType, isJsonMediaType, JSON_TYPE } from '../../model/media-types';
import type { OpenApiHeader, OpenApiParameter } from '../../model/openapi';
import type { ContentOf } from '../../model/schema-content';
import { isBinary, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { getOwn, isObject } from '../../support/json';
import { isJsonParameter, TEXT_PLACES, type Endpoint, type Input } from './endpoints';
import { fileFor, Upload } from './files';

/** A request as it is sent. */
export interface WireRequest {
  method: string;
  /** The path and the query string. */
  path: string;
  headers: Record<string, string>;
  body?: Buffer;
}

type Style = Pick<OpenApiHeader, 'style' | 'explode'> & {
  'x-collectionFormat'?: unknown;
  contentType?: unknown;
};

/** A name and its text. A list is joined with commas, which are not percent-encoded. */
type Pair = [name: string, text: string | string[]];

const BOUNDARY = 'apidocket-part';
const SEPARATORS: Record<string, string> = {
  spaceDelimited: ' ',
  ssv: ' ',
  pipeDelimited: '|',
  pipes: '|',
  tsv: '\t',
};

/** Serializes a request's values according to their styles and media types. */
export function encode(endpoint: Endpoint, input: Input, contentOf: ContentOf): WireRequest {
  const [inPath = [], inQuery = [], inHeader = [], inCookie = []] = TEXT_PLACES.map((place) =>
    Object.entries(input[place] ?? {}).map(([name, given]) => {
      const parameter = endpoint.parameters.find((each) => each.in === place && each.name === name);
      return {
        name,
        value: isJsonParameter(parameter) ? asciiJson(given) : given,
        style: parameter ?? ({} as Partial<OpenApiParameter>),
      };
    }),
  );
  const path = endpoint.path.replace(/\{([^{}]*)\}|[^!-~]+/g, (text, name?: string) => {
    if (name === undefined) return encodeURI(text);
    const { value, style = {} } = inPath.find((each) => each.name === name) ?? {};
    return pathSegment(name, value, style);
  });
  const query = toQuery(inQuery.flatMap(({ name, value, style }) => pairsOf(name, value, style)));
  const headers = Object.fromEntries(
    inHeader.map(({ name, value, style }) => [
      name.toLowerCase(),
      partsOf(value, style.explode).join(separatorOf(style)),
    ]),
  );
  const cookies = inCookie.flatMap(({ name, value, style }) =>
    pairsOf(name, value, { explode: false, ...style }),
  );
  if (cookies.length > 0)
    headers.cookie = cookies.map(([name, text]) => `${name}=${percentEncoded(text)}`).join('; ');
  const request = { method: endpoint.method.toUpperCase(), path: path + (query && `?${query}`), headers };
  if (input.body === undefined) return request;
  const { type, bytes } = encodeBody(endpoint, input.body, contentOf);
  return { ...request, headers: { ...headers, 'content-type': type }, body: bytes };
}

function encodeBody(
  { body, schema }: Endpoint,
  value: unknown,
  contentOf: ContentOf,
): { type: string; bytes: Buffer } {
  const { type = JSON_TYPE, encoding } = body ?? {};
  const content = contentOf(schema.properties?.body ?? {});
  if (isFormMediaType(type) && isObject(value)) {
    const fields = Object.entries(value).map(([name, field]) => ({
      name,
      field,
      style: (getOwn(encoding, name) ?? {}) as Style,
    }));
    if (!type.startsWith('multipart/'))
      return {
        type,
        bytes: Buffer.from(
          toQuery(fields.flatMap(({ name, field, style }) => formPairs(name, field, style))),
        ),
      };
    const parts = fields.flatMap(({ name, field, style }) =>
      multipart(name, field, style, contentOf(getOwn(content.properties, name) ?? {})),
    );
    return {
      type: `multipart/form-data; boundary=${BOUNDARY}`,
      bytes: Buffer.concat([...parts, Buffer.from(`--${BOUNDARY}--\r\n`)]),
    };
  }
  if (isBinary(content) || value instanceof Uint8Array || value instanceof Upload)
    return fileFor('body', value, type);
  const isJson = isJsonMediaType(type) || type === '*/*';
  return {
    type: type.includes('*') ? (isJson ? JSON_TYPE : 'text/plain') : type,
    bytes: Buffer.from(isJson ? JSON.stringify(value) : textOf(value)),
  };
}

function multipart(name: string, value: unknown, style: Style, schema: Schema): Buffer[] {
  const part = (key: string, more: string, bytes: Buffer): Buffer =>
    Buffer.concat([
      Buffer.from(`--${BOUNDARY}\r\nContent-Disposition: form-data; name=${quoted(key)}${more}\r\n\r\n`),
      bytes,
      Buffer.from('\r\n'),
    ]);
  const values: unknown[] = Array.isArray(value) ? value : [value];
  if (!isBinary(itemsOf(schema) ?? schema) && !(values[0] instanceof Upload)) {
    // OpenAPI sends an object in a multipart form as JSON, unless a style says otherwise.
    const pairs = formPairs(
      name,
      value,
      isObject(value) && !style.style ? { contentType: JSON_TYPE } : style,
    );
    return pairs.map(([key, text]) => part(key, '', Buffer.from([text].flat().join(','))));
  }
  return values.map((each) => {
    const { type, bytes, fileName } = fileFor(name, each, String(style.contentType ?? ''));
    return part(name, `; filename=${quoted(fileName)}\r\nContent-Type: ${type}`, bytes);
  });
}

function formPairs(name: string, value: unknown, style: Style): Pair[] {
  return isJsonMediaType(String(style.contentType))
    ? [[name, JSON.stringify(value)]]
    : pairsOf(name, value, style);
}

function pairsOf(name: string, value: unknown, style: Style): Pair[] {
  const { explode = (style.style ?? 'form') === 'form' && !style['x-collectionFormat'] } = style;
  if (style.style === 'deepObject') return inBrackets(name, value);
  if (Array.isArray(value) && value.length === 0) return [];
  if (explode && Array.isArray(value)) return value.map((each) => [name, textOf(each)]);
  if (explode && isObject(value)) return Object.entries(value).map(([key, each]) => [key, textOf(each)]);
  const [parts, separator] = [partsOf(value, false), separatorOf(style)];
  return [[name, separator === ',' ? parts : parts.join(separator)]];
}

function inBrackets(name: string, value: unknown): Pair[] {
  if (typeof value !== 'object' || value === null) return [[name, textOf(value)]];
  return Object.entries(value).flatMap(([key, each]) => inBrackets(`${name}[${key}]`, each));
}

function pathSegment(name: string, value: unknown, style: Style): string {
  const parts = partsOf(value, style.explode).map((part) =>
    isObject(value) ? encodeURIComponent(part).replace('%3D', '=') : encodeURIComponent(part),
  );
  if (style.style === 'label') return `.${parts.join(style.explode ? '.' : ',')}`;
  if (style.style !== 'matrix') return parts.join(encodeURI(separatorOf(style)));
  if (!style.explode) return `;${name}=${parts.join(',')}`;
  return parts.map((part) => (isObject(value) ? `;${part}` : `;${name}=${part}`)).join('');
}

function partsOf(value: unknown, explode = false): string[] {
  if (!isObject(value)) return (Array.isArray(value) ? value : [value]).map(textOf);
  return Object.entries(value).flatMap(([key, each]) =>
    explode ? `${key}=${textOf(each)}` : [key, textOf(each)],
  );
}

function separatorOf(style: Style): string {
  return getOwn(SEPARATORS, String(style['x-collectionFormat'] ?? style.style)) ?? ',';
}

function textOf(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function toQuery(pairs: Pair[]): string {
  // Brackets in a name are left as people write them.
  const escaped = (text: string): string => encodeURIComponent(text).replace(/%(5B|5D)/g, decodeURIComponent);
  return pairs.map(([name, text]) => `${escaped(name)}=${percentEncoded(text)}`).join('&');
}

function percentEncoded(text: Pair[1]): string {
  return [text].flat().map(encodeURIComponent).join(',');
}

function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

/** JSON with every character outside ASCII escaped, so that a header can hold it. */
function asciiJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escape);
}
