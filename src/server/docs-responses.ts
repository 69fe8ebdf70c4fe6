import type { ServerResponse } from 'node:http';

/** The responses that `serveApiDocs` handles. They are no part of the API, so `monitorApi` does not check them. */
export const DOCS_RESPONSES = new WeakSet<ServerResponse>();
