import { isObject, mapValues } from '../../support/json';
import { byField, choose, definition, ifReference, publishedSchema, type JsonSchema } from './branches';

/** The schema of 3.0 matches `$ref` with a pattern. */
const REFERENCE_FIELDS = new Set(['$ref', '^\\$ref$', 'operationRef', 'externalValue']);

/** The official JSON Schema of OpenAPI 3.0, with its alternatives restated as conditions. */
export function openApi30Schema(): JsonSchema {
  const schema = rewritten(withLenientReferences(publishedSchema('v3')), (part) => {
    const alternatives: JsonSchema[] = Array.isArray(part.oneOf) ? part.oneOf : [];
    const reference = alternatives.find(({ $ref }) => $ref === '#/definitions/Reference');
    const [own, flag] = alternatives.filter((each) => each !== reference);
    if (!reference || !own) return part;
    return flag ? choose(flag, {}, ifReference(reference, own)) : ifReference(reference, own);
  });
  const definitions = schema.definitions as Record<string, JsonSchema>;
  const { oneOf: _, ...parameter } = definitions.Parameter ?? {};
  const places = { path: 'Path', query: 'Query', header: 'Header', cookie: 'Cookie' };
  const schemes = { apiKey: 'APIKey', http: 'HTTP', oauth2: 'OAuth2', openIdConnect: 'OpenIdConnect' };
  definitions.Parameter = {
    allOf: [
      parameter,
      byField(
        'in',
        mapValues(places, (name) => definition(`${name}Parameter`)),
      ),
    ],
  };
  definitions.SecurityScheme = byField(
    'type',
    mapValues(schemes, (name) => definition(`${name}SecurityScheme`)),
  );
  return schema;
}

/** The official JSON Schema of OpenAPI 3.1. It does not check a document's schemas, so JSON Schema's meta-schema is added for them. */
export function openApi31Schema(): JsonSchema {
  return rewritten(withLenientReferences(publishedSchema('v31')), (part) => {
    const { $dynamicAnchor: _, $dynamicRef, ...rest } = part;
    return $dynamicRef ? { ...rest, $ref: 'https://json-schema.org/draft/2020-12/schema' } : rest;
  });
}

/**
 * Drops the format `uri-reference` from the fields that name a file or a place in one. Tools write braces, spaces and
 * letters beyond ASCII there without percent-encoding them, as in `paths/pets_{id}.yaml`, and other tools read them.
 */
function withLenientReferences(schema: JsonSchema): JsonSchema {
  return rewritten(schema, (part) =>
    mapValues(part, (rule, field) =>
      isObject(rule) && REFERENCE_FIELDS.has(field) ? { type: 'string' } : rule,
    ),
  );
}

function rewritten<Part>(part: Part, rewrite: (part: JsonSchema) => JsonSchema): Part {
  if (Array.isArray(part)) return part.map((each) => rewritten(each, rewrite)) as Part;
  return isObject(part) ? (rewrite(mapValues(part, (each) => rewritten(each, rewrite))) as Part) : part;
}
