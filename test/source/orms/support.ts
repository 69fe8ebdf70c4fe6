import type { ApiDocsOptions } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { serve } from '../../support/app';
import { operationsOf } from '../../support/validate';
import { expectValidOpenApi } from '../../support/openapi';

/** Loads a compiled file of test/fixtures/orms. */
export type Load = (file: string) => any;

export const WITHOUT_CLASS_TRANSFORMER = { routing: { classTransformer: false } };

/** Serves a controller of the fixture, with the types that were read from its source. */
export async function serveWithTypes(load: Load, controller, options: ApiDocsOptions = {}) {
  const served = await serve(controller, { sourceTypes: load('api-types').sourceTypes, ...options });
  const { definitions, paths } = served.document;
  const resolve = (schema) => (schema.$ref ? definitions[schema.$ref.split('/').pop()] : schema);
  /** The schema of a GET route's response, or of its elements. */
  const schemaAt = (path: string) => {
    const { schema } = paths[path].get.responses[200];
    return resolve(schema.items ?? schema);
  };
  return { ...served, definitions, schemaAt };
}

/** Requests every GET route in order, and checks each response against the document. */
export async function expectResponsesToMatch({ docs, document, http }) {
  await expectValidOpenApi(docs.openapi());
  for (const { path } of operationsOf(document).filter(({ method }) => method === 'get')) {
    const response = await http.get(path);
    expect([path, response.status, checkResponse(docs, response)]).toEqual([path, 200, []]);
  }
}

/** The properties of a schema that admit null. */
export const nullableIn = ({ properties }) =>
  Object.keys(properties).filter((key) => properties[key]['x-nullable']);
