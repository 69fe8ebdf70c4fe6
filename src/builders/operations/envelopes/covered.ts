import type { Operation } from '../../../model/swagger';

const covered = new WeakSet<Operation>();

/** Records that `responseEnvelope` has seen an operation, even if it left the operation unwrapped. */
export function markCovered(operation: Operation): void {
  covered.add(operation);
}

/** Whether `responseEnvelope` has seen an operation. No envelope from the source is then added to it. */
export function isCovered(operation: Operation): boolean {
  return covered.has(operation);
}
