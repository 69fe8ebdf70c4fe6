import { Server, type IncomingMessage, type ServerResponse } from 'node:http';
import { Server as SecureServer } from 'node:https';
import { apiDocsError } from '../../support/errors';
import { show } from '../../support/wording';
import { swaggerOf, type CheckedDocument } from '../documents';
import { MonitoredRequest } from './monitored-request';
import { checkMonitorOptions, type MonitoredProblem, type MonitorOptions } from './options';

/** An Express app, a Koa app, a request listener or an HTTP server. */
export type MonitoredApp =
  | ((request: never, response: never, next: never) => unknown)
  | { callback(): (request: never, response: never) => unknown }
  | Server;

/** A request listener that passes each request to an app, and records the response. */
export interface ApiMonitor {
  (request: IncomingMessage, response: ServerResponse): void;
  /** Returns the problems found since the last call, in the order of their requests, and forgets them. */
  takeProblems(): MonitoredProblem[];
}

type Listener = (request: IncomingMessage, response: ServerResponse, ...rest: unknown[]) => unknown;

/**
 * Wraps an app so that every response is checked against the document. Give the result to supertest in place of
 * the app, and assert in `afterEach` that `takeProblems()` is empty. No response is changed.
 */
export function monitorApi(
  docs: CheckedDocument,
  app: MonitoredApp,
  options: MonitorOptions = {},
): ApiMonitor {
  const document = swaggerOf(docs, 'monitorApi');
  const listener = listenerOf(app);
  checkMonitorOptions(options);
  const pending = new Set<MonitoredRequest>();

  // `rest` is Express's `next`, when the monitor is itself mounted in an app.
  const monitor: Listener = (request, response, ...rest) => {
    pending.add(new MonitoredRequest(request, response));
    return listener(request, response, ...rest);
  };
  // Checking here, and not on an event, means that no response can reach a client without being included.
  const takeProblems = (): MonitoredProblem[] =>
    [...pending]
      .flatMap((request) => {
        if (request.recording.isOver) pending.delete(request);
        return request.newProblems(document, options);
      })
      .filter((problem) => !options.ignore?.(problem));
  return Object.assign(monitor, { takeProblems });
}

function listenerOf(app: MonitoredApp): Listener {
  if (typeof app === 'function') return app as Listener;
  if (isServer(app)) return (request, response) => app.emit('request', request, response);
  if (typeof app?.callback === 'function') return app.callback() as Listener;
  const message = `The app must be an Express app, a Koa app, a request listener or an HTTP server, not ${show(app)}.`;
  throw apiDocsError('invalid-option', 'monitorApi', message);
}

function isServer(app: unknown): app is Server {
  return app instanceof Server || app instanceof SecureServer;
}
