// Decides whether an id in a response is that of a new resource. The promise to harm no existing data rests on this file.
import { isDeepStrictEqual } from 'node:util';
import { addressesIn, leavesOf } from '../../requests/input';
import { isMadeUp, MADE_UP_UUID_PREFIX } from '../../requests/texts';
import { valueAt } from '../../../support/pointer';
import { headerOf } from '../http/client';
import type { Attempt } from '../http/sender';
import type { FoundId } from './find-ids';
import type { Evidence } from './resource';

/** A successful POST, and the id that it returned at one place. */
export interface Creation {
  attempt: Attempt;
  found: FoundId;
}

/** Whether a response says that it created something. Where a create gets 201, a redirect leads to an existing match. */
function announcesCreation({ response, operation }: Attempt): boolean {
  const hasLocation = headerOf(response, 'location') !== '';
  return response.status === 201 || (hasLocation && !(201 in operation.operation.responses));
}

/**
 * Compares a first create with the very same request sent again, and with a second create that has new made-up values.
 * Either is undefined if the app refused it.
 */
export function weighEvidence(
  first: Creation,
  repeated: Creation | undefined,
  second: Creation | undefined,
): Evidence {
  const repeat = !repeated ? 'refused' : repeated.found.id === first.found.id ? 'same id' : 'another id';
  const other = repeat === 'another id' ? repeated : second;
  const idsDiffer =
    other !== undefined &&
    other.found.id !== first.found.id &&
    // A POST that returns its parent gives another id for another parent.
    !(isSentId(first) && isSentId(other)) &&
    // A lookup, or a create that returns a match, gives another id for any other value that happens to exist.
    (repeat !== 'same id' || differsOnlyInNewValues(first.attempt, other.attempt));
  const { attributes } = first.found;
  const uniqueAttributes = Object.keys(attributes).filter(
    (name) => idsDiffer && attributes[name] !== other.found.attributes[name],
  );
  return {
    repeat,
    idsDiffer,
    announces: announcesCreation(first.attempt),
    uniqueAttributes: new Set(uniqueAttributes),
  };
}

/** Where a request's values came from. An existing resource may match a probe's, or `fixed` ones: examples and `values`. */
export type ValueOrigin = 'made up' | 'fixed' | 'probe';

/** Whether a creation's resource is new, provided that no read has shown its id. */
export function isNew(creation: Creation, evidence: Evidence, origin: ValueOrigin): boolean {
  const { attempt, found } = creation;
  const mayReturnExisting = evidence.repeat === 'same id';
  if (mayReturnExisting && origin === 'probe') return false;
  if (isConstant(evidence) && (origin === 'fixed' || isSentId(creation))) return false;
  if (announcesCreation(attempt)) return found.isUnambiguous || evidence.idsDiffer;
  // Where the document lists both statuses, the 200 is the one for a resource that already exists.
  const { responses } = attempt.operation.operation;
  const documents201 = 201 in responses && 200 in responses;
  return evidence.idsDiffer && !evidence.announces && !(documents201 && mayReturnExisting);
}

/** Whether a producer has given the same id for every request. */
export function isConstant({ repeat, idsDiffer }: Evidence): boolean {
  return repeat === 'same id' && !idsDiffer;
}

/** Whether a returned id is one that the request itself referred to. */
export function isSentId({ attempt, found }: Creation): boolean {
  return referredIds(attempt).includes(String(found.id));
}

function referredIds({ operation, input }: Attempt): string[] {
  const addresses = [...operation.references.keys()].flatMap(({ address }) => addressesIn(input, address));
  return addresses.map((address) => String(valueAt(input, address)));
}

/** Whether each value in which two requests differ is made up, or is the id of a resource that was made for the request. */
function differsOnlyInNewValues(one: Attempt, other: Attempt): boolean {
  const [otherValues, ids] = [leavesOf(other.input), referredIds(one)];
  const newIds = one.operation.newIdFields.map(({ address }) => valueAt(one.input, address));
  const isNewValue = (value: unknown): boolean =>
    isMadeUp(value) ||
    String(value).startsWith(MADE_UP_UUID_PREFIX) ||
    ids.includes(String(value)) ||
    newIds.includes(value);
  return leavesOf(one.input).every(
    (value, index) => isDeepStrictEqual(value, otherValues[index]) || isNewValue(value),
  );
}
