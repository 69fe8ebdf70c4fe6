// Carries a resource's ETag into the If-Match header of a request that changes it.
import type { Field } from '../../requests/fields';
import { addressesIn, setValue } from '../../requests/input';
import { headerOf } from '../http/client';
import type { Run } from '../run';
import { readFor, readWithIdsOf } from './read-subject';
import type { PreparedRequest } from './request-builder';

/** Sets `If-Match` where a request has it: from a read if there is one, or else from the resource's latest response. */
export async function fillIfMatch(request: PreparedRequest, run: Run): Promise<void> {
  const { operation, input, variant, subject } = request;
  const field = operation.fields.find(isIfMatch);
  const isSent = field !== undefined && addressesIn(input, field.address).length > 0;
  if ((!isSent && !variant.sendsEtag) || (field && run.values.covers(operation, field))) return;
  const read = operation.kind === 'read' ? undefined : await readWithIdsOf(request, readFor(operation), run);
  const etag = preferredEtag(read?.isSuccess ? headerOf(read.response, 'etag') : '', subject?.etag);
  if (etag) setValue(input, field?.address ?? ['header', 'if-match'], etag);
}

/** Whether a field is the `If-Match` header. */
export function isIfMatch({ address, name }: Field): boolean {
  return address[0] === 'header' && name.toLowerCase() === 'if-match';
}

/** The latest ETag, unless it is the weak one that Express adds to every response and the app had set a strong one. */
export function preferredEtag(latest: string, earlier: string | undefined): string | undefined {
  const isWeak = (etag: string): boolean => etag.startsWith('W/');
  return latest === '' || (earlier && isWeak(latest) && !isWeak(earlier)) ? earlier : latest;
}
