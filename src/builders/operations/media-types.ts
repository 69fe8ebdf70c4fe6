import { BINARY_TYPE, HTML_TYPE, isFormMediaType, isJsonMediaType, JSON_TYPE } from '../../model/media-types';
import { ownMediaTypesOf } from '../../model/overlay';
import { isBinary, isOpen, isScalar } from '../../model/schema-kinds';
import type { Operation, Response, Schema } from '../../model/swagger';
import type { Route } from '../../scanner/route';
import type { OperationContext } from '../core/plugins';
import { isBody, isFile } from './parameters/bound-params';
import { setOwnContent } from './examples';

/** The media type of plain text. */
export const TEXT_TYPE = 'text/plain';

/** Whether the server parses a body as JSON. Koa does so under any controller. */
export function readsJson({ json, driver }: Route): boolean {
  return json || driver === 'koa';
}

/** The media types in which the server takes a body with this schema. */
export function bodyMediaTypes(schema: Schema, context: OperationContext): string[] {
  const { operation, route, source } = context;
  const stated = operation.consumes ?? route.params.find(isBody)?.mediaTypes?.slice();
  if (stated) return stated;
  if (readsJson(route)) return [JSON_TYPE];
  return [(isStructuredBody(schema, context) ? source?.request.jsonMediaType : undefined) ?? TEXT_TYPE];
}

/** Whether a body is more than text, so that it is meant to be sent as JSON. */
export function isStructuredBody(schema: Schema, { contentOf }: OperationContext): boolean {
  const content = contentOf(schema);
  return !isScalar(content) && !isBinary(content);
}

/** The media types of a response: those that were declared for it, or else those that the server sends. */
export function responseMediaTypes(response: Response, context: OperationContext): string[] {
  const { route } = context;
  const { schema } = response;
  const own = ownMediaTypesOf(response);
  if (own || !schema) return own ?? [];
  if (route.response.contentType) return [route.response.contentType];
  if (isBinary(schema)) return [BINARY_TYPE];
  if (route.response.rendersTemplate && schema.type === 'string') return [HTML_TYPE];
  if (route.json && route.driver === 'express') return [JSON_TYPE];
  return typesByValue(schema, context);
}

/** The media types where the server chooses by the value: it sends a string as text, and anything else as JSON. */
export function typesByValue(schema: Schema, { route, contentOf }: OperationContext): string[] {
  const textType = route.driver === 'koa' ? TEXT_TYPE : HTML_TYPE;
  const content = contentOf(schema);
  if (isOpen(content)) return route.json ? [JSON_TYPE, textType] : [textType, JSON_TYPE];
  const typeOf = (each: Schema): string =>
    each.type === 'string' && each.format !== 'date-time' ? textType : JSON_TYPE;
  return [...new Set((content['x-oneOf']?.map(contentOf) ?? [content]).map(typeOf))];
}

/** Gives a response the media types that a decorator or option states, and a body that fits them if it has none. */
export function stateMediaTypes(response: Response, stated: string | readonly string[]): void {
  const types = [stated].flat();
  setOwnContent(response, types);
  if (response.schema && !isOpen(response.schema)) return;
  if (types.some(isJsonMediaType)) response.schema ??= {};
  else
    response.schema = types.every((type) => /^text\/|xml/.test(type)) ? { type: 'string' } : { type: 'file' };
}

/** Adds media types to those that an operation produces. */
export function addProduced(operation: Operation, types: readonly string[]): void {
  for (const type of types) {
    if (!operation.produces?.includes(type))
      operation.produces = operation.produces ? [...operation.produces, type] : [type];
  }
}

/** Whether the body comes as the fields of a form. */
export function takesForm({ operation, route }: OperationContext): boolean {
  return route.params.some(isFile) || operation.consumes?.every(isFormMediaType) === true;
}
