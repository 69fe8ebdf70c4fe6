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

/** The loading process's one message. The key tells it from what the module itself may send. */
export interface LoadReply {
  apidocket: { document: object } | { error: string };
}
