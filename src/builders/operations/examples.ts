import type { OpenApiExample } from '../../model/openapi';
import { addOverlay } from '../../model/overlay';
import type { HasOverlay, Schema } from '../../model/swagger';
import { copyJson, getOwn, isObject, mapValues } from '../../support/json';

const EXAMPLE_FIELDS = new Set(['summary', 'description', 'value', 'externalValue']);

/** Examples by name as OpenAPI 3 lists them. One written as `{ value }` is an Example Object, unless the body has a `value`. */
export function namedExamples(
  written: Readonly<Record<string, unknown>>,
  content: Readonly<Schema>,
): Record<string, OpenApiExample> {
  const isWrapped = (example: unknown): example is OpenApiExample =>
    isObject(example) &&
    ('value' in example || 'externalValue' in example) &&
    Object.keys(example).every((key) => EXAMPLE_FIELDS.has(key)) &&
    !Object.keys(example).every((key) => getOwn(content.properties, key));
  return mapValues(copyJson(written), (example) => (isWrapped(example) ? example : { value: example }));
}

/** The one example that Swagger 2.0 has room for. */
export function firstValueOf(examples: Record<string, OpenApiExample>): unknown {
  return copyJson(Object.values(examples).find((example) => 'value' in example)?.value);
}

/** Gives a response or body its own media types, each with these examples. */
export function setOwnContent(
  node: HasOverlay,
  types: readonly string[],
  examples?: Record<string, OpenApiExample>,
): void {
  addOverlay(node, {
    content: Object.fromEntries(
      types.map((type) => [type, examples ? { examples: copyJson(examples) } : {}]),
    ),
  });
}
