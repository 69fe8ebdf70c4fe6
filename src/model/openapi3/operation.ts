import { isDeepStrictEqual } from 'node:util';
import { compact, getOwn, isExtension, mapValues } from '../../support/json';
import { BINARY_TYPE, isJsonMediaType, JSON_TYPE } from '../media-types';
import type { OpenApiOperation, OpenApiParameter, OpenApiResponse } from '../openapi';
import { effectiveParameters, isInBody } from '../operations';
import { follow, keysOfReference, toReference } from '../references';
import type {
  Operation,
  Parameter,
  PathItem,
  Reference,
  Response,
  Scheme,
  SimpleParameter,
} from '../swagger';
import type { Conversion } from './conversion';
import { contentOf, convertBody, convertHeader, convertParameter } from './parameters';
import { convertSchema } from './schema';

/** One operation, with the body parameters of its path. */
export function convertOperation(
  operation: Operation,
  pathItem: PathItem,
  conversion: Conversion,
): OpenApiOperation {
  const { source } = conversion;
  const { parameters, responses, consumes, produces, schemes, 'x-cookies': cookies, ...rest } = operation;
  const converted = [
    ...convertParameters(parameters, conversion),
    ...(cookies ?? []).map((cookie) => convertParameter(cookie, conversion)),
  ];
  const inherits = produces === undefined || isDeepStrictEqual(produces, source.produces);
  const all = effectiveParameters(source, pathItem, operation);
  return compact({
    ...rest,
    parameters: converted.length > 0 ? converted : undefined,
    requestBody: convertBody(all, consumes ?? source.consumes, conversion),
    responses: mapValues(responses as Record<string, Response | Reference>, (entry, status) => {
      if (isExtension(status)) return entry;
      const response = follow<Response>(source, entry);
      // A shared response is written with the document's media types, so others need their own copy.
      const shared =
        inherits || !response?.schema ? sharedReference('responses', entry, conversion) : undefined;
      return (
        shared ?? (response ? convertResponse(response, produces ?? source.produces, conversion) : entry)
      );
    }) as OpenApiOperation['responses'],
    servers: schemes && source.host !== undefined ? serversOf(schemes, conversion) : undefined,
  });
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
    return [shared ?? convertParameter(parameter as SimpleParameter, conversion)];
  });
}

/** One response, with a body for each media type. */
export function convertResponse(
  response: Response,
  produces: string[] | undefined,
  conversion: Conversion,
): OpenApiResponse {
  const { schema, headers, examples, ...rest } = response;
  const types = new Set([
    ...(schema ? mediaTypesOf(schema.type === 'file', produces) : []),
    ...Object.keys(examples ?? {}),
  ]);
  const content = contentOf([...types], (type) => ({
    schema: schema && convertSchema(schema, conversion),
    example: getOwn(examples, type),
  }));
  return compact({
    ...rest,
    headers: headers && mapValues(headers, (header) => convertHeader(header, conversion)),
    content: types.size > 0 ? content : undefined,
  });
}

/** The server URLs that the document's host and base path make. */
export function serversOf(
  schemes: Scheme[] | undefined,
  { source }: Conversion,
): { url: string }[] | undefined {
  const { host, basePath = '' } = source;
  if (host === undefined) return basePath ? [{ url: basePath }] : undefined;
  const protocols = schemes?.length ? schemes.map((scheme) => `${scheme}:`) : [''];
  return protocols.map((protocol) => ({ url: `${protocol}//${host}${basePath}` }));
}

/** Swagger lists media types per operation; a download and its JSON errors each get their own. */
function mediaTypesOf(isFile: boolean, produces: string[] = []): string[] {
  const fitting = produces.filter((type) => (isFile ? !isJsonMediaType(type) : type !== BINARY_TYPE));
  if (fitting.length > 0) return fitting;
  if (produces.length > 0) return produces;
  return [isFile ? BINARY_TYPE : JSON_TYPE];
}

function sharedReference(section: string, entry: object, conversion: Conversion): Reference | undefined {
  const keys = '$ref' in entry ? keysOfReference(entry.$ref as string) : undefined;
  if (keys?.length !== 2 || keys[0] !== section) return undefined;
  return { $ref: toReference(['components', section, conversion.componentName(section, keys[1] as string)]) };
}
