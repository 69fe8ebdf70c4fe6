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
import { extensionsOf, followComponent, nativeReference, type Translation } from './translation';
import { withAbsoluteUrls } from './urls';

type Entry = OpenApiParameter | Reference;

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
  const { parameters, cookies, areWhole } = fromParameters(written.parameters, translation);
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

  // Parameters and responses carry their own overlays, so only those that have no place of their own are compared.
  const isStandIn = !('default' in responses) && 'default' in nearest.responses;
  const own = {
    ...comparable(converted),
    parameters: undefined,
    responses: isStandIn ? { default: {} } : {},
  };
  const wanted = {
    ...comparable(written),
    tags: nearest.tags,
    parameters: areWhole ? undefined : written.parameters,
    responses: written.responses && ranges,
  };
  const operation = withOverlay(nearest, own, wanted, NESTING.operation);
  if (!written.responses) addOverlay(operation, { responses: null });
  keepScopesInOverlay(operation, translation.target.securityDefinitions);
  return operation;
}

/** A list of parameters in Swagger's form. It is not whole when a reference had to be written out. */
export function fromParameters(
  entries: Entry[] = [],
  translation: Translation,
): { parameters: (Parameter | Reference)[]; cookies: CookieParameter[]; areWhole: boolean } {
  const [parameters, cookies]: [(Parameter | Reference)[], CookieParameter[]] = [[], []];
  let areWhole = true;
  for (const entry of entries) {
    const shared = nativeReference(entry, translation);
    const followed = shared ? undefined : followComponent<OpenApiParameter>(entry, translation);
    const parameter = followed && fromParameter(copyJson(followed), translation);
    if (shared) parameters.push(shared);
    else if (parameter?.in === 'cookie') cookies.push(parameter);
    else if (parameter) parameters.push(parameter);
    areWhole &&= shared !== undefined || followed === entry;
  }
  return { parameters, cookies, areWhole };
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
      responses[status] = nativeReference(entry, translation) ?? fromResponse(entry, produces, translation);
    } else {
      // Swagger has no ranges. The first of them stands in as the success or as the default, where that is free.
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

/** An operation without what its body says only by spelling out a default. */
function comparable(operation: OpenApiOperation): OpenApiOverlay {
  const body = operation.requestBody;
  if (!body?.content) return { ...operation };
  const content = mapValues(body.content, (media, type) => {
    // In a multipart form, a style that is spelled out replaces the part's content type.
    if (type.startsWith('multipart/')) return media;
    const said = Object.entries(media.encoding ?? {}).map(
      ([name, each]) => [name, withoutDefaults(each, 'formData')] as const,
    );
    return compact({
      ...media,
      encoding: unlessEmpty(Object.fromEntries(said.filter(([, each]) => !isEmptyObject(each)))),
    });
  });
  return { ...operation, requestBody: compact({ ...body, required: body.required || undefined, content }) };
}
