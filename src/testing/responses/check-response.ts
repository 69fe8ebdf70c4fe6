import { apiDocsError } from '../../support/errors';
import { append } from '../../support/lists';
import { matchResponse } from './match-response';
import { swaggerOf, type CheckedDocument } from '../documents';
import type { CheckOptions, ResponseProblem } from './problem';

/** The parts of a supertest response that are checked. */
export interface TestResponse {
  status: number;
  headers: Readonly<Record<string, string | string[] | undefined>>;
  text?: string;
  body?: unknown;
  /** The request as it was sent: `{ method, path }`. */
  req?: unknown;
}

/** The parts of a `fetch` response that are checked. */
export interface FetchResponse {
  readonly url: string;
  readonly status: number;
  readonly bodyUsed: boolean;
  readonly headers: { forEach(visit: (value: string, name: string) => void): void };
  clone(): { text(): Promise<string> };
}

/** Options of `checkFetchResponse`. */
export interface FetchCheckOptions extends CheckOptions {
  /** The request's method, which a `Response` does not record; `GET` by default. */
  method?: string;
}

/** Every way in which a supertest response differs from the document; empty when it is as documented. */
export function checkResponse(
  source: CheckedDocument,
  response: TestResponse,
  options: CheckOptions = {},
): ResponseProblem[] {
  const document = swaggerOf(source);
  const { method, path } = (response?.req ?? {}) as { method?: string; path?: string };
  if (!method || !path) {
    const message =
      'The response has no request. Pass an awaited supertest response, or use checkFetchResponse.';
    throw apiDocsError('invalid-option', 'checkResponse', message);
  }
  const [pathname = ''] = path.split('?');
  const headers = new Map(
    Object.entries(response.headers ?? {}).map(([name, value]) => [name.toLowerCase(), [value ?? []].flat()]),
  );
  const { status, body } = response;
  const text = response.text ?? (Buffer.isBuffer(body) ? body.toString() : JSON.stringify(body));
  return matchResponse(
    document,
    { method: method.toUpperCase(), pathname, status, headers, text: text ?? '' },
    options,
  );
}

/** Every way in which a `fetch` response differs from the document. Its body is left unread, for the test to use. */
export async function checkFetchResponse(
  source: CheckedDocument,
  response: FetchResponse,
  { method = 'GET', ...options }: FetchCheckOptions = {},
): Promise<ResponseProblem[]> {
  const document = swaggerOf(source);
  if (!response?.url || response.bodyUsed) {
    const message = response?.url
      ? 'The body has been read. Check the response first.'
      : 'The response has no URL. Pass one that fetch gave.';
    throw apiDocsError('invalid-option', 'checkFetchResponse', message);
  }
  const headers = new Map<string, string[]>();
  response.headers.forEach((value, name) => append(headers, name, value));
  const { pathname } = new URL(response.url);
  const text = await response.clone().text();
  return matchResponse(
    document,
    { method: method.toUpperCase(), pathname, status: response.status, headers, text },
    options,
  );
}
