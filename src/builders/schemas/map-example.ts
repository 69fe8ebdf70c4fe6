import type { ContentOf } from '../../model/schema-content';
import { VALUE_KEYWORDS } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { copyJson, getOwn, isObject, setOwn } from '../../support/json';

const LIKELY_KEYS = [
  'key',
  'en',
  'en-US',
  'en_US',
  'EN',
  'eng',
  'USD',
  'KEY',
  'a',
  'A',
  '1',
  '2024',
  '2024-01-05',
  '3fa85f64-5717-4562-b3fc-2c963f66afa6',
];
const PLAIN_VALUES: Record<string, unknown> = { string: 'string', number: 0, integer: 0, boolean: true };

/**
 * An example that obeys a map's key rule. It has an entry besides the required ones if one can be made. Undefined if a
 * required key has no certain value.
 */
export function mapExample(
  map: Schema,
  pattern: RegExp | undefined,
  contentOf: ContentOf,
): object | undefined {
  const example = {};
  for (const name of map.required ?? []) {
    const value = sampleOf(getOwn(map.properties, name) ?? {}, contentOf);
    if (value === undefined) return undefined;
    setOwn(example, name, value);
  }
  const candidates = pattern ? keysMatching(pattern) : (map['x-propertyNames']?.enum ?? []).map(String);
  const key = candidates.find((each) => !getOwn(map.properties, each));
  const value = isObject(map.additionalProperties)
    ? sampleOf(map.additionalProperties, contentOf)
    : undefined;
  if (key !== undefined && value !== undefined) setOwn(example, key, value);
  return example;
}

function keysMatching(pattern: RegExp): string[] {
  const prefix = /^\^([\w-]+)/.exec(pattern.source)?.[1] ?? '';
  return [...LIKELY_KEYS, ...LIKELY_KEYS.map((key) => prefix + key), prefix].filter(
    (key) => key.search(pattern) >= 0,
  );
}

function sampleOf(schema: Schema, contentOf: ContentOf): unknown {
  const content = contentOf(schema);
  const stated = content.example ?? content.default ?? content.enum?.[0];
  if (stated !== undefined) return copyJson(stated);
  if (VALUE_KEYWORDS.some((keyword) => keyword in content)) return undefined;
  return content.type === 'array' ? [] : getOwn(PLAIN_VALUES, String(content.type));
}
