import { ApiDocsError } from '../../support/errors';
import { copyJson, isObject } from '../../support/json';
import type { SwaggerDocument } from '../swagger';
import type { Fault } from './fault';
import { schemaFaults } from './official-schema';
import { ruleFaults } from './rules';

/** Every way in which a value is not a valid Swagger 2.0 document; empty when it is one. */
export function validateSwagger(document: unknown): Fault[] {
  let data: unknown;
  try {
    data = copyJson(document);
  } catch (error) {
    if (!(error instanceof ApiDocsError)) throw error;
    return error.problems.map(({ where, message }) => ({ pointer: where, message }));
  }
  return [...schemaFaults(data), ...(isObject(data) ? ruleFaults(data as unknown as SwaggerDocument) : [])];
}
