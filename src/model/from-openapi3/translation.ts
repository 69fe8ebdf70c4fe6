import { copyJson, isExtension, isObject, pickFields } from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { OpenApiExample, OpenApiMediaType } from '../openapi';
import { isReference, keysInSwagger, keysOfReference, toReference } from '../references';
import { OVERLAY } from '../overlay';
import type { ContentOf } from '../schema-content';
import type { Extensible, Reference, Response, SimpleParameter, SwaggerDocument } from '../swagger';
import { convertResponse } from '../to-openapi3/to-operation';
import { convertParameter } from '../to-openapi3/to-parameters';

/** What the objects of OpenAPI 3 are brought down against. Their schemas are in Swagger's dialect already. */
export interface Translation {
  /** The Swagger document that they will stand in, with its shared parts. */
  target: Readonly<SwaggerDocument>;
  contentOf: ContentOf;
}

/** Extensions with a meaning of ours. In an OpenAPI 3 object they are someone else's, and ride. */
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

/** What a reference to a component stands for, in OpenAPI 3's form; undefined if it leads nowhere. */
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

/** The Swagger reference for one to a shared parameter or response, if Swagger shares it too. */
export function nativeReference(node: object, { target }: Translation): Reference | undefined {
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
  // An example that is a reference is, to some tools, what it refers to. Its address holds only in an overlay.
  const isShown = (value: unknown): boolean =>
    value !== undefined && !/"\$ref":"#\//.test(JSON.stringify(value));
  return copyJson([example, ...named].find(isShown));
}
