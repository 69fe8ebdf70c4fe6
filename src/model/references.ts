import { getOwn, isObject } from '../support/json';
import { toPointer, valueAt } from '../support/pointer';
import type { Reference, SwaggerDocument } from './swagger';

/** What every reference to a definition starts with. */
export const DEFINITIONS = '#/definitions/';

/** The keys that a local reference names; undefined for a reference to another file. */
export function keysOfReference(reference: string): string[] | undefined {
  if (reference !== '#' && !reference.startsWith('#/')) return undefined;
  return decode(reference)
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** What a local reference names in a document; undefined if it names nothing there. */
export function targetIn(document: unknown, reference: string): unknown {
  const keys = keysOfReference(reference);
  return keys && valueAt(document, keys);
}

/** Whether a reference is neither local nor a bare name such as `User`. */
export function namesAnotherFile(reference: string): boolean {
  return !keysOfReference(reference) && /[./]/.test(reference);
}

/** The local reference to a list of keys. */
export function toReference(keys: readonly string[]): string {
  return `#${encodeURI(toPointer(keys)).replaceAll('#', '%23')}`;
}

/** The object that a node refers to once local references are followed; undefined if they lead nowhere. */
export function follow<T extends object>(root: unknown, node: T | { $ref: string }): T | undefined {
  const seen = new Set<unknown>();
  let current: unknown = node;
  while (typeof current === 'object' && current !== null && !seen.has(current)) {
    if (!('$ref' in current) || typeof current.$ref !== 'string') return current as T;
    seen.add(current);
    current = targetIn(root, current.$ref);
  }
  return undefined;
}

function decode(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    // People write a bare % in names; it is then meant literally.
    return reference;
  }
}

/** Whether a node has a `$ref`. */
export function isReference(node: unknown): node is Reference {
  return isObject(node) && typeof node.$ref === 'string';
}

/** What the references to OpenAPI 3's shared schemas start with. */
export const COMPONENT_SCHEMAS = '#/components/schemas/';

/** Translates the keys of an OpenAPI 3 component to its keys in a Swagger document. */
export function keysInSwagger(
  document: Partial<SwaggerDocument>,
  keys: readonly string[],
): readonly string[] {
  const [root, section = '', name = ''] = keys;
  if (root !== 'components') return keys;
  const isNative =
    (section === 'parameters' || section === 'responses') && getOwn<unknown>(document[section], name);
  return isNative ? keys.slice(1) : ['x-openapi', ...keys];
}
