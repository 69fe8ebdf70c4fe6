// Carries a resource's ETag into the If-Match header of a request that changes it.
import { valueAt } from '../../../support/pointer';
import type { Collection } from '../../graph/collections';
import { isAboutItem } from '../../graph/operation';
import type { Field } from '../../requests/fields';
import { addressesIn, setValue } from '../../requests/input';
import { headerOf } from '../http/client';
import type { Run } from '../run';
import { readFor, readWithIdsOf } from './read-subject';
import type { PreparedRequest, SentRequest } from './request-builder';
import type { Resource } from './resource';

/** A created resource, or else the collection and id of one that `values` names or that has no id. */
type Target = Resource | string;

/** The latest ETag of each resource. */
export class Etags {
  private readonly latest = new Map<Target, string>();

  constructor(private readonly run: Run) {}

  /** Notes the ETag of a successful response for the resources that it is about. */
  record(sent: SentRequest): void {
    const { operation, created, response } = sent;
    const etag = headerOf(response, 'etag');
    const targets = created.flatMap((each) => [each, keyOf(each.source.collection, each.id)]);
    if (!operation.subject || isAboutItem(operation)) targets.push(targetOf(sent));
    for (const target of targets) this.note(target, etag);
  }

  /** Sets `If-Match` where a request has it: from a read if there is one, or else from the resource's latest response. */
  async fillIfMatch(request: PreparedRequest): Promise<void> {
    const { run } = this;
    const { operation, input, variant } = request;
    const field = operation.fields.find(isIfMatch);
    const isSent = field !== undefined && addressesIn(input, field.address).length > 0;
    if ((!isSent && !variant.sendsEtag) || (field && run.values.covers(operation, field))) return;
    const read =
      operation.kind === 'read' ? undefined : await readWithIdsOf(request, readFor(operation), run);
    const etag = preferredEtag(
      read?.isSuccess ? headerOf(read.response, 'etag') : '',
      this.latest.get(targetOf(request)),
    );
    if (etag) setValue(input, field?.address ?? ['header', 'if-match'], etag);
  }

  private note(target: Target, etag: string): void {
    this.latest.set(target, preferredEtag(etag, this.latest.get(target)));
  }
}

/** Whether a field is the `If-Match` header. */
export function isIfMatch({ address, name }: Field): boolean {
  return address[0] === 'header' && name.toLowerCase() === 'if-match';
}

function targetOf({ operation, subject, input }: PreparedRequest): Target {
  const reference = operation.subject;
  if (!reference) return keyOf(operation.collection, '');
  return subject ?? keyOf(reference.collection, valueAt(input, reference.field.address));
}

function keyOf(collection: Collection | undefined, id: unknown): string {
  return `${collection?.key} ${String(id)}`;
}

/** The latest ETag, unless it is the weak one that Express adds to every response and the app had set a strong one. */
function preferredEtag(latest: string, earlier = ''): string {
  const isWeak = (etag: string): boolean => etag.startsWith('W/');
  return latest === '' || (earlier !== '' && isWeak(latest) && !isWeak(earlier)) ? earlier : latest;
}
