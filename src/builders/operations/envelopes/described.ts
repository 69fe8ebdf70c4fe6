// Whether the app already describes a route's envelope, so that none must be added from the source.
import { inlineResponse, listResponses } from '../../../model/operations';
import { isOpen } from '../../../model/schema-kinds';
import type { Operation, Response, Schema } from '../../../model/swagger';
import type { OperationContext } from '../../core/plugins';
import { declaresResponse } from '../responses/declarations';
import type { EnvelopeSchemas } from './envelope-schemas';
import type { Wrapper } from './wrappers';

/** The JSON of the body of each status. */
export type BodySnapshot = ReadonlyMap<string, string | undefined>;

/** Records an operation's bodies, to see later what plugins have changed. */
export function snapshotOf({ responses }: Operation): BodySnapshot {
  return new Map(
    listResponses<Response>(responses).map(([status, { schema }]) => [status, JSON.stringify(schema)]),
  );
}

/** Whether a decorator or a plugin gave a status its body. `inferred` is the snapshot from before the plugins. */
export function isStated(status: number, inferred: BodySnapshot, context: OperationContext): boolean {
  const schema = inlineResponse(context.operation, status)?.schema;
  return declaresResponse(context, status) || JSON.stringify(schema) !== inferred.get(String(status));
}

/** Whether a body that the app stated includes the envelope, and not just the result that goes into it. */
export function includesEnvelope(
  stated: Schema,
  inferred: string | undefined,
  wrappers: readonly Wrapper[],
  schemas: EnvelopeSchemas,
  { route, contentOf }: OperationContext,
): boolean {
  const content = contentOf(stated);
  // An object that is left open admits the envelope too.
  if (isOpen(content) || (content.type === 'object' && !content.properties && !content.additionalProperties))
    return true;
  const isChanged = inferred !== undefined && inferred !== JSON.stringify(stated);
  if (isChanged && Object.values(content.properties ?? {}).some((part) => JSON.stringify(part) === inferred))
    return true;
  return (content['x-oneOf'] ?? [stated]).some((option) =>
    wrappers.some(({ branches, usage }) =>
      branches.some(({ sends }) => typeof sends === 'object' && schemas.fits(option, sends, route, usage)),
    ),
  );
}
