// Checks that an outsider cannot read, change or delete another user's resource.
import { valueAt } from '../../../support/pointer';
import { isAboutItem, itemReadOf, listsOf, type OperationNode } from '../../graph/operation';
import { leavesOf, withValue } from '../../requests/input';
import { unknownId } from '../../requests/unknown-ids';
import { situation } from '../findings/symptom';
import type { User } from '../http/users';
import { fillList } from '../resources/fill-list';
import { readFor, readWithIdsOf } from '../resources/read-subject';
import type { PreparedRequest, SentRequest } from '../resources/request-builder';
import { isUuid } from '../resources/resource';
import { Setup } from '../resources/setup';
import { showsId, showsMadeUpText } from '../resources/shown-resources';
import type { Run } from '../run';
import { prepareAccessRequest } from './access-request';

/** Has each outsider send the operation's request with resources that another user created. */
export async function checkOutsiders(operation: OperationNode, run: Run): Promise<void> {
  const variant = run.reacher.bestVariantOf(operation);
  if (variant.user.isOutsider || (operation.kind !== 'read' && !operation.subject)) return;
  for (const user of run.users.outsiders) {
    const request = await prepareAccessRequest(operation, variant, run);
    if (!request || request.subject?.owner.isOutsider) continue;
    const attempt = await (operation.kind === 'read' ? tryRead : tryWrite)(request, user, run);
    if (!attempt) continue;
    const what = operation.kind === 'read' ? 'read' : operation.kind === 'delete' ? 'deleted' : 'changed';
    const message = `The outsider '${user.name}' ${what} a resource of '${(request.subject?.owner ?? variant.user).name}': the server responded with ${attempt.response.status}.`;
    return run.findings.add({ code: 'open-to-other-users', operation, label: '', message, attempt });
  }
}

/** The outsider's read, if it shows the other user's data. A success alone does not: a list may rightly be empty. */
async function tryRead(request: PreparedRequest, user: User, run: Run): Promise<SentRequest | undefined> {
  const listed = await fillList(request.operation, request.setup, run);
  const attempt = await sendAs(user, request, run);
  if (!attempt.isSuccess) return undefined;
  const resources = [request.subject, listed].flatMap((resource) =>
    resource && !resource.owner.isOutsider ? resource : [],
  );
  if (resources.some((resource) => showsMadeUpText(attempt, resource))) return attempt;
  const showsListedId = listed !== undefined && showsId(attempt, listed.id);
  if (showsListedId && isUuid(listed.id)) return attempt;
  // A number may also be the id of the outsider's own resource, so it counts only if the owner sees the same.
  if (!request.operation.subject && !showsListedId) return undefined;
  const ofOwner = await run.requests.send(request);
  const isSame = ofOwner.isSuccess && ofOwner.response.text === attempt.response.text;
  return isSame && hasContent(attempt) && !(await succeedsForUnknownId(attempt, run, true))
    ? attempt
    : undefined;
}

/** The outsider's write, if it had an effect. Some apps respond with a success although they match nothing. */
async function tryWrite(request: PreparedRequest, user: User, run: Run): Promise<SentRequest | undefined> {
  if (await hasOwnResourceWithId(user, request, run)) return undefined;
  const read = readFor(request.operation);
  const before = await readWithIdsOf(request, read, run);
  const attempt = await sendAs(user, request, run);
  if (!attempt.isSuccess) return undefined;
  if (request.subject && showsMadeUpText(attempt, request.subject)) return attempt;
  const after = before?.isSuccess ? await readWithIdsOf(request, read, run) : undefined;
  if (after && after.response.text !== before?.response.text) return attempt;
  if (
    after &&
    request.operation.kind === 'delete' &&
    isAboutItem(request.operation) &&
    attempt.response.status !== 202
  )
    return undefined;
  return (await succeedsForUnknownId(attempt, run, false)) ? undefined : attempt;
}

async function sendAs(user: User, request: PreparedRequest, run: Run): Promise<SentRequest> {
  // As a probe, the request does not mark its resource as deleted.
  const attempt = await run.requests.send({ ...request, user, expectsRefusal: true, isProbe: true });
  if (!attempt.isSuccess) run.check(attempt, situation('another user'));
  if (attempt.response.status === 401) await checkCredentials(user, attempt, run);
  return attempt;
}

/** A 401 proves nothing if the outsider's credentials do not work at all. */
async function checkCredentials(user: User, attempt: SentRequest, run: Run): Promise<void> {
  const { operation, variant } = attempt;
  if (!user.hasRoleFor(operation)) return;
  const own = await run.requests.trySend(operation, { ...variant, user }, new Setup(run, user));
  if (own?.response.status !== 401) return;
  const message = `It was not fully tested: the server responded with 401 to the outsider '${user.name}', whose credentials seem not to work.`;
  run.findings.add({ code: 'inconclusive', operation, label: '', message, attempt });
}

/** Where each tenant numbers its own resources, the id may name one that the outsider already had. That one must stay unchanged. */
async function hasOwnResourceWithId(user: User, request: PreparedRequest, run: Run): Promise<boolean> {
  const { subject, operation } = request;
  if (!subject || isUuid(subject.id)) return false;
  const collection = operation.subject?.collection;
  const read = itemReadOf(collection) ?? listsOf(collection)[0];
  const ofOutsider = await readWithIdsOf(request, read, run, user);
  if (!ofOutsider?.isSuccess || showsMadeUpText(ofOutsider, subject)) return false;
  const ofOwner = await readWithIdsOf(request, read, run);
  const showsSomething =
    ofOutsider.operation.subject?.collection === collection
      ? hasContent(ofOutsider)
      : showsId(ofOutsider, subject.id);
  return showsSomething && ofOwner?.response.text !== ofOutsider.response.text;
}

/** Whether the same request succeeds, and if `withSameBody` with the same body, for an id that no resource has. */
async function succeedsForUnknownId(attempt: SentRequest, run: Run, withSameBody: boolean): Promise<boolean> {
  const field = attempt.operation.subject?.field;
  const id = field && unknownId(field.schema, valueAt(attempt.input, field.address));
  if (!field || id === undefined) return false;
  const control = await run.requests.send({ ...attempt, input: withValue(attempt.input, field.address, id) });
  return control.isSuccess && (!withSameBody || control.response.text === attempt.response.text);
}

/** Whether a body says anything. An empty list does not, whatever counts come with it. */
function hasContent({ json, response: { text } }: SentRequest): boolean {
  if (json === undefined) return text !== '';
  const values = leavesOf(json).filter((value) => value !== null);
  return text.includes('[]') ? values.some((value) => typeof value === 'string') : values.length > 0;
}
