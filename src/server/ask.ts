import type { Request, Response } from 'express';
import type { Authorize } from './options';
import type { Checker } from './source';

/** Whether the caller passes a list of roles. It never rejects. */
export type Ask = (request: Request, response: Response, roles: unknown[]) => Promise<boolean>;

/** Asks the user's function, or else the app's checker. Throwing, rejecting and answering all deny. */
export function createAsk(authorize: true | Authorize, checker: Checker | undefined): Ask {
  return (request, response, roles) =>
    new Promise<boolean>((resolve) => {
      const deny = (): void => resolve(false);
      const next = (error?: unknown): void => void (error && deny());
      const verdict =
        authorize === true
          ? checker?.({ request, response: standIn(request, response, deny), next }, roles)
          : authorize(request, roles as string[]);
      Promise.resolve(verdict).then((allowed) => resolve(Boolean(allowed)), deny);
    }).catch(() => false);
}

/** A response with no connection: a checker that answers on it cannot spoil the real one. */
function standIn(request: Request, response: Response, onAnswer: () => void): Response {
  const { ServerResponse } = require('node:http') as typeof import('node:http');
  const detached = Object.setPrototypeOf(
    new ServerResponse(request),
    Object.getPrototypeOf(response) as object,
  ) as Response;
  const answer = (): Response => {
    onAnswer();
    return detached;
  };
  return Object.assign(detached, { locals: response.locals, writeHead: answer, write: answer, end: answer });
}
