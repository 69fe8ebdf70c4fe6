import {
  compact,
  copyJson,
  isEmptyObject,
  isExtension,
  mapValues,
  pickFields,
  setOwn,
  unlessEmpty,
} from '../../support/json';
import type { OpenApiOperation, OpenApiParameter, OpenApiRequestBody, OpenApiResponse } from '../openapi';
import { addOverlay, NESTING, withOverlay } from '../overlay';
import { keepScopesInOverlay } from '../security';
import type {
  CookieParameter,
  Operation,
  Parameter,
  Reference,
  Response,
  Responses,
  OpenApiOverlay,
} from '../swagger';
import { fragmentConversion } from '../to-openapi3/conversion';
import { convertOperation } from '../to-openapi3/to-operation';
import { fromRequestBody, fromResponse } from './from-content';
import { fromParameter, withoutDefaults } from './from-parameters';
import { extensionsOf, followComponent, swaggerReference, type Translation } from './translation';
import { withAbsoluteUrls } from './urls';

type OperationEntry = OpenApiParameter | Reference;

const SHARED_FIELDS = new Set([
  'tags',
  'summary',
  'description',
  'externalDocs',
  'operationId',
  'deprecated',
  'security',
]);

/** An OpenAPI 3 operation in Swagger 2.0's form. */
export function fromOperation(written: OpenApiOperation, translation: Translation): Operation {
  const body = written.requestBody && followComponent<OpenApiRequestBody>(written.requestBody, translation);
  const { parameters: inBody = [], consumes } = body ? fromRequestBody(body, translation) : {};
  const { parameters, cookies, isLossless } = fromParameters(written.parameters, translation);
  const { responses, produces, ranges } = fromResponses(written.responses ?? {}, translation);
  const nearest = compact({
    ...pickFields(written, (key) => SHARED_FIELDS.has(key)),
    ...extensionsOf(written),
    externalDocs: withAbsoluteUrls(written.externalDocs),
    tags: written.tags && [...new Set(written.tags)],
    consumes: unlessEmpty(consumes),
    produces: unlessEmpty(produces),
    parameters: unlessEmpty([...parameters, ...inBody]),
    'x-cookies': unlessEmpty(cookies),
    responses: unlessEmpty(pickFields(responses, (key) => !isExtension(key)))
      ? responses
      : { ...responses, default: { description: '' } },
  }) as Operation;
  const converted = convertOperation(nearest, {}, fragmentConversion(translation.target));

  // Parameters and responses have their own overlays, so only those with no Swagger counterpart are compared.
  const hasPlaceholderResponse = !('default' in responses) && 'default' in nearest.responses;
  const own = {
    ...comparable(converted),
    parameters: undefined,
    responses: hasPlaceholderResponse ? { default: {} } : {},
  };
  const wanted = {
    ...comparable(written),
    tags: nearest.tags,
    parameters: isLossless ? undefined : written.parameters,
    responses: written.responses && ranges,
  };
  const operation = withOverlay(nearest, own, wanted, NESTING.operation);
  if (!written.responses) addOverlay(operation, { responses: null });
  keepScopesInOverlay(operation, translation.target.securityDefinitions);
  return operation;
}

/** A list of parameters in Swagger's form. `isLossless` is false when a reference had to be inlined. */
export function fromParameters(
  entries: OperationEntry[] = [],
  translation: Translation,
): { parameters: (Parameter | Reference)[]; cookies: CookieParameter[]; isLossless: boolean } {
  const [parameters, cookies]: [(Parameter | Reference)[], CookieParameter[]] = [[], []];
  let isLossless = true;
  for (const entry of entries) {
    const shared = swaggerReference(entry, translation);
    const followed = shared ? undefined : followComponent<OpenApiParameter>(entry, translation);
    const parameter = followed && fromParameter(copyJson(followed), translation);
    if (shared) parameters.push(shared);
    else if (parameter?.in === 'cookie') cookies.push(parameter);
    else if (parameter) parameters.push(parameter);
    isLossless &&= shared !== undefined || followed === entry;
  }
  return { parameters, cookies, isLossless };
}

function fromResponses(
  written: OpenApiOperation['responses'],
  translation: Translation,
): { responses: Responses; produces: string[]; ranges: OpenApiOverlay } {
  const entries = Object.entries(written);
  const typesOf = ([status, entry]: (typeof entries)[number]): string[] =>
    isExtension(status)
      ? []
      : Object.keys(followComponent<OpenApiResponse>(entry, translation)?.content ?? {});
  const produces = [...new Set(entries.flatMap(typesOf))];
  const responses: Record<string, Response | Reference> = {};
  const ranges: OpenApiOverlay = {};
  for (const [status, entry] of entries) {
    if (isExtension(status)) {
      setOwn<unknown>(responses, status, entry);
    } else if (/^(\d{3}|default)$/.test(status)) {
      responses[status] = swaggerReference(entry, translation) ?? fromResponse(entry, produces, translation);
    } else {
      // Swagger has no status ranges. The first range is stored as 200 or as the default, if that key is free.
      const key = status.startsWith('2') ? '200' : 'default';
      const isTaken = key in written || key in responses;
      const response = isTaken ? undefined : fromResponse(entry, produces, translation);
      if (response) addOverlay(response, { status });
      if (response) responses[key] = response;
      else setOwn(ranges, status, entry);
    }
  }
  return { responses, produces, ranges };
}

/** An operation without the fields of its body that only repeat a default. */
function comparable(operation: OpenApiOperation): OpenApiOverlay {
  const body = operation.requestBody;
  if (!body?.content) return { ...operation };
  const content = mapValues(body.content, (media, type) => {
    // In a multipart form, an explicit style replaces the part's content type.
    if (type.startsWith('multipart/')) return media;
    const explicit = Object.entries(media.encoding ?? {}).map(
      ([name, each]) => [name, withoutDefaults(each, 'formData')] as const,
    );
    return compact({
      ...media,
      encoding: unlessEmpty(Object.fromEntries(explicit.filter(([, each]) => !isEmptyObject(each)))),
    });
  });
  return { ...operation, requestBody: compact({ ...body, required: body.required || undefined, content }) };
}
