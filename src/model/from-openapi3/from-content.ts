import { compact, copyJson, isObject, mapValues, unlessEmpty } from '../../support/json';
import { isFormMediaType, isJsonMediaType } from '../media-types';
import type { OpenApiMediaType, OpenApiRequestBody, OpenApiResponse } from '../openapi';
import { isReference } from '../references';
import { addOverlay, NESTING, withOverlay } from '../overlay';
import { isOpen } from '../schema-kinds';
import type { BodyParameter, Parameter, Reference, Response, Schema } from '../swagger';
import { convertResponse } from '../to-openapi3/to-operation';
import { fromForm, fromHeader } from './from-parameters';
import { extensionsOf, firstExampleOf, followComponent, type Translation } from './translation';

type Content = Record<string, OpenApiMediaType>;

/** The keywords that Swagger allows beside `type: file`. */
const FILE_KEYWORDS = new Set(['type', 'format', 'title', 'description', 'example']);

/** A request body as Swagger's parameters: one for the body, or one for each field of a form. */
export function fromRequestBody(
  written: OpenApiRequestBody,
  translation: Translation,
): { parameters: Parameter[]; consumes: string[] } {
  const { content = {}, description, required } = written;
  const types = Object.keys(content);
  const [, main = {}] = mainMedia(content) ?? [];
  const form = types.length > 0 && types.every(isFormMediaType) ? fromForm(main, translation) : [];
  if (form.length > 0) return { parameters: form, consumes: types };
  const example = firstExampleOf(main, translation);
  const schema: Schema = copyJson(main.schema ?? {});
  const shown = example === undefined || isReference(schema) ? schema : { example, ...schema };
  const body: BodyParameter = compact({
    name: 'body',
    in: 'body',
    description,
    required,
    schema: shown,
    ...extensionsOf(written),
  });
  return { parameters: [body], consumes: types };
}

/** A response in Swagger's form, with no overlay yet: the overlay depends on the media types of the operation's other responses. */
function nearestResponse(written: OpenApiResponse, translation: Translation): Response {
  const { description = '', headers, content = {} } = written;
  const schema: Schema | undefined = copyJson(mainMedia(content)?.[1].schema);
  const isFile =
    schema?.type === 'string' && schema.format === 'binary' && !Object.keys(content).some(isJsonMediaType);
  const { format: _, ...file } = { ...schema, type: 'file' as const };
  return compact({
    description,
    schema: isFile && Object.keys(schema).every((key) => FILE_KEYWORDS.has(key)) ? file : schema,
    headers: headers && mapValues(headers, (header) => fromHeader(header, translation)),
    examples: unlessEmpty(compact(mapValues(content, (media) => firstExampleOf(media, translation)))),
    ...extensionsOf(written),
  });
}

/** A response in Swagger's form. A shared one has no `produces` to go by, so it always lists its own media types. */
export function fromResponse(
  written: OpenApiResponse | Reference,
  produces: string[] | undefined,
  translation: Translation,
): Response {
  const nearest = nearestResponse(
    followComponent<OpenApiResponse>(written, translation) ?? { description: '' },
    translation,
  );
  const types = isReference(written) ? [] : Object.keys(written.content ?? {});
  const derived = Object.keys(convertResponse(nearest, produces).content ?? {});
  const hasOwnTypes =
    types.length > 0 &&
    (!produces || types.length !== derived.length || types.some((type) => !derived.includes(type)));
  if (hasOwnTypes) addOverlay(nearest, { content: Object.fromEntries(types.map((type) => [type, {}])) });
  // Each header has its own overlay.
  const withoutHeaders = (response: object): object => ({ ...response, headers: undefined });
  return withOverlay(
    nearest,
    withoutHeaders(convertResponse(nearest, produces)),
    withoutHeaders(written),
    NESTING.body,
  );
}

/** The media type whose schema Swagger gets, as it has one for all. JSON is preferred, since tools can use it. */
function mainMedia(content: Content): [string, OpenApiMediaType] | undefined {
  const all = Object.entries(content).filter(([, media]) => isObject(media));
  const shaped = all.filter(([, { schema }]) => schema && !isOpen(schema));
  return (
    shaped.find(([type]) => isJsonMediaType(type)) ??
    shaped[0] ??
    all.find(([, { schema }]) => schema) ??
    all[0]
  );
}
