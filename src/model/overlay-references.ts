// Tools follow every `$ref` that they see, in extensions too. So inside an overlay a reference has the address that
// its target has in the Swagger document, and gets its OpenAPI 3 address back in the conversion.
import { valueAt } from '../support/pointer';
import type { SwaggerKind } from './grammar';
import { COMPONENT_SCHEMAS, isReference, keysInSwagger, keysOfReference, toReference } from './references';
import { overlayOf } from './overlay';
import type { SwaggerDocument } from './swagger';
import { visitNode } from './visit';

/** Rewrites, in place, each reference inside the overlays of a node and of those below it. */
export function rewriteOverlayReferences(
  kind: SwaggerKind,
  root: object,
  addressOf: (reference: string) => string,
): void {
  const rewrite = (value: unknown): void => {
    if (isReference(value)) value.$ref = addressOf(value.$ref);
    if (typeof value === 'object' && value !== null) Object.values(value).forEach(rewrite);
  };
  const inOverlay = (node: object): void => rewrite(overlayOf(node));
  const kindsWithOverlay: SwaggerKind[] = [
    'document',
    'pathItem',
    'operation',
    'parameter',
    'cookie',
    'response',
    'header',
    'schema',
  ];
  visitNode(kind, root, Object.fromEntries(kindsWithOverlay.map((each) => [each, inOverlay])));
}

/** The address in a Swagger document of what an OpenAPI 3 reference names. */
export function swaggerAddress(reference: string, document: Partial<SwaggerDocument>): string {
  const keys = keysOfReference(reference);
  if (keys?.[0] !== 'components') return reference;
  const own = keys[1] === 'schemas' ? ['definitions', ...keys.slice(2)] : keysInSwagger(document, keys);
  return valueAt(document, own) === undefined ? reference : toReference(own);
}

/** The reverse of `swaggerAddress`. A reference to a whole definition is left to the conversion of its schema. */
export function openApiAddress(reference: string): string {
  return reference
    .replace(/^#\/(x-openapi\/components\/|(?=parameters\/|responses\/))/, '#/components/')
    .replace(/^#\/definitions\/(?=[^/]+\/(.+\/)?example$)/, COMPONENT_SCHEMAS);
}
