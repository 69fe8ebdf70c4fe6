import { isDeepStrictEqual } from 'node:util';
import { compact, getOwn, isExtension, mapValues, unlessEmpty } from '../../support/json';
import { BINARY_TYPE, isJsonMediaType, JSON_TYPE } from '../media-types';
import type {
  OpenApiOperation,
  OpenApiParameter,
  OpenApiResponse,
  OpenApiSchema,
  OpenApiServer,
} from '../openapi';
import { cookiesOf, effectiveParameters, isInBody } from '../operations';
import { follow, keysOfReference, toReference } from '../references';
import { applyOverlay, NESTING, ownContentOf, ownMediaTypesOf, OVERLAY, overlayOf } from '../overlay';
import { isBinary } from '../schema-kinds';
import type {
  Operation,
  Parameter,
  PathItem,
  Reference,
  Response,
  Responses,
  Schema,
  Scheme,
  SimpleParameter,
  SwaggerDocument,
} from '../swagger';
import type { Conversion } from './conversion';
import { convertBody, convertHeader, convertParameter, mediaFor } from './to-parameters';

/** One operation, with the body parameters of its path. Its schemas are still Swagger's. */
export function convertOperation(
  operation: Operation,
  pathItem: PathItem,
  conversion: Conversion,
): OpenApiOperation {
  const { source } = conversion;
  const { parameters, responses = {}, consumes, produces, schemes, ...rest } = operation;
  const cookies = cookiesOf(operation);
  if (cookies) delete rest['x-cookies'];
  const all = effectiveParameters(source, pathItem, operation);
  const ownTypes = ownMediaTypesOf({ [OVERLAY]: overlayOf(operation)?.requestBody });
  const converted = compact({
    ...rest,
    parameters: unlessEmpty([
      ...convertParameters(parameters, conversion),
      ...(cookies ?? []).map(convertParameter),
    ]),
    requestBody: convertBody(all, consumes ?? source.consumes, ownTypes),
    responses: convertResponses(responses, produces, conversion),
    servers: schemes && source.host !== undefined ? serversOf(schemes, source) : undefined,
  });
  return applyOverlay(converted, NESTING.operation);
}

function convertResponses(
  responses: Responses,
  produces: string[] | undefined,
  conversion: Conversion,
): OpenApiOperation['responses'] {
  const { source } = conversion;
  const inherits = produces === undefined || isDeepStrictEqual(produces, source.produces);
  const entries = Object.entries(responses).map(([status, entry]) => {
    const response = isExtension(status) ? undefined : follow<Response>(source, entry);
    if (!response) return [status, entry];
    // A shared response is written with the document's media types, so others need their own copy.
    const fits = inherits || !response.schema || ownContentOf(response);
    const shared = fits ? sharedReference('responses', entry, conversion) : undefined;
    return [rangeOf(response) ?? status, shared ?? convertResponse(response, produces ?? source.produces)];
  });
  return Object.fromEntries(entries);
}

/** The range, such as `4XX`, that a response really describes. */
export function rangeOf(response: Response): string | undefined {
  const status = overlayOf(response)?.status;
  return typeof status === 'string' ? status : undefined;
}

/** The parameters of a list that stay outside the body. */
export function convertParameters(
  entries: (Parameter | Reference)[] | undefined,
  conversion: Conversion,
): (OpenApiParameter | Reference)[] {
  return (entries ?? []).flatMap((entry) => {
    const parameter = follow<Parameter>(conversion.source, entry);
    if (!parameter) return [entry as Reference];
    if (isInBody(parameter)) return [];
    const shared = sharedReference('parameters', entry, conversion);
    return [shared ?? convertParameter(parameter as SimpleParameter)];
  });
}

/** One response, with a body for each media type. */
export function convertResponse(response: Response, produces: string[] | undefined): OpenApiResponse {
  const { schema, headers, examples, ...rest } = response;
  const types = ownMediaTypesOf(response) ?? [
    ...new Set([...(schema ? mediaTypesOf(schema, produces) : []), ...Object.keys(examples ?? {})]),
  ];
  const body = schema?.type === 'file' ? { ...schema, type: 'string', format: 'binary' } : schema;
  const converted = compact({
    ...rest,
    headers: headers && mapValues(headers, convertHeader),
    content: unlessEmpty(
      mediaFor(types, (type) => ({
        schema: body as OpenApiSchema | undefined,
        example: getOwn(examples, type),
      })),
    ),
  });
  const { status: _, ...result } = applyOverlay<OpenApiResponse & { status?: string }>(
    converted,
    NESTING.body,
  );
  return result;
}

/** The server URLs that the document's host and base path make. */
export function serversOf(
  schemes: Scheme[] | undefined,
  source: Partial<SwaggerDocument>,
): OpenApiServer[] | undefined {
  const { host } = source;
  // Every path starts with a slash of its own.
  const basePath = source.basePath?.replace(/\/+$/, '') ?? '';
  if (host === undefined) return basePath ? [{ url: basePath }] : undefined;
  const protocols = schemes?.length ? schemes.map((scheme) => `${scheme}:`) : [''];
  return protocols.map((protocol) => ({ url: `${protocol}//${host}${basePath}` }));
}

/** Swagger lists media types per operation; a download and its JSON errors each get their own. */
export function mediaTypesOf(schema: Schema, produces: string[] = []): string[] {
  const isFile = schema.type === 'file';
  const fitting = produces.filter((type) =>
    isFile ? !isJsonMediaType(type) : type !== BINARY_TYPE || isBinary(schema),
  );
  if (fitting.length > 0) return fitting;
  if (produces.length > 0) return produces;
  return [isFile ? BINARY_TYPE : JSON_TYPE];
}

function sharedReference(section: string, entry: object, conversion: Conversion): Reference | undefined {
  const keys = '$ref' in entry ? keysOfReference(entry.$ref as string) : undefined;
  if (keys?.length !== 2 || keys[0] !== section) return undefined;
  return { $ref: toReference(['components', section, conversion.componentName(section, keys[1] as string)]) };
}
