import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';

/**
 * Rewrites a schema in place, with the same meaning, into the form that Swagger 2.0 and its tools require. Every
 * generated schema passes through here, so readers and plugins need not know these rules.
 */
export function normalize(schema: Schema, mayBeFile: boolean): void {
  if (schema.$ref !== undefined && schema['x-nullable'] === false) delete schema['x-nullable'];
  if (schema.$ref !== undefined && Object.keys(schema).length > 1) {
    schema.allOf = [{ $ref: schema.$ref }, ...(schema.allOf ?? [])];
    delete schema.$ref;
  }
  if (schema.additionalProperties === true) schema.additionalProperties = {};
  if (schema.required?.length === 0) delete schema.required;
  if (schema.type === 'array') schema.items ??= {};
  if (schema.type === 'file' && !mayBeFile) {
    schema.type = 'string';
    schema.format = 'binary';
  }
}

/**
 * Whether a schema must be a named model. The Java tools drop either `properties` or `additionalProperties` from an
 * inline schema that has both.
 */
export function needsOwnDefinition(schema: Schema): boolean {
  return schema.properties !== undefined && isObject(schema.additionalProperties);
}
