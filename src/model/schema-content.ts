import { isObject } from '../support/json';
import { targetIn } from './references';
import type { Schema } from './swagger';

/** Follows a schema's references. */
export type ContentOf = (schema: Schema) => Readonly<Schema>;

/** A schema merged with the targets of its `$ref` and `allOf`. Its own keywords win, and its children are not merged. */
export function mergedContent(
  schema: Schema,
  targetOf: (reference: string) => Schema,
  seen: readonly string[] = [],
): Schema {
  if (schema.$ref === undefined && schema.allOf === undefined) return schema;
  if (schema.$ref !== undefined && Object.keys(schema).length === 1 && !seen.includes(schema.$ref)) {
    return mergedContent(targetOf(schema.$ref), targetOf, [...seen, schema.$ref]);
  }
  const { $ref, allOf = [], ...own } = schema;
  const parts = allOf.map((part) => mergedContent(part, targetOf, seen));
  if ($ref !== undefined && !seen.includes($ref))
    parts.unshift(mergedContent(targetOf($ref), targetOf, [...seen, $ref]));
  return [...parts, own].reduce(combine);
}

/** `mergedContent` for the schemas of a finished document. */
export function contentIn(document: object): ContentOf {
  const targetOf = (reference: string): Schema => {
    const target = targetIn(document, reference);
    return isObject(target) ? target : {};
  };
  return (schema) => mergedContent(schema, targetOf);
}

function combine(earlier: Schema, later: Schema): Schema {
  const schema = { ...earlier, ...later };
  if (earlier.properties && later.properties)
    schema.properties = { ...earlier.properties, ...later.properties };
  if (earlier.required && later.required)
    schema.required = [...new Set([...earlier.required, ...later.required])];
  return schema;
}
