import SwaggerParser from '@apidevtools/swagger-parser';
import { clone } from './judge';

/** Checks a document against the official schema of its OpenAPI version, and that its references resolve. */
export async function expectValidOpenApi(document) {
  expect(document.openapi).toMatch(/^3\.[01]\./);
  const subject = clone(document);
  // The parser's copy of the 3.1 schema wants a licence to have a URL, which the specification does not.
  if (subject.info.license) subject.info.license.url ??= 'https://example.com/';
  // It also misspells a server variable's description.
  JSON.stringify(subject, (key, value) => {
    if (key === 'variables') for (const variable of Object.values<any>(value)) delete variable.description;
    return value;
  });
  await SwaggerParser.validate(subject, {
    resolve: { external: false },
    dereference: { circular: 'ignore' },
  });
}
