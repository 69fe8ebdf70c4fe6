import { isDeepStrictEqual } from 'node:util';
import { isJsonMediaType } from '../../../model/media-types';
import { listResponses } from '../../../model/operations';
import { addOverlay, ownContentOf } from '../../../model/overlay';
import { isOpen } from '../../../model/schema-kinds';
import type { Response, Schema } from '../../../model/swagger';
import { mediaTypesOf } from '../../../model/to-openapi3/to-operation';
import { copyJson } from '../../../support/json';
import { append } from '../../../support/lists';
import type { ResponseBody } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { anyOfSchemas } from '../../schemas/unions';
import { setOwnContent } from '../examples';
import { addProduced, responseMediaTypes } from '../media-types';
import { responsesOf, toStatus, type Status } from './statuses';

/** Gives a response its bodies. Swagger 2.0 has one schema for a status, so those of other media types go in the overlay. */
export function setBodies(
  response: Response,
  bodies: readonly ResponseBody[],
  context: OperationContext,
): void {
  const [first] = bodies;
  if (first && !first.types && bodies.length === 1) {
    response.schema = first.schema;
    return;
  }
  const byType = new Map<string, Schema[]>();
  for (const { schema, types = responseMediaTypes({ description: '', schema }, context) } of bodies)
    for (const type of types) append(byType, type, byType.size === 0 ? schema : copyJson(schema));
  const joined = [...byType].map(([type, schemas]) => ({
    type,
    schema: schemas.find(isOpen) ?? anyOfSchemas(schemas),
  }));
  const main = joined.find(({ type }) => isJsonMediaType(type)) ?? joined[0];
  if (!main) return;
  response.schema = main.schema;
  const content = joined.map(({ type, schema }) => {
    const own = schema.type === 'file' ? { ...schema, type: 'string', format: 'binary' } : schema;
    return [type, isDeepStrictEqual(schema, main.schema) ? {} : { schema: own }] as const;
  });
  const isPlain = content.every(([, media]) => !('schema' in media));
  if (!isPlain || !isDeepStrictEqual([...byType.keys()], responseMediaTypes(response, context)))
    addOverlay(response, { content: Object.fromEntries(content) });
}

/** The bodies that a response has so far. */
export function bodiesOf(response: Response, context: OperationContext): ResponseBody[] {
  const { schema } = response;
  if (!schema) return [];
  const own = ownContentOf(response);
  return responseMediaTypes(response, context).map((type) => ({
    schema: (own?.[type]?.schema as Schema | undefined) ?? schema,
    types: [type],
  }));
}

/** Gives a status its bodies once the operation's media types are settled. */
export function giveBodies(
  status: Status,
  bare: Response,
  bodies: readonly ResponseBody[],
  context: OperationContext,
): void {
  const { operation } = context;
  // A new object, as a plugin may have given several operations the same one.
  const response: Response = Object.assign({}, bare);
  setBodies(response, bodies, context);
  responsesOf(operation)[status] = response;

  const sent = responseMediaTypes(response, context);
  const before = operation.produces ?? [];
  if (before.length === sent.length && before.every((type) => sent.includes(type))) return;
  addProduced(operation, sent);
  if (before.length === 0) return;
  // Swagger lists media types for a whole operation, so each status is given its own.
  for (const [code, other] of listResponses<Response>(operation.responses)) {
    if (!other.schema || ownContentOf(other)) continue;
    const own = copyJson(other);
    setOwnContent(own, other === response ? sent : mediaTypesOf(other.schema, before));
    responsesOf(operation)[toStatus(code)] = own;
  }
}
