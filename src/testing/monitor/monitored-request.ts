import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { SwaggerDocument } from '../../model/swagger';
import { DOCS_RESPONSES } from '../../server/docs-responses';
import { findOperation } from '../responses/find-operation';
import { matchResponse } from '../responses/match-response';
import type { ResponseProblem } from '../responses/problem';
import type { MonitoredProblem, MonitorOptions } from './options';
import { Recording } from './recording';

/** One request to a monitored app, and its response so far. */
export class MonitoredRequest {
  readonly recording: Recording;
  private readonly method: string;
  private readonly headers: IncomingHttpHeaders;
  /** The path as the client sent it. */
  private readonly path: string;
  /** The path below the place where a parent app has mounted the monitor. */
  private readonly mountedPath: string;
  /** The messages already reported. A stream that is still open is checked again on each call. */
  private readonly reported = new Set<string>();

  constructor(
    request: IncomingMessage & { originalUrl?: string },
    private readonly response: ServerResponse,
  ) {
    // These are copied now, as routers and middleware rewrite them.
    this.method = request.method ?? 'GET';
    this.headers = { ...request.headers };
    this.path = pathOf(request.originalUrl ?? request.url);
    this.mountedPath = pathOf(request.url);
    this.recording = new Recording(response);
  }

  /** The problems with the response that no earlier call has returned. */
  newProblems(document: SwaggerDocument, options: MonitorOptions): MonitoredProblem[] {
    const content = DOCS_RESPONSES.has(this.response) ? undefined : this.recording.read();
    if (!content) return [];
    const { method, path } = this;
    const { status } = content;
    const pathname = this.documentedPath(document, options.prefix);
    const problems = matchResponse(document, { ...content, method, pathname }, options).filter(
      (problem) => !this.reported.has(problem.message) && !this.isPlainHttp(problem, status),
    );
    for (const { message } of problems) this.reported.add(message);
    return problems.map((problem) => ({ ...problem, method, path, status }));
  }

  /** The form of the request's path that the document lists: whole, or without the path that the API is mounted under. */
  private documentedPath(document: SwaggerDocument, prefix = ''): string {
    const { path } = this;
    const mount = prefix.replace(/\/$/, '').toLowerCase();
    const isUnderPrefix = `${path.toLowerCase()}/`.startsWith(`${mount}/`);
    const candidates = [isUnderPrefix ? path.slice(mount.length) || '/' : path, this.mountedPath];
    return candidates.find((each) => findOperation(document, this.method.toLowerCase(), each)) ?? path;
  }

  /** Frameworks handle CORS preflights and conditional requests themselves, so documents do not list them. */
  private isPlainHttp({ code }: ResponseProblem, status: number): boolean {
    const { method, headers } = this;
    if (code === 'undocumented-route')
      return method === 'OPTIONS' && 'access-control-request-method' in headers;
    const isConditional = 'if-none-match' in headers || 'if-modified-since' in headers;
    return code === 'undocumented-status' && status === 304 && isConditional;
  }
}

/** The path of a request target, which has a scheme and host when it is sent to a proxy. */
function pathOf(url = '/'): string {
  return url.replace(/[?#].*/s, '').replace(/^\w+:\/\/[^/]*/, '') || '/';
}
