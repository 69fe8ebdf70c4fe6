// Reads the resource that a request is about.
import { templateShape } from '../../../model/operations';
import { valueAt } from '../../../support/pointer';
import { itemReadOf, type OperationNode } from '../../graph/operation';
import type { User } from '../http/users';
import type { Run } from '../run';
import { overriding, type Variant } from '../variant';
import type { PreparedRequest, SentRequest } from './request-builder';

/** The GET on an operation's own path, if there is one. */
export function readAtSamePath({ collection, path }: OperationNode): OperationNode | undefined {
  return collection.operations.find(
    (each) =>
      each.method === 'get' && each.kind === 'read' && templateShape(each.path) === templateShape(path),
  );
}

/** The GET that shows what an operation works on: the one on its own path, or else the one for its subject. */
export function readFor(operation: OperationNode): OperationNode | undefined {
  const ofSubject = itemReadOf(operation.subject?.collection);
  return operation.subject?.field.address[0] === 'path'
    ? (readAtSamePath(operation) ?? ofSubject)
    : (ofSubject ?? readAtSamePath(operation));
}

/** Sends a read with the ids of another request. Without `user`, it is sent as that request's user if the user may. */
export async function readWithIdsOf(
  request: PreparedRequest,
  read: OperationNode | undefined,
  run: Run,
  user?: User,
): Promise<SentRequest | undefined> {
  if (!read) return undefined;
  const { operation, input, setup } = request;
  const base = run.reacher.bestVariantOf(read);
  let variant: Variant = {
    ...base,
    steps: [],
    user: user ?? (setup.user.hasRoleFor(read) ? setup.user : base.user),
  };
  const candidates = [...(operation.subject ? [operation.subject] : []), ...operation.references.values()];
  for (const { field, collection } of read.references.values()) {
    const same = field.address[0] === 'path' && candidates.find((each) => each.collection === collection);
    if (same) variant = overriding(variant, field, valueAt(input, same.field.address));
  }
  return run.requests.trySend(read, variant, setup);
}
