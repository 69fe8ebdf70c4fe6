import { copyJson, isObject, setOwn } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { toSafeName, UniqueNames } from '../../support/names';
import { valueAt } from '../../support/pointer';
import { anchorsIn } from '../anchors';
import { mapChildren, mapSchemas, type Kind } from '../grammar';
import type { OpenApiDocument, OpenApiSchema } from '../openapi';
import { COMPONENT_SCHEMAS, isReference, keysOfReference, targetIn, toReference } from '../references';
import { OVERLAY } from '../overlay';
import type { Schema } from '../swagger';
import { fromSchema, type SchemaTranslation } from './from-schema';

/**
 * A document in which every reference to anything but a schema or a whole component is inlined.
 * Such a pointer would lead nowhere in Swagger, nor once the operation that it points into is hidden.
 */
export function withLocalParts(document: OpenApiDocument): OpenApiDocument {
  const writeOut = (node: unknown, kind: Kind, followed: readonly string[]): unknown => {
    if (kind === 'schema') return node;
    const keys = isReference(node) && !followed.includes(node.$ref) ? keysOfReference(node.$ref) : undefined;
    const isComponent = keys?.length === 3 && keys[0] === 'components' && kind !== 'pathItem3';
    const target = keys && !isComponent ? valueAt(document, keys) : undefined;
    if (!isReference(node) || !isObject(target))
      return mapChildren(kind, node, (child, childKind) => writeOut(child, childKind, followed));
    const { $ref, ...own } = node;
    return writeOut({ ...copyJson(target), ...own }, kind, [...followed, $ref]);
  };
  return writeOut(document, 'document3', []) as OpenApiDocument;
}

/** A document with its schemas in Swagger's dialect. A nested schema that a reference names gets a definition of its own. */
export function withSwaggerSchemas(
  document: OpenApiDocument,
  options: Partial<SchemaTranslation>,
): OpenApiDocument {
  const names = new UniqueNames(Object.keys(document.components?.schemas ?? {}));
  const hoisted = new Map<string, { name: string; schema: unknown }>();
  let anchors: Map<string, string> | undefined;
  const reference = (written: string): Schema => {
    // Swagger has no anchors.
    const target = /^#[^/]/.test(written)
      ? ((anchors ??= anchorsIn(document)).get(written) ?? written)
      : written;
    const keys = keysOfReference(target);
    const schema = keys && valueAt(document, keys);
    if (!keys || schema === undefined) {
      return (
        options.reference?.(target) ??
        (target.startsWith('#') ? { [OVERLAY]: { $ref: target } } : { $ref: target })
      );
    }
    const isShared = keys.length === 3 && target.startsWith(COMPONENT_SCHEMAS);
    const { name } = isShared
      ? { name: keys[2] ?? '' }
      : getOrAdd(hoisted, target, () => ({ name: names.take(toSafeName(keys.slice(2).join(' '))), schema }));
    return { $ref: toReference(['definitions', name]) };
  };
  const targetOf = (target: string): unknown => targetIn(document, target);
  const convert = (schema: unknown): Schema => fromSchema(schema, { ...options, reference, targetOf });
  const result = mapSchemas('document3', document, convert);
  for (const { name, schema } of hoisted.values())
    setOwn(
      ((result.components ??= {}).schemas ??= {}),
      name,
      convert(withoutAnchors(schema)) as OpenApiSchema,
    );
  return result;
}

/** A copy of a schema without its anchors, which must be unique in a document. */
function withoutAnchors(schema: unknown): unknown {
  return JSON.parse(
    JSON.stringify(schema, (key, value) =>
      key === '$anchor' && typeof value === 'string' ? undefined : value,
    ),
  );
}
