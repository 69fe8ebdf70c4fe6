import { fromResponse } from '../../model/from-openapi3/from-content';
import { HTML_TYPE, isJsonMediaType } from '../../model/media-types';
import type { OpenApiResponse } from '../../model/openapi';
import { listResponses } from '../../model/operations';
import { follow } from '../../model/references';
import { ownContentOf, ownMediaTypesOf, OVERLAY, overlayOf } from '../../model/overlay';
import { contentIn } from '../../model/schema-content';
import { isBinary } from '../../model/schema-kinds';
import type { Items, Operation, Reference, Response, Schema, SwaggerDocument } from '../../model/swagger';
import { rangeOf } from '../../model/to-openapi3/to-operation';
import { getOwn, isObject } from '../../support/json';
import { valueAt } from '../../support/pointer';
import { show } from '../../support/wording';
import { BodyCheck } from './check-body';
import { findOperation, type Match } from './find-operation';
import { bestListed, essenceOf } from './media-ranges';
import { problem, type CheckOptions, type ResponseProblem } from './problem';
import { SchemaParts } from './schema-parts';

/** A request and its response, whichever client made it. */
export interface ObservedResponse {
  method: string;
  pathname: string;
  status: number;
  /** By their names in lower case. */
  headers: ReadonlyMap<string, string>;
  text: string;
}

/** Every way in which an answer differs from the document. */
export function matchResponse(
  document: SwaggerDocument,
  answer: ObservedResponse,
  options: CheckOptions,
): ResponseProblem[] {
  const { method, pathname } = answer;
  const match = findOperation(document, method.toLowerCase(), pathname);
  if (!match) return problem('undocumented-route', `${method} ${pathname} is not in the document.`);

  return matchOperationResponse(match, answer, new BodyCheck(new SchemaParts(document), options));
}

/** The same where the operation is known. */
export function matchOperationResponse(
  { path, operation }: Match,
  answer: Omit<ObservedResponse, 'pathname'>,
  body: BodyCheck,
): ResponseProblem[] {
  const { method, status } = answer;
  const { document } = body.parts;
  const answered = `${method} ${path} answered ${status}`;
  const entry = entryFor(operation, status, document);
  if (!entry) {
    const listed = listResponses<Response>(operation.responses).map(([code, each]) => rangeOf(each) ?? code);
    return problem('undocumented-status', `${answered}, but the document lists only ${listed.join(', ')}.`);
  }
  const response = follow<Response>(document, entry);
  if (!response)
    return problem(
      'unchecked',
      `${answered}, which the document describes in ${show(entry)}. That leads nowhere in it.`,
    );
  const hasNoBody = method === 'HEAD' || status === 204 || status === 304;
  const types = ownMediaTypesOf(response) ?? operation.produces ?? document.produces ?? [];
  return [
    ...headerProblems(response, answer.headers, body),
    ...(hasNoBody ? [] : contentProblems(response, types, answer, answered, body)),
  ];
}

/** The response for a status itself, else for its range, else the default. */
function entryFor(
  { responses, ...operation }: Operation,
  status: number,
  document: SwaggerDocument,
): Response | Reference | undefined {
  const range = `${String(status).charAt(0)}XX`;
  const all = listResponses<Response>(responses).map(([code, entry]) => ({
    code: rangeOf(entry) ?? code,
    entry,
  }));
  const at = (code: string): Response | undefined => all.find((each) => each.code === code)?.entry;
  const riding = valueAt(operation, [OVERLAY, 'responses', range]);
  const fromOverlay = (): Response | undefined =>
    isObject(riding)
      ? fromResponse(riding as unknown as OpenApiResponse, undefined, {
          target: document,
          contentOf: contentIn(document),
        })
      : undefined;
  return at(String(status)) ?? at(range) ?? fromOverlay() ?? at('default');
}

