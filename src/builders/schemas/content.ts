import { definitionName } from '../../model/components';
import { mergedContent } from '../../model/schema-content';
import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { getOwn, isObject, setOwn } from '../../support/json';
import type { Build } from '../core/build';

/** The content of a schema that is being built, with its references and `allOf` resolved. */
export function contentOf(schema: Schema, build: Build): Schema {
  return mergedContent(schema, (reference) => targetOf(reference, build));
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

/**
 * A deep copy of a schema that is being built. What the build has recorded about its parts also applies to the copy.
 */
export function copyOf<Part>(part: Part, build: Build): Part {
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((each: unknown) => copyOf(each, build)) as Part;
  const copy = {};
  for (const key in part) setOwn(copy, key, copyOf(part[key], build));
  const gap = build.gaps.get(part as Schema);
  const wireNames = build.wireNames.get(part);
  if (gap) build.gaps.set(copy, gap);
  if (build.initialDefaults.has(part as Schema)) build.initialDefaults.add(copy);
  if (wireNames) build.wireNames.set(copy, wireNames);
  return copy as Part;
}

/**
 * Like `contentOf`, but gives only `type: 'object'` for a model. Building a long chain of models here would overflow
 * the stack.
 */
export function shallowContentOf(schema: Schema, build: Build): Schema {
  const request = build.registry.find(schema.$ref)?.request;
  const isModel = request?.model !== undefined || request?.isObject === true;
  return isModel ? { ...schema, type: 'object' } : contentOf(schema, build);
}

/** The schema of the elements of an array or map, for editing in place. For any other schema, the schema itself. */
export function elementsOf(schema: Schema): Schema {
  const items = itemsOf(schema);
  if (items) return (schema.items = items);
  return isObject(schema.additionalProperties) ? schema.additionalProperties : schema;
}
