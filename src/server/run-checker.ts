import type { IncomingMessage, ServerResponse } from 'node:http';

/** Runs an app's authorization check. A check that throws, rejects or calls `deny` refuses, so this never rejects. */
export function runChecker(check: (deny: () => void) => unknown): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const deny = (): void => resolve(false);
    Promise.resolve(check(deny)).then((allowed) => resolve(Boolean(allowed)), deny);
  }).catch(() => false);
}

/** A response with no connection, so that a checker which sends its own 401 cannot spoil the real response. */
export function detachedResponse(request: IncomingMessage, onRespond: () => void): ServerResponse {
  const http = require('node:http') as typeof import('node:http');
  const detached = new http.ServerResponse(request);
  const respond = (): ServerResponse => {
    onRespond();
    return detached;
  };
  return Object.assign(detached, { writeHead: respond, write: respond, end: respond });
}