function contentProblems(
  response: Response,
  types: string[],
  { status, headers, text }: Omit<ObservedResponse, 'pathname'>,
  answered: string,
  body: BodyCheck,
): ResponseProblem[] {
  if (!response.schema && !ownContentOf(response)) {
    // An error or redirect without a schema promises nothing of its body; a success promises that it has none.
    const hasBody = text !== '' && text !== 'null';
    return status < 300 && hasBody && !response.examples
      ? problem('invalid-body', `${answered} with a body, but the document gives it none.`)
      : [];
  }
  // HTTP takes a body with no type for bytes, and routing-controllers sends a Buffer so.
  const type = essenceOf(headers.get('content-type') ?? '');
  if (!type && response.schema && isBinary(response.schema)) return [];
  if (!type) {
    if (text === '')
      return problem('invalid-body', `${answered} with no body, but the document gives it one.`);
    return problem('undocumented-content-type', `${answered} with no Content-Type.`);
  }
  const listed = bestListed(types, headers.get('content-type') ?? '');
  if (types.length > 0 && listed === undefined) {
    return problem(
      'undocumented-content-type',
      `${answered} as ${headers.get('content-type')?.replace(/;\s*charset=[^;]*/i, '')}, but the document lists only ${types.join(', ')}.`,
    );
  }
  const own = getOwn(ownContentOf(response), listed ?? '');
  const schema: Schema | undefined = own && 'schema' in own ? own.schema : response.schema;
  return schema ? bodyProblems(text, type, schema, body) : [];
}

function bodyProblems(text: string, type: string, schema: Schema, body: BodyCheck): ResponseProblem[] {
  const content = body.parts.contentOf(schema);
  if (isBinary(content)) return [];
  if (isJsonMediaType(type)) {
    const value = text === '' ? { parsed: undefined } : tryJson(text);
    return value
      ? body.check(value.parsed, schema)
      : problem('invalid-body', `The body is sent as ${type}, but is not JSON.`);
  }
  const asText = body.check(text, schema);
  if (asText.length === 0 || content.type === 'string') return asText;
  if (content.type !== 'object' && content.type !== 'array' && !content.properties)
    return body.check(tryJson(text)?.parsed ?? text, schema);
  if (type === HTML_TYPE || type === 'text/plain')
    return problem(
      'invalid-body',
      `The body is sent as ${type}, but the document describes an ${content.type ?? 'object'}.`,
    );
  return problem(
    'unchecked',
    `The body is sent as ${type}, which cannot be read here to compare it with its schema.`,
  );
}

function headerProblems(
  { headers = {} }: Response,
  sent: ObservedResponse['headers'],
  body: BodyCheck,
): ResponseProblem[] {
  return Object.entries(headers).flatMap(([name, header]) => {
    // The specification says that a declared Content-Type is ignored.
    if (name.toLowerCase() === 'content-type') return [];
    const text = sent.get(name.toLowerCase());
    if (text === undefined)
      return overlayOf(header)?.required === true
        ? problem('invalid-header', `The header ${name} is required, but missing.`)
        : [];
    const { description: _, [OVERLAY]: __, ...schema } = header;
    const faults = body.check(headerValue(text, header), schema);
    return faults.flatMap(({ code, message }) =>
      problem(
        code === 'unchecked' ? code : 'invalid-header',
        message.replace('The body', `The header ${name}`),
      ),
    );
  });
}

const SEPARATORS = { csv: /\s*,\s*/, ssv: ' ', tsv: '\t', pipes: '|' };

function headerValue(text: string, { type, items, collectionFormat = 'csv' }: Items): unknown {
  if (type === 'array')
    return text.split(SEPARATORS[collectionFormat]).map((part) => (items ? headerValue(part, items) : part));
  return type === 'string' ? text : (tryJson(text)?.parsed ?? text);
}

/** The value of a text that is JSON. */
export function tryJson(text: string): { parsed: unknown } | undefined {
  try {
    return { parsed: JSON.parse(text) };
  } catch {
    return undefined;
  }
}
