import type { Operation } from '../../../model/swagger';

const covered = new WeakSet<Operation>();

/** Notes that `responseEnvelope` has had its say on an operation, if only to leave it alone. */
export function markCovered(operation: Operation): void {
  covered.add(operation);
}

/** Whether it has. */
export function isCovered(operation: Operation): boolean {
  return covered.has(operation);
}
