import type { ApiResponseOptions, ResponseOptions } from '../../../decorators/responses';
import { inlineResponse } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import { byKey, copyJson } from '../../../support/json';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isTyped } from '../../schemas/property-options';
import type { ResultFields } from '../json-object';
import { declaredBody } from '../response-body';
import { collectClaims, type Claims } from '../response-claims';
import { holdsExchange, showsResult } from '../results';
import { canHaveBody, isSuccess, responseAt, successStatus, warnOfUnsentBody } from '../statuses';

const RESPONSE_DECORATORS = { name: 'ApiResponse…' };

/** Reads `ApiResponse`, `ApiResponseObject`, `ApiResponseArray`, `ApiResponseFields` and `ApiJsonObject`'s result. */
export function declaredResponsesReader(resultFields: ResultFields): OperationBuilderPlugin {
  return {
    name: 'declared-responses',
    apply(context) {
      const { operation, route } = context;
      const all = collectClaims(context);
      all.forEach((claims) => addResponse(claims, resultFields, context));
      if (replacesImpliedSuccess(all, context)) delete operation.responses[200];
      const { onNull } = route.response;
      const nullBody = onNull && !onNull.throws && inlineResponse(operation, onNull.status)?.schema;
      if (nullBody && route.json) nullBody['x-nullable'] = true;
    },
  };
}

function addResponse(claims: Claims, resultFields: ResultFields, context: OperationContext): void {
  const { status, defaults } = claims;
  const response = responseAt(context.operation, status);
  describe(response, claims, context);
  addExtras(response, claims, context);
  const schema = declaredBody(claims, resultFields, context);
  if (schema && canHaveBody(context.route, status)) response.schema = schema;
  else if (schema && !defaults.some(isTyped)) warnOfUnsentBody(context, status);
}

function describe(
  response: Response,
  { responses, defaults, inline }: Claims,
  { fail }: OperationContext,
): void {
  const own: readonly ResponseOptions[] = inline
    ? [...responses, ...inline.fields, ...inline.objects, ...inline.arrays]
    : responses;
  const words = own.filter(isDescribed).map(({ description }) => ({ description }));
  const stated = mergeOptions(words, RESPONSE_DECORATORS, fail) ?? defaults.find(isDescribed);
  response.description = stated?.description ?? response.description;
}

function isDescribed(use: ResponseOptions): boolean {
  return use.description !== undefined;
}

/** Headers and examples: the method's over the controller's. */
function addExtras(response: Response, claims: Claims, { headersFor, fail }: OperationContext): void {
  const layered = <Value>(
    read: (use: ApiResponseOptions) => Record<string, Value> | undefined,
  ): Record<string, Value> | undefined => {
    const readAll = (uses: readonly ApiResponseOptions[]): Record<string, Value>[] =>
      uses.map(read).filter((layer) => layer !== undefined);
    const layers = [
      ...readAll(claims.defaults).reverse(),
      mergeOptions(readAll(claims.responses), RESPONSE_DECORATORS, fail),
    ];
    const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
    // Sorted, so that the order of the decorators does not show in the document.
    return entries.length > 0 ? Object.fromEntries(entries.sort(byKey)) : undefined;
  };
  const headers = layered((use) => use.headers && headersFor(use.headers));
  const examples = layered((use) => use.examples && copyJson(use.examples));
  if (headers) response.headers = headers;
  if (examples) response.examples = examples;
}

/** The server's 200 is only implied. It goes when the method names another success that the handler can bring about. */
function replacesImpliedSuccess(all: readonly Claims[], context: OperationContext): boolean {
  const { route } = context;
  if (successStatus(route) !== 200 || route.response.status || all.some(({ status }) => status === 200))
    return false;
  const setsStatus = holdsExchange(route);
  const isOwnSuccess = ({ status, defaults, responses }: Claims): boolean =>
    (isSuccess(status) || String(status).startsWith('3')) && (responses.length > 0 || defaults.length === 0);
  return (
    all.some((claims) => isOwnSuccess(claims) && (setsStatus || claims.status === 204)) &&
    !showsResult(context)
  );
}
