import { copyJson, isExtension, isObject, pickFields } from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { OpenApiExample, OpenApiMediaType } from '../openapi';
import { isReference, keysInSwagger, keysOfReference, toReference } from '../references';
import { OVERLAY } from '../overlay';
import type { ContentOf } from '../schema-content';
import type { Extensible, Reference, Response, SimpleParameter, SwaggerDocument } from '../swagger';
import { convertResponse } from '../to-openapi3/to-operation';
import { convertParameter } from '../to-openapi3/to-parameters';

/** The context for converting OpenAPI 3 objects to Swagger. Their schemas are in Swagger's dialect already. */
export interface Translation {
  /** The Swagger document that they will be part of, with its components. */
  target: Readonly<SwaggerDocument>;
  contentOf: ContentOf;
}

/** The extensions that we define for Swagger. In an OpenAPI 3 object they are another tool's, so they go into the overlay. */
const OWN_EXTENSIONS = new Set([
  OVERLAY,
  'x-example',
  'x-deprecated',
  'x-nullable',
  'x-multiple',
  'x-cookies',
  'x-enum-varnames',
  'x-enum-descriptions',
]);

/** The extensions of an object that can stay where they are. */
export function extensionsOf(node: object): Extensible {
  return pickFields(node as Extensible, (key) => isExtension(key) && !OWN_EXTENSIONS.has(key));
}

/** The component that a reference names, in OpenAPI 3's form; undefined if it leads nowhere. */
export function followComponent<Shared extends object>(
  node: Shared | Reference,
  { target }: Pick<Translation, 'target'>,
): Shared | undefined {
  const seen = new Set<unknown>();
  let current: unknown = node;
  while (isReference(current) && !seen.has(current)) {
    seen.add(current);
    const keys = keysInSwagger(target, keysOfReference(current.$ref) ?? ['']);
    current = valueAt(target, keys);
    if (!isObject(current)) return undefined;
    if (keys[0] === 'responses') current = convertResponse(current as unknown as Response, target.produces);
    else if (keys[0] === 'parameters') current = convertParameter(current as unknown as SimpleParameter);
  }
  return isReference(current) ? undefined : (current as Shared);
}

/** The Swagger form of a reference to a shared parameter or response, if the Swagger document has that component. */
export function swaggerReference(node: object, { target }: Translation): Reference | undefined {
  if (!isReference(node) || Object.keys(node).length > 1) return undefined;
  const keys = keysOfReference(node.$ref);
  if (!keys) return node;
  const own = keysInSwagger(target, keys);
  return own.length === 2 && valueAt(target, own) ? { $ref: toReference(own) } : undefined;
}

/** The first example of a parameter or body that is written as a value. */
export function firstExampleOf(
  { example, examples = {} }: OpenApiMediaType,
  translation: Translation,
): unknown {
  const named = Object.values(examples).map(
    (each) => followComponent<OpenApiExample>(each, translation)?.value,
  );
  // Some tools resolve a `$ref` inside an example. Such an example stays in the overlay, where its address is rewritten.
  const isShown = (value: unknown): boolean =>
    value !== undefined && !/"\$ref":"#\//.test(JSON.stringify(value));
  return copyJson([example, ...named].find(isShown));
}
