// Makes up a value that fits a schema.
import { overlayOf } from '../../model/overlay';
import { isBinary } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { copyJson, getOwn, isObject, setOwn } from '../../support/json';
import type { SchemaParts } from '../responses/schema-parts';
import { addressKey, alternativesOf, modelReferenceOf, nameAt, type Address, type Choices } from './fields';
import { SOME_FILE } from './files';
import { isUpperEnd, textFor } from './texts';

/** How to fill a request. */
export interface SampleOptions {
  /** Whether an optional value, or the first element of a list, is included. */
  includes(address: Address): boolean;
  choices: Choices;
  /** The value to use in place of a made-up one, if there is one. */
  given(address: Address): unknown;
  /** Whether the document's examples and defaults are used. */
  usesExamples: boolean;
  /** A number that makes text unique. */
  serial: number;
}

/** The place of one value in the request. */
interface SamplePosition {
  address: Address;
  serial: number;
  /** The references of the models that enclose the value. */
  models: readonly string[];
}

const [MAX_DEPTH, MAX_NULLABLE_DEPTH, MAX_ELEMENTS, MAX_RECURSIONS] = [12, 6, 200, 3];

/** A value that fits a schema. The same options give the same value. */
export function sample(schema: Schema, options: SampleOptions, parts: SchemaParts): unknown {
  return new Sampler(options, parts).valueFor(schema, { address: [], serial: options.serial, models: [] });
}

class Sampler {
  constructor(
    private readonly options: SampleOptions,
    private readonly parts: SchemaParts,
  ) {}

  valueFor(written: Schema, position: SamplePosition): unknown {
    const { address, models } = position;
    const given = this.options.given(address);
    if (given !== undefined) return given;
    if (this.endsRecursion(written, position)) return null;

    const alternatives = alternativesOf(written, this.parts);
    const chosen = this.options.choices.get(addressKey(address));
    const schema = alternatives[chosen ?? (address.length > 3 ? simplestOf(alternatives) : 0)] ?? {};
    const model = modelReferenceOf(written);
    const inside = { ...position, models: model ? [...models, model] : models };
    if (schema.type === 'array') return this.arrayFor(schema, inside);
    // A body with no type is most likely an object, and a field with none most likely text.
    const isUntypedBody = !schema.type && address.length <= 1;
    if (schema.type === 'object' || schema.properties || isUntypedBody) return this.objectFor(schema, inside);
    return this.scalarFor(schema, position);
  }

  /** A model inside itself becomes null: at once if it is nullable, and otherwise after a few levels. */
  private endsRecursion(written: Schema, { address, models }: SamplePosition): boolean {
    const model = modelReferenceOf(written);
    const recursions = models.filter((each) => each === model).length;
    if (address.length > MAX_DEPTH || recursions >= MAX_RECURSIONS) return true;
    if (recursions === 0 && address.length <= MAX_NULLABLE_DEPTH) return false;
    return this.parts.contentOf(written)['x-nullable'] === true && !this.options.includes(address);
  }

  private arrayFor(schema: Schema, { address, serial, models }: SamplePosition): unknown[] {
    const { example, minItems = 0, maxItems = Infinity } = schema;
    if (this.options.usesExamples && Array.isArray(example) && !example.some(isObject))
      return copyJson(example);
    const tuple = overlayOf(schema)?.prefixItems;
    const wantsElement = address.length < 3 || this.options.includes([...address, 0]);
    const wanted = Math.max(minItems, Array.isArray(tuple) ? tuple.length : 0, Number(wantsElement));
    return Array.from({ length: Math.min(wanted, maxItems, MAX_ELEMENTS) }, (_, index) =>
      this.valueFor(this.parts.elementOf(schema, index) ?? {}, {
        address: [...address, index],
        serial: serial + index * 1_000_003,
        models,
      }),
    );
  }

  private objectFor(schema: Schema, position: SamplePosition): unknown {
    const { properties = {}, required = [], minProperties = 0, additionalProperties, example } = schema;
    if (!schema.properties && this.options.usesExamples && isObject(example)) return copyJson(example);
    const object: Record<string, unknown> = {};
    const add = (key: string, child: Schema): void =>
      setOwn(object, key, this.valueFor(child, { ...position, address: [...position.address, key] }));
    for (const key of new Set([...Object.keys(properties), ...required])) {
      const child = getOwn(properties, key) ?? {};
      const isWanted =
        required.includes(key) ||
        this.options.includes([...position.address, key]) ||
        Object.keys(object).length + required.length < minProperties;
      if (isWanted && !this.parts.isMarked(child, 'readOnly')) add(key, child);
    }
    if (Object.keys(object).length < minProperties)
      add('key', isObject(additionalProperties) ? additionalProperties : {});
    return object;
  }

  private scalarFor(schema: Schema, { address, serial }: SamplePosition): unknown {
    if (isBinary(schema)) return SOME_FILE;
    const index = Number(address.at(-1)) || 0;
    const example = this.options.usesExamples && index === 0 ? (schema.example ?? schema.default) : undefined;
    if (example !== undefined && example !== null) return copyJson(example);
    if (schema.enum) return schema.enum[index % schema.enum.length];
    const name = nameAt(address);
    if (schema.type === 'boolean') return index % 2 === 0;
    if (schema.type === 'number' || schema.type === 'integer')
      return nearestAllowed(index + likelyNumber(name), schema);
    return textFor(schema, name, serial);
  }
}

/** The index of the alternative with the fewest required models and lists, which is the likeliest to end a recursion. */
function simplestOf(alternatives: Schema[]): number {
  const weights = alternatives.map(
    ({ properties, required = [] }) =>
      required.filter((key) => !getOwn(properties, key)?.type || getOwn(properties, key)?.items).length,
  );
  return weights.indexOf(Math.min(...weights));
}

/** A number that the app is likely to accept in a field of this name. */
function likelyNumber(name: string): number {
  if (/^year|Year|_year/.test(name) && !/years/i.test(name))
    return /birth/i.test(name) ? 1990 : new Date().getFullYear();
  return isUpperEnd(name) ? 2 : 1;
}

/** The number that a schema allows and that is nearest to `wanted`. */
export function nearestAllowed(wanted: number, schema: Schema): number {
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = schema;
  const step =
    multipleOf ?? (schema.type === 'integer' || maximum - minimum > 2 ? 1 : (maximum - minimum) / 4);
  if (step === 0) return minimum;
  const least = schema.exclusiveMinimum ? Math.floor(minimum / step) + 1 : Math.ceil(minimum / step);
  const most = schema.exclusiveMaximum ? Math.ceil(maximum / step) - 1 : Math.floor(maximum / step);
  return Number((Math.min(Math.max(Math.ceil(wanted / step), least), most) * step).toPrecision(12));
}
