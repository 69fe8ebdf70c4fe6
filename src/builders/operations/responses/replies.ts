import { TypeHelper } from '../../../decorators/type-language';
import { BINARY_TYPE, HTML_TYPE, isJsonMediaType, JSON_TYPE } from '../../../model/media-types';
import { isBinary } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { fullMediaType } from '../../../scanner/read-handler';
import type { Route } from '../../../scanner/route';
import { createUsage, type Usage } from '../../../scanner/usage';
import type { Reply, SourceType } from '../../../source/format';
import { without } from '../../../source/unions';
import type { OperationContext } from '../../core/plugins';
import { TEXT_TYPE, typesByValue } from '../media-types';
import type { Body } from './bodies';
import type { Status } from './statuses';

const ANY_TYPE = '*/*';

/** The statuses that a reply is sent with. */
export function statusesOf({ way, statuses, isForEmptyResult }: Reply, { response }: Route): Status[] {
  if (isForEmptyResult)
    return response.onUndefined && !response.onUndefined.throws ? [response.onUndefined.status] : [];
  // The framework sets `@HttpCode` after the handler has run.
  if (way === 'result' && response.status) return [response.status];
  return statuses.length > 0 ? statuses : [200];
}

/** How a value is treated that goes through `JSON.stringify` and not class-transformer. */
export function stringified({ response }: Route): Usage {
  return createUsage('response', response.usage.validation, undefined);
}

/** The schema of a type in the file. */
export function schemaInSource(
  type: SourceType,
  usage: Usage,
  name: string | undefined,
  { schemaFor }: OperationContext,
): Schema {
  return schemaFor(new TypeHelper({ kind: 'source', type, isBody: true }), { usage, name });
}

/** What a reply sends; undefined if it has no body. `name` is for an object that has none. */
export function bodyOfReply(
  reply: Reply,
  name: string | undefined,
  context: OperationContext,
): Body | undefined {
  const { route } = context;
  const { way, contentType } = reply;
  const stated = contentType === undefined ? undefined : [essenceOf(fullMediaType(contentType))];
  if (way === 'words') return { schema: { type: 'string' }, types: [TEXT_TYPE] };
  if (way === 'page') return { schema: { type: 'string' }, types: stated ?? [HTML_TYPE] };
  if (way === 'file') return { schema: { type: 'file' }, types: stated ?? [ANY_TYPE] };
  const type = without(
    reply.body ?? 'never',
    'undefined',
    'exchange',
    ...(way === 'json' ? [] : ['null' as const]),
  );
  if (type === 'never') return undefined;

  const schema = schemaInSource(
    type,
    way === 'result' ? route.response.usage : stringified(route),
    name,
    context,
  );
  if (way === 'result') return { schema, types: route.response.contentType ? undefined : stated };
  if (way === 'json') return { schema, types: stated?.every(isJsonMediaType) ? stated : [JSON_TYPE] };
  if (stated) return { schema, types: stated };
  return { schema, types: isBinary(schema) ? [BINARY_TYPE] : typesByValue(schema, context) };
}

function essenceOf(type: string): string {
  return type.includes('/') ? type.replace(/\s*;.*/, '') : ANY_TYPE;
}
