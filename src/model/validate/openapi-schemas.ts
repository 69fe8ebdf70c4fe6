import { isObject, mapValues } from '../../support/json';
import { byField, choose, definition, ifReference, publishedSchema, type JsonSchema } from './branches';

/** The official JSON Schema of OpenAPI 3.0, with branches that the value picks. */
export function openApi30Schema(): JsonSchema {
  const schema = rewritten(publishedSchema('v3'), (part) => {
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

/** The official JSON Schema of OpenAPI 3.1. It leaves the schemas in a document open, and they are held to JSON Schema's own. */
export function openApi31Schema(): JsonSchema {
  return rewritten(publishedSchema('v31'), (part) => {
    const { $dynamicAnchor: _, $dynamicRef, ...rest } = part;
    return $dynamicRef ? { ...rest, $ref: 'https://json-schema.org/draft/2020-12/schema' } : rest;
  });
}

function rewritten<Part>(part: Part, rewrite: (part: JsonSchema) => JsonSchema): Part {
  if (Array.isArray(part)) return part.map((each) => rewritten(each, rewrite)) as Part;
  return isObject(part) ? (rewrite(mapValues(part, (each) => rewritten(each, rewrite))) as Part) : part;
}
