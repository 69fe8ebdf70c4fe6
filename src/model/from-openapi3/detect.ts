import { isFiniteNumber, isObject } from '../../support/json';
import { COMPONENT_SCHEMAS } from '../references';
import type { Schema } from '../swagger';
import { visitNode } from '../visit';

const NEWER_KEYWORDS = [
  'nullable',
  'deprecated',
  'const',
  'oneOf',
  'anyOf',
  'not',
  'writeOnly',
  'examples',
  'prefixItems',
  'propertyNames',
  'patternProperties',
  'if',
  'contains',
];

/** Whether a schema itself, not counting its children, has keywords that only OpenAPI 3 has. */
export function isInOpenApiDialect(schema: Schema): boolean {
  const { $ref, discriminator, exclusiveMinimum, exclusiveMaximum }: Record<string, unknown> = { ...schema };
  return (
    NEWER_KEYWORDS.some((keyword) => keyword in schema) ||
    String($ref).startsWith(COMPONENT_SCHEMAS) ||
    isObject(discriminator) ||
    [exclusiveMinimum, exclusiveMaximum].some(isFiniteNumber)
  );
}

/** Whether a path item has anything that only OpenAPI 3 has, outside its schemas. */
export function isInOpenApiForm(item: unknown): boolean {
  let found = false;
  const having =
    (...fields: string[]) =>
    (node: Record<string, unknown>): void => {
      found ||= fields.some((field) => field in node) || String(node.$ref).startsWith('#/components/');
    };
  visitNode('pathItem3', item, {
    pathItem3: having('summary', 'description', 'servers', 'trace'),
    operation3: having('requestBody', 'callbacks', 'servers'),
    response3: having('content', 'links'),
    header3: having('schema', 'content'),
    parameter3: (node: Record<string, unknown>) => node.in !== 'body' && having('schema', 'content')(node),
  });
  return found;
}
