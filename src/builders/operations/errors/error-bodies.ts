// The schemas and media types that errors are sent with.
import type { ApiType } from '../../../decorators/type-language';
import { HTML_TYPE, isJsonMediaType, JSON_TYPE } from '../../../model/media-types';
import type { Schema } from '../../../model/swagger';
import type { ErrorBranch } from '../../../source/format';
import { sourceResponseContent } from '../../../source/read-metadata';
import { copyJson } from '../../../support/json';
import { getOrAdd } from '../../../support/lists';
import type { Build } from '../../core/build';
import type { ResponseBody } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { errorClassReference, errorReference } from '../../schemas/error-bodies';
import { anyOfSchemas } from '../../schemas/unions';
import { TEXT_TYPE } from '../media-types';
import { bodyOfResponse, statedMediaType, stringified } from '../responses/sent-bodies';
import { valueOf, type RoutedError } from './route';
import { isTruthy } from './values';

/** What the client gets with an error; undefined if that is not known. */
export function bodiesOfError(
  routed: RoutedError,
  context: OperationContext,
  build: Build,
): ResponseBody[] | undefined {
  const { collected, sentBy } = routed;
  if (typeof sentBy === 'object') return bodiesOfBranch(sentBy, context, build);
  if (sentBy === 'unknown') return statedBodies(undefined, context, build);
  if (sentBy === 'default handler' && collected.caughtFrom === 'route')
    return [{ schema: defaultHandlerSchema(routed, context, build) }];
  const text: ResponseBody = {
    schema: { type: 'string' },
    types: [context.route.driver === 'koa' ? TEXT_TYPE : HTML_TYPE],
  };
  if (sentBy === 'server' || hasMessage(routed)) return [text];
  // The default handler sends an error with no message whole.
  return [text, { schema: { type: 'object' }, types: [JSON_TYPE] }];
}

/** What a branch of the app's error handler sends. The option `errorBody` replaces the schema that was read. */
export function bodiesOfBranch(branch: ErrorBranch, context: OperationContext, build: Build): ResponseBody[] {
  const { response, testedClass } = branch;
  const stated = statedBodies(statedMediaType(response?.contentType), context, build);
  if (stated || !response) return stated ?? [];
  const fixedStatus = response.status?.kind === 'constant' ? JSON.stringify(response.status.value) : '';
  const name = `${testedClass ?? `Error${fixedStatus ?? ''}`}Response`;
  return shared(branch, build, () => bodyOfResponse(sourceResponseContent(response), name, context));
}

/** The body that the option `errorBody` states, under the media type that the error handler sets, if that is known. */
export function statedBodies(
  type: string | undefined,
  { route, schemaFor }: OperationContext,
  build: Build,
): ResponseBody[] | undefined {
  const { errorBody } = build;
  if (errorBody === undefined) return undefined;
  const bodies = shared(errorBody, build, () => ({
    schema: schemaFor(errorBody, { name: 'ErrorResponse', usage: stringified(route) }),
  }));
  return bodies.map(({ schema }) => {
    if (schema.type === 'string') return { schema, types: type === undefined ? undefined : [type] };
    return { schema, types: [type !== undefined && isJsonMediaType(type) ? type : JSON_TYPE] };
  });
}

/** A body that many routes send is made once, so that they share its model. */
function shared(
  source: ErrorBranch | ApiType,
  build: Build,
  make: () => ResponseBody | undefined,
): ResponseBody[] {
  const body = getOrAdd(build.errorBodies, source, () => make() ?? null);
  return body ? [copyJson(body)] : [];
}

function defaultHandlerSchema(routed: RoutedError, { route }: OperationContext, build: Build): Schema {
  const { error } = routed.collected;
  if (route.json) {
    const own = error.type && errorClassReference(error, stringified(route), build);
    return own ?? errorReference(routed.status === 400 ? 'BadRequestError' : 'HttpError', build);
  }
  if (route.response.contentType !== undefined || hasMessage(routed)) return { type: 'string' };
  return anyOfSchemas([{ type: 'string' }, errorReference('HttpError', build)]);
}

function hasMessage({ collected }: RoutedError): boolean {
  return isTruthy(valueOf(collected).get('message')) === true;
}
