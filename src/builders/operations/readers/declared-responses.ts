import type { ApiResponseOptions, ResponseOptions } from '../../../decorators/responses';
import { JSON_TYPE } from '../../../model/media-types';
import { inlineResponse } from '../../../model/operations';
import { ownContentOf, ownMediaTypesOf } from '../../../model/overlay';
import type { Response } from '../../../model/swagger';
import { byKey, compact, copyJson, pickFields, unlessEmpty } from '../../../support/json';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isTyped } from '../../schemas/property-options';
import { firstValueOf, namedExamples, setOwnContent } from '../examples';
import type { ResultFields } from '../parameters/json-object';
import { responseMediaTypes, stateMediaTypes } from '../media-types';
import { bodiesOf, setBodies } from '../responses/bodies';
import { declaredBody } from '../responses/response-body';
import { byMediaType, collectDeclared, givesBody, type DeclaredResponse } from '../responses/declarations';
import { takesHttpContext, showsResult } from '../responses/results';
import { canHaveBody, isSuccess, responseAt, successStatus, warnOfUnsentBody } from '../responses/statuses';

const RESPONSE_DECORATORS = { name: 'ApiResponse…' };

/** Reads `ApiResponse`, `ApiResponseObject`, `ApiResponseArray`, `ApiResponseFields` and `ApiJsonObject`'s result. */
export function declaredResponsesReader(resultFields: ResultFields): OperationBuilderPlugin {
  return {
    name: 'declared-responses',
    apply(context) {
      const { operation, route } = context;
      const all = collectDeclared(context);
      for (const declared of all) {
        const groups = byMediaType(declared);
        if (groups.length > 1) addEachMediaType(declared, groups, resultFields, context);
        else addResponse(responseAt(operation, declared.status), declared, resultFields, context);
      }
      if (replacesImpliedSuccess(all, context)) delete operation.responses[200];
      const { onNull } = route.response;
      const nullBody = onNull && !onNull.throws && inlineResponse(operation, onNull.status)?.schema;
      // Koa sends no body for null.
      if (nullBody && route.json && route.driver === 'express') nullBody['x-nullable'] = true;
    },
  };
}

/** Each group of decorators describes one body of the status. Their descriptions and headers apply to the whole response. */
function addEachMediaType(
  { status }: DeclaredResponse,
  groups: DeclaredResponse[],
  resultFields: ResultFields,
  context: OperationContext,
): void {
  const response = responseAt(context.operation, status);
  const parts = groups.map((declared) => {
    const part: Response = { description: '' };
    addResponse(part, declared, resultFields, context);
    return part;
  });
  setBodies(
    response,
    parts.flatMap((part) => bodiesOf(part, context)),
    context,
  );
  response.description =
    [...new Set(parts.map(({ description }) => description).filter(Boolean))].join('\n\n') ||
    response.description;
  for (const part of parts) {
    if (part.headers) response.headers = { ...response.headers, ...part.headers };
    if (part.examples) response.examples = { ...response.examples, ...part.examples };
    for (const [type, { examples }] of Object.entries(ownContentOf(part) ?? {}))
      Object.assign(ownContentOf(response)?.[type] ?? {}, compact({ examples }));
  }
}

function addResponse(
  response: Response,
  declared: DeclaredResponse,
  resultFields: ResultFields,
  context: OperationContext,
): void {
  const { status, defaults } = declared;
  const schema = declaredBody(declared, resultFields, context);
  if (schema && canHaveBody(context.route, status)) response.schema = schema;
  else if (schema && !defaults.some(isTyped)) warnOfUnsentBody(context, status);

  const { description, contentType } = statedOptions(declared, context);
  if (description !== undefined) response.description = description;
  if (contentType && canHaveBody(context.route, status)) stateMediaTypes(response, contentType);
  if (declared.responses.some(hasExtras) || defaults.some(hasExtras)) addExtras(response, declared, context);
}

