import type { OpenApiVersion } from '../model/openapi';

/** The environment variable that carries the request to the loading process. */
export const REQUEST_VARIABLE = 'APIDOCKET_LOAD';

/** Which document of which module is wanted. */
export interface LoadRequest {
  file: string;
  exportName: string | undefined;
  group: string | undefined;
  openapi: OpenApiVersion | undefined;
}

/** The loading process's one message. The key distinguishes it from messages that the module itself may send. */
export interface LoadResult {
  apidocket: { document: object } | { error: string };
}
