import { isAboutItem } from '../../graph/operation';
import type { Run } from '../run';
import { withId } from '../variant';
import type { Resource } from './resource';
import { Setup } from './setup';

/** Deletes the resources that a create made, if their own collection has a delete. The response is not checked. */
export async function discard(resources: Resource[], run: Run): Promise<void> {
  for (const resource of resources.filter(({ source }) => source.isMain)) {
    const { source, owner, isOwned, isDeleted } = resource;
    const operation = source.collection?.operations.find(
      (each) => each.kind === 'delete' && isAboutItem(each),
    );
    if (!operation?.subject || !isOwned || isDeleted || run.values.covers(operation, operation.subject.field))
      continue;
    const variant = withId(run.reacher.bestVariantOf(operation), operation.subject, { source });
    const user = owner.hasRoleFor(operation) ? owner : variant.user;
    await run.requests.trySend(operation, { ...variant, user }, new Setup(run, user).adopt(resource));
  }
}
