import { overlayOf } from '../../model/overlay';
import { isBinary } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { copyJson, getOwn, isObject, setOwn } from '../../support/json';
import type { SchemaParts } from '../responses/schema-parts';
import { keyOf, nameAt, optionsOf, type Address, type Choices } from './fields';
import { SOME_FILE } from './files';
import { isUpperEnd, textFor } from './texts';

/** How to fill a request. */
export interface Recipe {
  /** Whether an optional value, or the first element of a list, is there. */
  includes(address: Address): boolean;
  choices: Choices;
  /** A value that is not to be made up, if there is one. */
  given(address: Address, schema: Schema): unknown;
  usesExamples: boolean;
  /** Makes text unique. */
  serial: number;
}

const [DEEPEST, MOST_ELEMENTS] = [12, 200];

/** A value that fits a schema. The same recipe gives the same value. */
export function sample(written: Schema, address: Address, recipe: Recipe, parts: SchemaParts): unknown {
  const options = optionsOf(written, parts);
  // Deep down, the last alternative is the likeliest to end a recursion.
  const index = recipe.choices.get(keyOf(address)) ?? (address.length > 3 ? simplestOf(options) : 0);
  const schema = options[index] ?? options[0] ?? {};
  const given = recipe.given(address, schema);
  if (given !== undefined) return given;
  if (address.length > DEEPEST) return null;
  const inner = (child: Schema | undefined, key: string | number, serial = recipe.serial): unknown =>
    sample(child ?? {}, [...address, key], { ...recipe, serial }, parts);

  if (schema.type === 'array') {
    const places = overlayOf(schema)?.prefixItems;
    const wanted = Math.max(
      schema.minItems ?? 0,
      Array.isArray(places) ? places.length : 0,
      Number(address.length < 3 || recipe.includes([...address, 0])),
    );
    const length = Math.min(wanted, schema.maxItems ?? Infinity, MOST_ELEMENTS);
    const example = recipe.usesExamples && Array.isArray(schema.example) && !schema.example.some(isObject);
    return example
      ? copyJson(schema.example)
      : Array.from({ length }, (_, place) =>
          inner(parts.elementOf(schema, place), place, recipe.serial + place * 1009),
        );
  }
  if (schema.type !== 'object' && !schema.properties && address.length + (schema.type ? 1 : 0) > 1)
    return scalar(schema, address, recipe);
  if (!schema.properties && recipe.usesExamples && isObject(schema.example)) return copyJson(schema.example);
  const object: Record<string, unknown> = {};
  const { properties = {}, required = [], minProperties = 0, additionalProperties } = schema;
  for (const key of new Set([...Object.keys(properties), ...required])) {
    const child = getOwn(properties, key);
    if (child && parts.isMarked(child, 'readOnly')) continue;
    const isWanted =
      required.includes(key) ||
      recipe.includes([...address, key]) ||
      Object.keys(object).length + required.length < minProperties;
    if (isWanted) setOwn(object, key, inner(child, key));
  }
  if (Object.keys(object).length < minProperties)
    object.key = inner(isObject(additionalProperties) ? additionalProperties : {}, 'key');
  return object;
}

function simplestOf(options: Schema[]): number {
  const weights = options.map(
    ({ properties, required = [] }) =>
      required.filter((key) => !getOwn(properties, key)?.type || getOwn(properties, key)?.items).length,
  );
  return weights.indexOf(Math.min(...weights));
}

function scalar(schema: Schema, address: Address, { usesExamples, serial }: Recipe): unknown {
  if (isBinary(schema)) return SOME_FILE;
  const place = Number(address.at(-1)) || 0;
  const stated = usesExamples && place === 0 ? (schema.example ?? schema.default) : undefined;
  if (stated !== undefined && stated !== null) return copyJson(stated);
  if (schema.enum) return schema.enum[place % schema.enum.length];
  const name = nameAt(address);
  if (schema.type === 'boolean') return place % 2 === 0;
  if (schema.type === 'number' || schema.type === 'integer')
    return numberNear(place + (isUpperEnd(name) ? 2 : 1), schema);
  return textFor(schema, name, serial);
}

/** The allowed number that is nearest to a wish. */
function numberNear(wish: number, schema: Schema): number {
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = schema;
  const step =
    multipleOf ?? (schema.type === 'integer' || maximum - minimum > 2 ? 1 : (maximum - minimum) / 4);
  if (step === 0) return minimum;
  const least = schema.exclusiveMinimum ? Math.floor(minimum / step) + 1 : Math.ceil(minimum / step);
  const most = schema.exclusiveMaximum ? Math.ceil(maximum / step) - 1 : Math.floor(maximum / step);
  return Number((Math.min(Math.max(Math.ceil(wish / step), least), most) * step).toPrecision(12));
}
