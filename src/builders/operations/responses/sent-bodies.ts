// The bodies that code sends by itself, on Express's response or Koa's context.
import { BINARY_TYPE, HTML_TYPE, isJsonMediaType, JSON_TYPE } from '../../../model/media-types';
import { isBinary } from '../../../model/schema-kinds';
import { fullMediaType } from '../../../scanner/read-handler';
import type { Route } from '../../../scanner/route';
import { createUsage, type Usage } from '../../../scanner/usage';
import type { SourceResponse } from '../../../source/metadata';
import type { ResponseBody } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { TEXT_TYPE, typesByValue } from '../media-types';

const ANY_TYPE = '*/*';

/** The usage of a value that goes through `JSON.stringify` and not through class-transformer. */
export function stringified({ response }: Route): Usage {
  return createUsage('response', response.usage.validation, undefined);
}

/** The media type that code sets, without its parameters. It may have been written as a file extension. */
export function statedMediaType(written: string | undefined): string | undefined {
  if (written === undefined) return undefined;
  const type = fullMediaType(written);
  return type.includes('/') ? type.replace(/\s*;.*/, '') : ANY_TYPE;
}

/** The body of a response; undefined if it has none. `name` is for the model of an anonymous object. */
export function bodyOfResponse(
  { kind, type, contentType, sender }: Omit<SourceResponse, 'status'>,
  name: string | undefined,
  context: OperationContext,
): ResponseBody | undefined {
  const { route, schemaFor } = context;
  const mediaType = statedMediaType(contentType);
  const stated = mediaType === undefined ? undefined : [mediaType];
  if (kind === 'statusText') return { schema: { type: 'string' }, types: [TEXT_TYPE] };
  if (kind === 'eventStream') return { schema: { type: 'string' }, types: ['text/event-stream'] };
  if (kind === 'page') return { schema: { type: 'string' }, types: stated ?? [HTML_TYPE] };
  if (kind === 'file') return { schema: { type: 'file' }, types: stated ?? [ANY_TYPE] };
  if (type === undefined) return undefined;

  const schema = schemaFor(type, {
    usage: kind === 'result' ? route.response.usage : stringified(route),
    name,
    origin: sender,
  });
  if (kind === 'result') return { schema, types: route.response.contentType ? undefined : stated };
  if (kind === 'json') return { schema, types: stated?.every(isJsonMediaType) ? stated : [JSON_TYPE] };
  if (stated) return { schema, types: stated };
  return { schema, types: isBinary(schema) ? [BINARY_TYPE] : typesByValue(schema, context) };
}
