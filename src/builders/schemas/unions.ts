import type { Schema } from '../../model/swagger';
import { distinctBy } from '../../support/lists';

/** The schema of a value that matches any of the given schemas. */
export function anyOfSchemas(schemas: Schema[]): Schema {
  // Null may match only one branch of a oneOf, so the union is made nullable instead of its branches.
  const nullable = schemas.filter((schema) => schema['x-nullable']);
  for (const schema of nullable) delete schema['x-nullable'];
  const distinct = distinctBy(schemas, JSON.stringify);
  const union = distinct.length === 1 ? (distinct[0] as Schema) : { 'x-oneOf': distinct };
  return nullable.length > 0 ? { ...union, 'x-nullable': true } : union;
}
