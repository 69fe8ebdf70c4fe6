import { copyJson } from '../support/json';
import type { Constraints, SwaggerDocument } from './swagger';
import { visit } from './visit';

const INHERITED = ['consumes', 'produces', 'schemes', 'security'] as const;

/** A copy in which every default of the specification is written out. */
export function withDefaults(document: SwaggerDocument): SwaggerDocument {
  return visit(copyJson(document), {
    document(root) {
      root.basePath ??= '/';
    },
    operation(operation) {
      operation.deprecated ??= false;
      for (const field of INHERITED) {
        if (document[field]) operation[field] ??= copyJson(document[field]) as never;
      }
    },
    parameter(parameter) {
      parameter.required ??= parameter.in === 'path';
      if (parameter.in === 'query' || parameter.in === 'formData') parameter.allowEmptyValue ??= false;
      if (parameter.in !== 'body') fillSimple(parameter);
    },
    items: fillSimple,
    header: fillSimple,
    schema(schema, place) {
      if (schema.$ref !== undefined) return;
      if (place.parent?.key === 'properties') schema.readOnly ??= false;
      fillConstraints(schema);
    },
    xml(xml) {
      xml.attribute ??= false;
      xml.wrapped ??= false;
    },
  });
}

function fillSimple(node: Constraints & { type: string; collectionFormat?: string }): void {
  if (node.type === 'array') node.collectionFormat ??= 'csv';
  fillConstraints(node);
}

function fillConstraints(node: Constraints & { type?: unknown }): void {
  if (node.minimum !== undefined) node.exclusiveMinimum ??= false;
  if (node.maximum !== undefined) node.exclusiveMaximum ??= false;
  if (node.type === 'array') node.uniqueItems ??= false;
}
