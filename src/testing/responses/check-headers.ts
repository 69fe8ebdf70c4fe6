import { followComponent } from '../../model/from-openapi3/translation';
import { isJsonMediaType } from '../../model/media-types';
import type { OpenApiHeader } from '../../model/openapi';
import { itemsOf } from '../../model/schema-kinds';
import type { Header, Response, Schema } from '../../model/swagger';
import { convertHeader } from '../../model/to-openapi3/to-parameters';
import { isObject } from '../../support/json';
import type { BodyCheck } from './check-body';
import { mismatch, type Mismatch, type Violation } from './problem';
import { propertySchemaOf } from './schema-parts';
import { jsonViolations, valueOfText } from './text-values';
import { describeViolation } from './violations';

/** Headers by their names in lower case. A header that was sent several times may be a list. */
export type ObservedHeaders = ReadonlyMap<string, string | readonly string[]>;

const SEPARATORS: Record<string, RegExp | string> = { csv: /\s*,\s*/, ssv: ' ', tsv: '\t', pipes: '|' };

/** One header as a single text; empty if it was not sent. */
export function headerText(headers: ObservedHeaders, name: string): string {
  return [headers.get(name) ?? []].flat().join(', ');
}

/** Checks the headers that a response declares. Others may be sent freely. */
export function checkHeaders(response: Response, headers: ObservedHeaders, body: BodyCheck): Mismatch[] {
  return Object.entries(response.headers ?? {})
    .filter(([name]) => name.toLowerCase() !== 'content-type') // The specification says that it is ignored.
    .flatMap(([name, header]) => checkHeader(name, header, headers, body));
}

function checkHeader(name: string, header: Header, headers: ObservedHeaders, body: BodyCheck): Mismatch[] {
  const subject = `The header ${name}`;
  const key = name.toLowerCase();
  const declared = followComponent<OpenApiHeader>(convertHeader(header), { target: body.parts.document });
  if (!declared)
    return [mismatch('unchecked', key, `${subject} cannot be checked: its $ref is not in this document.`)];
  const received = headers.get(key);
  if (received === undefined) {
    const missing = mismatch('invalid-header', key, `${subject} is required, but missing.`);
    return declared.required === true ? [missing] : [];
  }
  const violations =
    key === 'set-cookie'
      ? cookieViolations([received].flat(), declared, body)
      : textViolations(headerText(headers, key), declared, body);
  return violations.map((violation) => {
    const { message, cause } = describeViolation(violation, subject);
    const code = violation.code === 'unchecked' ? 'unchecked' : 'invalid-header';
    return { ...mismatch(code, `${key} ${cause}`, message), violation };
  });
}

/** Each cookie is a header line of its own. They are never joined or split, as `Expires` has a comma in it. */
function cookieViolations(cookies: string[], declared: OpenApiHeader, body: BodyCheck): Violation[] {
  const { schema } = declared;
  if (schema && body.parts.contentOf(schema).type === 'array') return body.violations(cookies, schema);
  return cookies.flatMap((cookie) => textViolations(cookie, declared, body));
}

function textViolations(text: string, declared: OpenApiHeader, body: BodyCheck): Violation[] {
  const [mediaType, media] = Object.entries(declared.content ?? {})[0] ?? [];
  const schema = media?.schema ?? declared.schema ?? {};
  if (mediaType === undefined) return body.violations(deserialize(text, schema, declared, body), schema);
  if (isJsonMediaType(mediaType)) return jsonViolations(text, schema, body);
  return body.violations(valueOfText(text, schema, body), schema);
}

/** Reads a value in the `simple` style: `a,b` is an array, and `a,1` or `a=1` an object. */
function deserialize(text: string, schema: Schema, style: OpenApiHeader, body: BodyCheck): unknown {
  const content = body.parts.contentOf(schema);
  const parts = text.split(SEPARATORS[String(style['x-collectionFormat'] ?? 'csv')] ?? ',');
  const items = itemsOf(content);
  if (items) {
    const itemStyle = { 'x-collectionFormat': items['x-collectionFormat'] };
    // The elements of a nested array have a separator of their own, or else cannot be told apart.
    const isNested = items.type === 'array';
    return parts.map((part) =>
      isNested ? deserialize(part, items, itemStyle, body) : valueOfText(part, items, body),
    );
  }
  const pairs = content.type === 'object' ? toPairs(parts, style.explode === true) : undefined;
  if (!pairs) return valueOfText(text, schema, body);
  const fields = pairs.map(([key, value]) => {
    const property = propertySchemaOf(content, key);
    return [key, valueOfText(value, isObject(property) ? property : {}, body)];
  });
  return Object.fromEntries(fields);
}

/** The keys and values of an object; undefined if the parts do not pair up. */
function toPairs(parts: string[], isExploded: boolean): [string, string][] | undefined {
  const tokens = isExploded ? parts.flatMap((part) => part.split(/=(.*)/, 2)) : parts;
  if (tokens.length % 2 !== 0) return undefined;
  const pairs: [string, string][] = [];
  for (let index = 0; index < tokens.length; index += 2)
    pairs.push([tokens[index] ?? '', tokens[index + 1] ?? '']);
  return pairs;
}
