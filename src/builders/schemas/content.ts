import { definitionName } from '../../model/components';
import type { Schema } from '../../model/swagger';
import { getOwn, isObject, setOwn } from '../../support/json';
import type { Build } from '../core/build';

/** What a schema says once its `$ref` and `allOf` are followed. Its own words win. Children are not followed. */
export function contentOf(schema: Schema, build: Build, seen?: readonly string[]): Schema {
  if (schema.$ref === undefined && schema.allOf === undefined) return schema;
  const { $ref, allOf, ...own } = schema;
  const parts = (allOf ?? []).map((part) => contentOf(part, build, seen));
  if ($ref !== undefined && !seen?.includes($ref))
    parts.unshift(contentOf(targetOf($ref, build), build, [...(seen ?? []), $ref]));
  return [...parts, own].reduce(combine);
}

function targetOf(reference: string, { registry, base }: Build): Schema {
  let definition = registry.find(reference);
  if (!definition) {
    const name = definitionName(reference) ?? '';
    const handWritten = getOwn(base.definitions, name);
    definition = handWritten ? undefined : registry.findNamed(name);
    if (!definition) return handWritten ?? {};
  }
  const schema = registry.schemaOf(definition);
  return definition.flatSchema ?? schema;
}

function combine(earlier: Schema, later: Schema): Schema {
  const schema = { ...earlier, ...later };
  if (earlier.properties && later.properties)
    schema.properties = { ...earlier.properties, ...later.properties };
  if (earlier.required && later.required)
    schema.required = [...new Set([...earlier.required, ...later.required])];
  return schema;
}

/** A deep copy of a schema that is being built, with what the build has noted of its parts. */
export function copyOf<Part>(part: Part, build: Build): Part {
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((each: unknown) => copyOf(each, build)) as Part;
  const copy = {};
  for (const key in part) setOwn(copy, key, copyOf(part[key], build));
  const gap = build.gaps.get(part as Schema);
  const wireNames = build.wireNames.get(part);
  if (gap) build.gaps.set(copy, gap);
  if (wireNames) build.wireNames.set(copy, wireNames);
  return copy as Part;
}

/** The schema of an array's elements; undefined for anything else. */
export function itemsOf(schema: Readonly<Schema>): Schema | undefined {
  return schema.type === 'array' && !Array.isArray(schema.items) ? (schema.items ?? {}) : undefined;
}

/** Whether a schema admits any value. */
export function isOpen(schema: Readonly<Schema>): boolean {
  return !(
    schema.type ??
    schema.$ref ??
    schema.allOf ??
    schema.enum ??
    schema['x-oneOf'] ??
    schema.properties
  );
}

/** Whether a schema is open, or an array of open items. */
export function isUnknown(schema: Readonly<Schema> | undefined): boolean {
  return schema !== undefined && isOpen(schema.type === 'array' ? (itemsOf(schema) ?? schema) : schema);
}

/** As `contentOf`, but a model is only said to be an object: building a long chain of them would overflow the stack. */
export function shallowContentOf(schema: Schema, build: Build): Schema {
  const request = build.registry.find(schema.$ref)?.request;
  const isModel = request?.model !== undefined || request?.isObject === true;
  return isModel ? { ...schema, type: 'object' } : contentOf(schema, build);
}

/** The schema of the elements of an array or map, to edit; of any other value, its own. */
export function elementsOf(schema: Schema): Schema {
  const items = itemsOf(schema);
  if (items) return (schema.items = items);
  return isObject(schema.additionalProperties) ? schema.additionalProperties : schema;
}
