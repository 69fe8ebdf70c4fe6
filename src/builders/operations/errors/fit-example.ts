// Turns a partly known body into an example that is valid against its schema.
import { isDeepStrictEqual } from 'node:util';
import type { ContentOf } from '../../../model/schema-content';
import { isOpen, itemsOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { copyJson, getOwn, isObject, setOwn } from '../../../support/json';
import { sortBy } from '../../../support/lists';
import { breaksBounds, sampleScalar } from './scalar-rules';
import {
  ANY,
  Computed,
  ErrorValue,
  isObjectValue,
  optionsOf,
  type EvaluatedObject,
  type Evaluated,
} from './values';

/** A model that requires a property of its own type has no finite example. */
const MAX_DEPTH = 12;

/**
 * The value with its computed parts filled in from the schema. It is undefined if a literal part breaks the schema, as
 * the example could then not be both true and valid.
 */
export function fitExample(value: Evaluated, schema: Schema, contentOf: ContentOf, depth = 0): unknown {
  if (value === undefined || depth > MAX_DEPTH) return undefined;
  const fit = (part: Evaluated, inner: Schema): unknown => fitExample(part, inner, contentOf, depth + 1);
  const content = contentOf(schema);
  if (value === null) return content['x-nullable'] || isOpen(content) ? null : undefined;
  if (value instanceof Computed || value instanceof ErrorValue) {
    const candidates = [...knownSamples(value), ...samplesOf(value, content)];
    const fitted = firstDefined(candidates, (each) => fit(each, schema));
    return fitted === undefined ? firstDefined(content['x-oneOf'] ?? [], (each) => fit(ANY, each)) : fitted;
  }
  if (content['x-oneOf']) {
    // The alternative that needs the fewest keys made up is the body's own.
    const missingIn = (each: Schema): number =>
      (contentOf(each).required ?? []).filter((key) => !isObjectValue(value) || !Object.hasOwn(value, key))
        .length;
    return firstDefined(sortBy([...content['x-oneOf']], missingIn), (each) => fit(value, each));
  }
  if (content.enum && !content.enum.some((member) => isDeepStrictEqual(member, value))) return undefined;
  if (breaksBounds(value, content)) return undefined;
  if (!Array.isArray(value)) return isObjectValue(value) ? fitObject(value, content, fit) : value;
  const items = value.map((item) => fit(item, itemsOf(content) ?? {}));
  return items.includes(undefined) ? undefined : items;
}

function firstDefined<Item>(items: readonly Item[], map: (item: Item) => unknown): unknown {
  for (const item of items) {
    const result = map(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The values that the source suggests for a computed one. */
function knownSamples(value: Evaluated): Evaluated[] {
  if (value instanceof ErrorValue) return [];
  return value instanceof Computed ? (value.options ?? [value.sample]).flatMap(knownSamples) : [value];
}

/** The values that a schema suggests for a computed one. */
function samplesOf(value: Computed | ErrorValue, content: Readonly<Schema>): Evaluated[] {
  const stated = [content.example, content.default, content.enum?.[0]].map(
    (each) => copyJson(each) as Evaluated,
  );
  const type = content.type ?? (value instanceof Computed && !content['x-oneOf'] ? value.type : undefined);
  if (isOpen(content) && type === undefined) return [...stated, {}];
  if (type === 'array') return [...stated, Array.from({ length: content.minItems ?? 0 }, () => ANY)];
  return [...stated, type === 'object' || content.properties ? {} : sampleScalar(type, content)];
}

function fitObject(
  object: EvaluatedObject,
  { properties, required = [], additionalProperties }: Readonly<Schema>,
  fit: (value: Evaluated, schema: Schema) => unknown,
): unknown {
  const example: Record<string, unknown> = {};
  for (const key of new Set([...Object.keys(object), ...required])) {
    // A required key that the object lacks may come from a spread that was not followed.
    const value = Object.hasOwn(object, key) ? object[key] : ANY;
    const isRequired = required.includes(key);
    const schema = getOwn(properties, key) ?? additionalProperties ?? {};
    const hasOwnExample = value instanceof Computed && isObject(schema) && schema.example !== undefined;
    if (!isRequired && !hasOwnExample && optionsOf(value).some(mayBeAbsent)) continue;
    if (schema === false) return undefined;
    const fitted = fit(value, isObject(schema) ? schema : {});
    if (fitted !== undefined) setOwn(example, key, fitted);
    else if (isRequired || !(value instanceof Computed)) return undefined;
  }
  return example;
}

function mayBeAbsent(value: Evaluated): boolean {
  return (
    value === undefined ||
    (value instanceof Computed && value.type === undefined && value.sample === undefined)
  );
}
