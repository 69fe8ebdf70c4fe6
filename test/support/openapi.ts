import { openapiV3, openapiV31 } from '@apidevtools/openapi-schemas';
import SwaggerParser from '@apidevtools/swagger-parser';
import AjvDraft4 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020';
import { type ValidateFunction } from 'ajv';
import { clone } from './validate';

const OPTIONS = { strict: false, validateFormats: false };

/** Ajv misreads the 3.1 schema's `$dynamicRef`, which has only one target there. */
const withStaticReferences = (schema) =>
  JSON.parse(JSON.stringify(schema).replaceAll('"$dynamicRef":"#meta"', '"$ref":"#/$defs/schema"'));

const compiled: Record<string, ValidateFunction> = {};

/** The official schema of a version, compiled once. The parser would compile it anew for each document. */
function officialSchemaOf({ openapi }) {
  return openapi.startsWith('3.1')
    ? (compiled['3.1'] ??= new Ajv2020(OPTIONS).compile(withStaticReferences(openapiV31)))
    : (compiled['3.0'] ??= new AjvDraft4(OPTIONS).compile(openapiV3));
}

/** Checks a document against the official schema of its OpenAPI version, and that its references resolve. */
export async function expectValidOpenApi(document) {
  expect(document.openapi).toMatch(/^3\.[01]\./);
  const subject = clone(document);
  // This copy of the 3.1 schema wants a licence to have a URL, which the specification does not.
  if (subject.info.license) subject.info.license.url ??= 'https://example.com/';
  // It also misspells a server variable's description.
  JSON.stringify(subject, (key, value) => {
    if (key === 'variables') for (const variable of Object.values<any>(value)) delete variable.description;
    return value;
  });
  const dereferenced = await SwaggerParser.validate(subject, {
    resolve: { external: false },
    dereference: { circular: 'ignore' },
    validate: { schema: false },
  });
  const matches = officialSchemaOf(document);
  expect(matches(dereferenced) || matches.errors).toBe(true);
}
