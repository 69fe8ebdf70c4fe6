import { isJsonMediaType } from '../model/media-types';
import { listResponses } from '../model/operations';
import { follow } from '../model/references';
import { isBinary } from '../model/schema-kinds';
import type { Response, Schema, SwaggerDocument } from '../model/swagger';
import { mistake } from '../support/errors';
import { BodyCheck } from './check-body';
import { findOperation } from './find-operation';
import type { CheckOptions, ResponseProblem } from './problem';

/** A Swagger 2.0 document, or the result of `createApiDocs`. */
export type DocumentSource = SwaggerDocument | { swagger(): SwaggerDocument };

/** What is read of a supertest response. */
export interface TestResponse {
  status: number;
  headers: Readonly<Record<string, string | string[] | undefined>>;
  text?: string;
  body?: unknown;
  /** The request as it was sent: `{ method, path }`. */
  req?: unknown;
}

/** Every way in which a supertest response differs from the Swagger 2.0 document; empty when it is as documented. */
export function checkResponse(
  source: DocumentSource,
  response: TestResponse,
  options: CheckOptions = {},
): ResponseProblem[] {
  const document = typeof source?.swagger === 'function' ? source.swagger() : (source as SwaggerDocument);
  if (document?.swagger !== '2.0') {
    throw mistake(
      'invalid-option',
      'checkResponse',
      'The document must be Swagger 2.0. Pass docs.swagger().',
    );
  }
  const { method, path } = (response?.req ?? {}) as { method?: string; path?: string };
  if (!method || !path) {
    throw mistake(
      'invalid-option',
      'checkResponse',
      'The response does not tell its request. Pass an awaited supertest response.',
    );
  }
  const pathname = path.split('?')[0] as string;
  const match = findOperation(document, method.toLowerCase(), pathname);
  if (!match) return problem('undocumented-route', `${method} ${pathname} is not in the document.`);

  const { responses, produces = document.produces } = match.operation;
  const { status } = response;
  const answered = `${method} ${match.path} answered ${status}`;
  const entry = responses[status] ?? responses.default;
  if (!entry) {
    const listed = listResponses(responses).map(([code]) => code);
    return problem('undocumented-status', `${answered}, but the document lists only ${listed.join(', ')}.`);
  }
  if (method === 'HEAD' || status === 204 || status === 304) return [];

  const schema = follow<Response>(document, entry)?.schema;
  const type = String(response.headers['content-type'] ?? '')
    .replace(/\s*;.*/, '')
    .toLowerCase();
  // An error or redirect without a schema promises nothing of its body; a success promises that it has none.
  if (!schema)
    return status < 300 && hasContent(response)
      ? problem('invalid-body', `${answered} with a body, but the document gives it none.`)
      : [];
  if (type && produces?.length && !produces.some((listed) => coversType(listed, type))) {
    return problem(
      'undocumented-content-type',
      `${answered} as ${type}, but the document lists only ${produces.join(', ')}.`,
    );
  }
  return checkBody(document, response, type, schema, options);
}

function checkBody(
  document: SwaggerDocument,
  { text, body }: TestResponse,
  type: string,
  schema: Schema,
  options: CheckOptions,
): ResponseProblem[] {
  if (isBinary(schema)) return [];
  const check = (value: unknown): ResponseProblem[] => new BodyCheck(document, options).check(value, schema);
  if (!isJsonMediaType(type))
    return text !== undefined && (schema.type === 'string' || !type) ? check(text) : [];
  if (text === undefined) return check(body);
  let value: unknown;
  try {
    value = text === '' ? undefined : JSON.parse(text);
  } catch {
    return problem('invalid-body', `The body is sent as ${type}, but is not JSON.`);
  }
  return check(value);
}

function hasContent({ text, body }: TestResponse): boolean {
  return Buffer.isBuffer(body) ? body.length > 0 : Boolean(text) && text !== 'null';
}

function coversType(listed: string, type: string): boolean {
  const range = listed.replace(/\s*;.*/, '').toLowerCase();
  return range === type || range === '*/*' || (range.endsWith('/*') && type.startsWith(range.slice(0, -1)));
}

function problem(code: ResponseProblem['code'], message: string): ResponseProblem[] {
  return [{ code, pointer: '', message }];
}
