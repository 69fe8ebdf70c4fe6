// The rules for which requests may be sent, and with which ids.
import { kindOf } from '../../../model/schema-kinds';
import { documentsCreation } from '../../graph/kinds';
import { isPlural } from '../../graph/names';
import { itemReadOf, type OperationNode, type ResourceReference } from '../../graph/operation';
import { isMadeUp } from '../../requests/texts';
import type { User } from '../http/users';
import type { Run } from '../run';
import { overriding } from '../variant';
import { isConstant } from './ownership';
import { isUuid, type Id, type Resource } from './resource';
import type { Setup } from './setup';
import { showsMadeUpText } from './shown-resources';

/** Whether an operation is held back: it changes or destroys data, takes no id to limit that, and `values` does not allow it. */
export function isHeldBack(operation: OperationNode, { values }: Run): boolean {
  const { kind, isDestructive, isSignOut, subject } = operation;
  return (kind === 'update' || isDestructive) && !isSignOut && !subject && !values.allows(operation);
}

/** Whether a field may hold the id of any resource: in a read, or where a new resource only refers to it. */
export function takesAnyId(operation: OperationNode, { field }: ResourceReference): boolean {
  const { kind, collection } = operation;
  const surelyCreates = kind === 'create' && (documentsCreation(operation) || collection.idNames.size > 0);
  return kind === 'read' || (surelyCreates && field.address[0] !== 'path');
}

/** One id that a request is about to use. */
export interface IdUse {
  operation: OperationNode;
  reference: ResourceReference;
  resource: Resource;
  id: Id;
  user: User;
}

/** Whether an id can go into a request without the risk of naming a resource that existed before the run. */
export async function isSafeToUse(use: IdUse, setup: Setup, run: Run): Promise<boolean> {
  const { operation, reference, resource, id } = use;
  if (takesAnyId(operation, reference)) return true;
  if (!resource.isOwned) return mayAddToUnproven(use);
  const { collection, place, producer, evidence } = resource.source;
  // A sign-in may respond with 201 and the caller's own UUID each time, so a constant id stays in its collection.
  const isUnique = (isUuid(id) || isMadeUp(id)) && !isConstant(evidence);
  // An app that expects a number may read the UUID `3f2b…` as 3.
  if (isUnique) return kindOf(reference.field.schema.type) !== 'number';
  if (leavesItsScope(use, run)) return false;
  const isLinked = reference.links.some((link) => link.producer === producer && link.expression === place);
  if (isLinked || (collection !== undefined && collection === reference.collection)) return true;
  return isConfirmedByRead(use, setup, run);
}

/** Each tenant and each parent may number its own resources, so the same id can name an existing one under another. */
function leavesItsScope(
  { operation, resource: { owner, parents, id }, user }: IdUse,
  { values }: Run,
): boolean {
  if (isUuid(id)) return false;
  const hasOtherParent = [...operation.references.values()].some(
    ({ field, collection }) =>
      field.address[0] === 'path' &&
      values.covers(operation, field) &&
      parents.some(({ source }) => source.collection === collection),
  );
  return hasOtherParent || (owner !== user && (owner.isOutsider || user.isOutsider));
}

/**
 * A create that always returns one UUID, which no read has shown, proves nothing. That UUID may be the parent in a POST
 * that adds to it, such as `/albums/{id}/photos` or `/albums/cover/{id}`, and goes into no other write.
 */
function mayAddToUnproven({ operation, resource, id }: IdUse): boolean {
  const { method, path, isDestructive, verb, collection, namesItem } = operation;
  const { producer, evidence } = resource.source;
  const adds = method === 'post' && !isDestructive && verb === undefined && (namesItem || isPlural(path));
  const takesNoValues = producer.fields.length === 0;
  return (
    adds && isUuid(id) && takesNoValues && !evidence.announces && collection.parent === producer.collection
  );
}

/** Reads the id in the reference's collection, and looks for text that was made up for the resource. */
async function isConfirmedByRead(
  { reference, resource, id }: IdUse,
  setup: Setup,
  run: Run,
): Promise<boolean> {
  const { collection } = reference;
  const read = itemReadOf(collection);
  if (!collection || !read?.subject) return false;
  const { confirmedIn } = resource.source;
  if (!confirmedIn.has(collection)) {
    const variant = run.reacher.bestVariantOf(read);
    const user = resource.owner.hasRoleFor(read) ? resource.owner : variant.user;
    const sent = await run.requests.trySend(
      read,
      overriding({ ...variant, user }, read.subject.field, id),
      setup,
    );
    confirmedIn.set(collection, sent !== undefined && showsMadeUpText(sent, resource));
  }
  return confirmedIn.get(collection) === true;
}