/** What the method's decorators agree on, or else what the controller's say. */
function statedOptions(
  { responses, defaults, inline }: DeclaredResponse,
  { fail }: OperationContext,
): ResponseOptions {
  const own = inline ? [...responses, ...inline.fields, ...inline.objects, ...inline.arrays] : responses;
  if (own.length === 1 && defaults.length === 0) return own[0] ?? {};
  const textsOf = ({ description, contentType }: ResponseOptions): ResponseOptions =>
    compact({ description, contentType });
  const agreed = mergeOptions(own.map(textsOf), RESPONSE_DECORATORS, fail);
  return Object.assign({}, ...defaults.map(textsOf).reverse(), agreed);
}

function hasExtras({ headers, examples }: ApiResponseOptions): boolean {
  return Boolean(headers ?? examples);
}

/** Adds the declared headers and examples. The method's override the controller's. */
function addExtras(response: Response, declared: DeclaredResponse, context: OperationContext): void {
  const { headersFor, fail } = context;
  const layered = <Value>(
    read: (use: ApiResponseOptions) => Record<string, Value> | undefined,
  ): Record<string, Value> | undefined => {
    const readAll = (uses: readonly ApiResponseOptions[]): Record<string, Value>[] =>
      uses.map(read).filter((layer) => layer !== undefined);
    const layers = [
      ...readAll(declared.defaults).reverse(),
      mergeOptions(readAll(declared.responses), RESPONSE_DECORATORS, fail),
    ];
    const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
    // Sorted, so that the order of several decorators does not show in the document.
    const isFromOne = [...declared.defaults, ...declared.responses].length === 1 && read === examplesOf;
    return unlessEmpty(Object.fromEntries(isFromOne ? entries : entries.sort(byKey)));
  };
  const headers = layered((use) => use.headers && headersFor(use.headers));
  const examples = layered(examplesOf);
  if (headers) response.headers = headers;
  if (examples) addExamples(response, examples, context);
}

function examplesOf({ examples }: ApiResponseOptions): ApiResponseOptions['examples'] {
  return examples && copyJson(examples);
}

function addExamples(response: Response, written: Record<string, unknown>, context: OperationContext): void {
  const byType = Object.fromEntries(
    Object.entries(written)
      .filter(([key]) => key.includes('/'))
      .sort(byKey),
  );
  const byName = unlessEmpty(pickFields(written, (key) => !key.includes('/')));
  const stated = ownMediaTypesOf(response) ?? context.operation.produces;
  const types = stated ?? unlessEmpty(responseMediaTypes(response, context)) ?? [JSON_TYPE];
  if (byName) {
    const named = namedExamples(byName, context.contentOf(response.schema ?? {}));
    setOwnContent(response, types, named);
    for (const type of types) byType[type] ??= firstValueOf(named);
  }
  const content = ownContentOf(response);
  for (const type of Object.keys(byType)) if (content) content[type] ??= {};
  response.examples = compact(byType);
}

/** The server's 200 is only implied. It goes when the method names another success that the handler can bring about. */
function replacesImpliedSuccess(all: readonly DeclaredResponse[], context: OperationContext): boolean {
  const { route } = context;
  if (successStatus(route) !== 200 || route.response.status || all.some(({ status }) => status === 200))
    return false;
  if (all.some((declared) => declared.status === '2XX' && givesBody(declared))) return true;
  if (context.source?.hasCode && takesHttpContext(route) && context.source.result?.holds !== 'open')
    return false;
  const setsStatus = takesHttpContext(route);
  const isOwnSuccess = ({ status, defaults, responses }: DeclaredResponse): boolean =>
    (isSuccess(status) || String(status).startsWith('3')) && (responses.length > 0 || defaults.length === 0);
  return (
    all.some((declared) => isOwnSuccess(declared) && (setsStatus || declared.status === 204)) &&
    !showsResult(context)
  );
}
