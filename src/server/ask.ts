import type { IncomingMessage, ServerResponse } from 'node:http';

/** The verdict of users' code on a caller. Throwing, rejecting and answering all deny, so it never rejects. */
export function ask(judge: (deny: () => void) => unknown): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const deny = (): void => resolve(false);
    Promise.resolve(judge(deny)).then((allowed) => resolve(Boolean(allowed)), deny);
  }).catch(() => false);
}

/** A response with no connection: a checker that answers on it cannot spoil the real one. */
export function detachedResponse(request: IncomingMessage, onAnswer: () => void): ServerResponse {
  const http = require('node:http') as typeof import('node:http');
  const detached = new http.ServerResponse(request);
  const answer = (): ServerResponse => {
    onAnswer();
    return detached;
  };
  return Object.assign(detached, { writeHead: answer, write: answer, end: answer });
}
