// Checks that a guarded operation refuses a request without credentials, and one from a user without its roles.
import { show } from '../../../support/wording';
import type { OperationNode } from '../../graph/operation';
import { situation } from '../findings/symptom';
import { rolesOf, type User } from '../http/users';
import { Setup } from '../resources/setup';
import type { Run } from '../run';
import { prepareAccessRequest } from './access-request';
import { checkOutsiders } from './outsiders';

const MOST_CONTROL_READS = 5;

/** Runs the three access checks. An operation that is open to anyone is one bug, so the other two are then left out. */
export async function checkAccess(operation: OperationNode, run: Run): Promise<void> {
  if (!operation.isGuarded) return;
  if (run.findings.isEnabled('open-to-strangers')) await checkUnauthenticated(operation, run);
  if (run.findings.has('open-to-strangers', operation)) return;
  if (run.findings.isEnabled('open-to-other-roles')) await checkRoles(operation, run);
  if (run.findings.isEnabled('open-to-other-users')) await checkOutsiders(operation, run);
}

async function checkUnauthenticated(operation: OperationNode, run: Run): Promise<void> {
  const variant = run.reacher.bestVariantOf(operation);
  const request = await prepareAccessRequest(operation, variant, run);
  if (!request) return;
  const attempt = await run.requests.send({ ...request, isUnauthenticated: true });
  if (!attempt.isSuccess) return run.check(attempt, situation('no credentials'));
  const message = `The document asks for credentials, but the server responded with ${attempt.response.status} to a request with none.`;
  run.findings.add({ code: 'open-to-strangers', operation, label: '', message, attempt });
}

async function checkRoles(operation: OperationNode, run: Run): Promise<void> {
  for (const user of run.users.refusedBy(operation)) {
    // The user's own resources are used where possible, so that a check of ownership cannot hide a missing check of roles.
    const variant = { ...run.reacher.bestVariantOf(operation), user };
    const request = await prepareAccessRequest(operation, variant, run);
    if (!request) continue;
    const attempt = await run.requests.send({ ...request, expectsRefusal: true });
    if (!attempt.isSuccess) {
      run.check(attempt, situation('another role'));
      if (attempt.response.status === 401 && (await isNeverRecognized(user, run))) {
        const message = `It was not fully tested: the server responded with 401 to the user '${user.name}', whose credentials seem not to work.`;
        run.findings.add({ code: 'inconclusive', operation, label: '', message, attempt });
      }
      continue;
    }
    const roles = rolesOf(operation).map(show).join(' or ');
    const message = `The document asks for the role ${roles}, but the server responded with ${attempt.response.status} to the user '${user.name}', who lacks it.`;
    return run.findings.add({ code: 'open-to-other-roles', operation, label: '', message, attempt });
  }
}

/** Whether a user also gets 401 from the guarded reads that the user may call, so that a 401 says nothing about roles. */
async function isNeverRecognized(user: User, run: Run): Promise<boolean> {
  const reads = run.reacher.reached
    .filter((each) => each.kind === 'read' && each.isGuarded && !each.subject && user.hasRoleFor(each))
    .slice(0, MOST_CONTROL_READS);
  for (const read of reads) {
    const sent = await run.requests.trySend(
      read,
      { ...run.reacher.bestVariantOf(read), user },
      new Setup(run, user),
    );
    if (sent?.response.status !== 401) return false;
  }
  return reads.length > 0;
}
