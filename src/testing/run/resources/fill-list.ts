import { producersIn } from '../../graph/graph';
import { listsOf, type OperationNode } from '../../graph/operation';
import type { Run } from '../run';
import type { Resource } from './resource';
import type { Setup } from './setup';

/** Creates a resource for a list to show, since an empty list tests little. Returns it, or undefined for any other operation. */
export async function fillList(
  operation: OperationNode,
  setup: Setup,
  run: Run,
): Promise<Resource | undefined> {
  if (!listsOf(operation.collection).includes(operation)) return undefined;
  for (const producer of producersIn(operation.collection)) {
    // A create that nothing needs may be an action, which has to wait until the end.
    if (run.graph.isNeededCreate(producer) || producer.subject) await run.reacher.reach(producer);
    const source = run.store.sourcesOf(producer).find(({ isMain }) => isMain);
    const resource = source && (await setup.obtain(source));
    if (resource?.isOwned) return resource;
  }
  return undefined;
}
