import { fromResponse } from '../../model/from-openapi3/from-content';
import type { OpenApiResponse } from '../../model/openapi';
import { listResponses } from '../../model/operations';
import { OVERLAY, ownMediaTypesOf } from '../../model/overlay';
import { follow } from '../../model/references';
import { contentIn } from '../../model/schema-content';
import type { Operation, Reference, Response, SwaggerDocument } from '../../model/swagger';
import { rangeOf } from '../../model/to-openapi3/to-operation';
import { isObject } from '../../support/json';
import { valueAt } from '../../support/pointer';
import { show } from '../../support/wording';
import { BodyCheck } from './check-body';
import { checkContent, type ObservedContent } from './check-content';
import { checkHeaders } from './check-headers';
import { findOperation, type Match } from './find-operation';
import {
  mismatch,
  toResponseProblem,
  type CheckOptions,
  type Mismatch,
  type ResponseProblem,
} from './problem';
import { SchemaParts } from './schema-parts';

/** A response with the method and path of its request, from any client. */
export interface ObservedResponse extends ObservedContent {
  method: string;
  pathname: string;
}

/** Every way in which a response differs from the document. */
export function matchResponse(
  document: SwaggerDocument,
  observed: ObservedResponse,
  { allowExtraFields }: CheckOptions,
): ResponseProblem[] {
  const { method, pathname } = observed;
  const match = findOperation(document, method.toLowerCase(), pathname);
  if (!match)
    return [
      { code: 'undocumented-route', pointer: '', message: `${method} ${pathname} is not in the document.` },
    ];
  const body = new BodyCheck(new SchemaParts(document), { allowExtraFields });
  return matchOperationResponse(match, observed, body).map(toResponseProblem);
}

/** Every way in which a response differs from what the document says of a known operation. */
export function matchOperationResponse(
  { path, operation }: Match,
  observed: Omit<ObservedResponse, 'pathname'>,
  body: BodyCheck,
): Mismatch[] {
  const { method, status } = observed;
  const { document } = body.parts;
  const subject = `${method} ${path} responded with ${status}`;
  const entry = responseFor(operation, status, document);
  if (!entry) {
    const listed = listResponses<Response>(operation.responses).map(([code, each]) => rangeOf(each) ?? code);
    const message = `${subject}, but the document lists only ${listed.join(', ')}.`;
    return [mismatch('undocumented-status', String(status), message)];
  }
  const response = follow<Response>(document, entry);
  if (!response) {
    const message = `${subject}, which cannot be checked: ${show(entry)} is not in this document.`;
    return [mismatch('unchecked', show(entry), message)];
  }
  const headerProblems = checkHeaders(response, observed.headers, body);
  if (method === 'HEAD' || status === 204 || status === 304) return headerProblems;
  const mediaTypes = ownMediaTypesOf(response) ?? operation.produces ?? document.produces ?? [];
  return [...headerProblems, ...checkContent(observed, { response, mediaTypes, subject }, body)];
}

/** The documented response for a status, else for its range, else the default. */
function responseFor(
  operation: Operation,
  status: number,
  document: SwaggerDocument,
): Response | Reference | undefined {
  const range = `${String(status).charAt(0)}XX`;
  const entries = listResponses<Response>(operation.responses);
  const listedAs = (wanted: string): Response | undefined =>
    entries.find(([code, entry]) => (rangeOf(entry) ?? code) === wanted)?.[1];
  const rangeInOverlay = (): Response | undefined => {
    const written = valueAt(operation, [OVERLAY, 'responses', range]);
    if (!isObject(written)) return undefined;
    const translation = { target: document, contentOf: contentIn(document) };
    return fromResponse(written as unknown as OpenApiResponse, undefined, translation);
  };
  return listedAs(String(status)) ?? listedAs(range) ?? rangeInOverlay() ?? listedAs('default');
}
