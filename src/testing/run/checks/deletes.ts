// The checks that follow a successful delete.
import { valueAt } from '../../../support/pointer';
import { isAboutItem, type OperationNode } from '../../graph/operation';
import { withValue } from '../../requests/input';
import { situation } from '../findings/symptom';
import { readAtSamePath, readWithIdsOf } from '../resources/read-subject';
import type { PreparedRequest, SentRequest } from '../resources/request-builder';
import type { Resource } from '../resources/resource';
import { Setup } from '../resources/setup';
import { showsId, showsMadeUpText } from '../resources/shown-resources';
import type { Run } from '../run';
import { including, withId } from '../variant';
import { unknownIdValues } from './probe-plan';

/** Reads the deleted resource, deletes it again, deletes unknown ids, and deletes a parent that has children. */
export async function checkDelete(deleted: SentRequest, run: Run): Promise<void> {
  const field = deleted.operation.subject?.field;
  if (!field) return;
  await checkIsGone(deleted, run);
  const id = valueAt(deleted.input, field.address);
  for (const { kind, value } of [{ kind: 'unknown id', value: id }, ...unknownIdValues(field, id)]) {
    const attempt = await run.requests.send({
      ...deleted,
      input: withValue(deleted.input, field.address, value),
      isProbe: true,
    });
    run.check(attempt, {
      label: field.label,
      kind,
      fields: [{ name: field.name, label: field.label, value }],
    });
  }
  if (deleted.subject && isAboutItem(deleted.operation)) await checkParentDelete(deleted, run);
}

async function checkIsGone(deleted: SentRequest, run: Run): Promise<void> {
  const { operation, subject, response } = deleted;
  const read = readAtSamePath(operation);
  // 202 says that the work is still to be done.
  if (operation.kind !== 'delete' || !read || !operation.path.endsWith('}') || response.status === 202)
    return;
  const attempt = await readWithIdsOf(deleted, read, run);
  if (!attempt) return;
  const id = operation.subject && valueAt(deleted.input, operation.subject.field.address);
  if (!showsId(attempt, id) && !(subject && showsMadeUpText(attempt, subject)))
    return run.check(attempt, situation('after its delete'));
  const message = `The server responded with ${response.status}, but ${read.name} then still responded with ${attempt.response.status} and the resource.`;
  run.findings.add({ code: 'not-deleted', operation, label: '', message, attempt: deleted });
}

async function checkParentDelete({ operation, variant }: SentRequest, run: Run): Promise<void> {
  const name = operation.collection.name;
  if (!run.graph.consumersOf(name).some(({ kind }) => kind === 'create')) return;
  const request = await run.requests.prepare(operation, variant, new Setup(run, variant.user));
  if ('obstacle' in request || !request.subject) return;
  const children = await createChildren(request.subject, request.setup, run);
  if (children.length === 0) return;
  const reads = await prepareReads(children, request.setup, run);
  // The request is built again, as the children may have changed the parent's ETag.
  const attempt = await run.requests.trySend(operation, variant, request.setup);
  if (attempt) run.check(attempt, situation('with children'));
  if (!attempt?.isSuccess) return;
  for (const read of reads)
    run.check(await run.requests.send(read), situation('after its parent was deleted'));
}

/** Runs each create that can refer to a resource. Returns those that succeeded. */
async function createChildren(parent: Resource, setup: Setup, run: Run): Promise<SentRequest[]> {
  const { source } = parent;
  const children: SentRequest[] = [];
  for (const operation of run.graph.consumersOf(source.name).filter(({ kind }) => kind === 'create')) {
    await run.reacher.reach(operation);
    let variant = run.reacher.variantOf(operation);
    const references = [...operation.references.values()].filter(
      ({ collection }) => collection === source.collection,
    );
    if (!variant || references.length === 0) continue;
    for (const reference of references)
      variant = withId(including(variant, [reference.field]), reference, { source });
    const sent = await run.requests.trySend(operation, variant, setup);
    if (sent?.isSuccess && sent.resources.includes(parent)) children.push(sent);
  }
  return children;
}

/** The reads of the children's collections, which have to be built while the parent still exists. */
async function prepareReads(children: SentRequest[], setup: Setup, run: Run): Promise<PreparedRequest[]> {
  for (const resource of children.flatMap(({ created }) => created)) setup.adopt(resource);
  const isRead = ({ method, kind }: OperationNode): boolean => method === 'get' && kind === 'read';
  const reads: PreparedRequest[] = [];
  for (const read of children.flatMap(({ operation }) => operation.collection.operations.filter(isRead))) {
    const variant = run.reacher.variantOf(read);
    const request = variant && (await run.requests.prepare(read, variant, setup));
    if (request && !('obstacle' in request)) reads.push(request);
  }
  return reads;
}
