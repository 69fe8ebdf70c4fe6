import { fromResponse } from '../../model/from-openapi3/from-content';
import { HTML_TYPE, isJsonMediaType } from '../../model/media-types';
import type { OpenApiResponse } from '../../model/openapi';
import { listResponses } from '../../model/operations';
import { follow } from '../../model/references';
import { ownContentOf, ownMediaTypesOf, RIDER, riderOf } from '../../model/riders';
import { contentIn } from '../../model/schema-content';
import { isBinary } from '../../model/schema-kinds';
import type { Items, Operation, Reference, Response, Schema, SwaggerDocument } from '../../model/swagger';
import { rangeOf } from '../../model/to-openapi3/to-operation';
import { getOwn, isObject } from '../../support/json';
import { valueAt } from '../../support/pointer';
import { show } from '../../support/wording';
import { BodyCheck } from './check-body';
import { findOperation } from './find-operation';
import { problem, type CheckOptions, type ResponseProblem } from './problem';

/** A request and its response, whichever client made it. */
export interface Answer {
  method: string;
  pathname: string;
  status: number;
  /** By their names in lower case. */
  headers: ReadonlyMap<string, string>;
  text: string;
}

/** Every way in which an answer differs from the document. */
export function checkAnswer(
  document: SwaggerDocument,
  answer: Answer,
  options: CheckOptions,
): ResponseProblem[] {
  const { method, pathname, status } = answer;
  const match = findOperation(document, method.toLowerCase(), pathname);
  if (!match) return problem('undocumented-route', `${method} ${pathname} is not in the document.`);

  const { operation } = match;
  const answered = `${method} ${match.path} answered ${status}`;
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
  const body = new BodyCheck(document, options);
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
  const riding = valueAt(operation, [RIDER, 'responses', range]);
  const fromRider = (): Response | undefined =>
    isObject(riding)
      ? fromResponse(riding as unknown as OpenApiResponse, undefined, {
          target: document,
          contentOf: contentIn(document),
        })
      : undefined;
  return at(String(status)) ?? at(range) ?? fromRider() ?? at('default');
}

function contentProblems(
  response: Response,
  types: string[],
  { status, headers, text }: Answer,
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
  const listed =
    types.find((each) => essenceOf(each) === type) ?? types.find((each) => coversType(each, type));
  if (types.length > 0 && listed === undefined) {
    return problem(
      'undocumented-content-type',
      `${answered} as ${type}, but the document lists only ${types.join(', ')}.`,
    );
  }
  const own = getOwn(ownContentOf(response), listed ?? '');
  const schema: Schema | undefined = own && 'schema' in own ? own.schema : response.schema;
  return schema ? bodyProblems(text, type, schema, body) : [];
}

function bodyProblems(text: string, type: string, schema: Schema, body: BodyCheck): ResponseProblem[] {
  const content = body.contentOf(schema);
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
  sent: Answer['headers'],
  body: BodyCheck,
): ResponseProblem[] {
  return Object.entries(headers).flatMap(([name, header]) => {
    const text = sent.get(name.toLowerCase());
    if (text === undefined)
      return riderOf(header)?.required === true
        ? problem('invalid-header', `The header ${name} is required, but missing.`)
        : [];
    const { description: _, [RIDER]: __, ...schema } = header;
    const faults = body.check(headerValue(text, header), schema);
    return faults.flatMap(({ message }) =>
      problem('invalid-header', message.replace('The body', `The header ${name}`)),
    );
  });
}

const SEPARATORS = { csv: /\s*,\s*/, ssv: ' ', tsv: '\t', pipes: '|' };

function headerValue(text: string, { type, items, collectionFormat = 'csv' }: Items): unknown {
  if (type === 'array')
    return text.split(SEPARATORS[collectionFormat]).map((part) => (items ? headerValue(part, items) : part));
  return type === 'string' ? text : (tryJson(text)?.parsed ?? text);
}

function tryJson(text: string): { parsed: unknown } | undefined {
  try {
    return { parsed: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

function essenceOf(type: string): string {
  return type.replace(/\s*;.*/, '').toLowerCase();
}

function coversType(listed: string, type: string): boolean {
  const range = essenceOf(listed);
  return range === '*/*' || (range.endsWith('/*') && type.startsWith(range.slice(0, -1)));
}
