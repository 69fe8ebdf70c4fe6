import type { Schema } from '../../model/swagger';

/** The schema of a value that fits any of these. */
export function anyOfSchemas(schemas: Schema[]): Schema {
  // Null may match only one branch of a oneOf, so it is admitted once, outside them.
  const nullable = schemas.filter((schema) => schema['x-nullable']);
  for (const schema of nullable) delete schema['x-nullable'];
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  const union = distinct.length === 1 ? (distinct[0] as Schema) : { 'x-oneOf': distinct };
  return nullable.length > 0 ? { ...union, 'x-nullable': true } : union;
}
