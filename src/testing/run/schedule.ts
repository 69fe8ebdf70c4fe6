// The order of a run. Whatever could spoil another operation's test comes later than that test.
import { mayChangeCredentials } from '../graph/names';
import type { OperationKind, OperationNode } from '../graph/operation';
import { sortBy } from '../../support/lists';
import { checkAccess } from './checks/access';
import { checkDelete } from './checks/deletes';
import { checkListAsBody } from './checks/list-body';
import { reportNotReached } from './checks/not-reached';
import { checkOutsiders } from './checks/outsiders';
import { Prober } from './checks/prober';
import { fillList } from './resources/fill-list';
import type { SentRequest } from './resources/request-builder';
import type { Setup } from './resources/setup';
import type { Run } from './run';

type Stage = 'resources' | 'deletes' | 'actions' | 'account' | 'bulk deletes' | 'sign-out';

const KIND_ORDER: OperationKind[] = ['create', 'read', 'update', 'action', 'delete'];

/** Checks every operation of a run. */
export async function checkOperations(run: Run): Promise<void> {
  const ordered = sortBy([...run.checked], ({ kind }) => KIND_ORDER.indexOf(kind));
  const inStage = (stage: Stage): OperationNode[] =>
    ordered.filter((operation) => stageOf(operation, run) === stage);
  const resources = inStage('resources');

  // Reads that need no id go first, to show which ids were there before.
  for (const operation of resources.filter(({ kind, subject }) => kind === 'read' && !subject))
    await run.reacher.reach(operation);
  await reachAll(resources, run);
  const unreached = await checkEach(resources, run);
  await readAgain(resources, run);
  unreached.push(...(await checkEach(childrenFirst(inStage('deletes'), run), run)));

  // An action without an id may create what an earlier operation lacked, so those get another try.
  const actions = inStage('actions');
  const stillUnreached = await checkEach([...actions, ...unreached], run);
  await finishUnreached(await checkEach(stillUnreached, run), run);
  if (actions.length > 0) await readAgain(resources, run, { withOutsiders: true });
  const hasAcceptedList = await checkListAsBody([...resources, ...actions], run);

  await finishUnreached(await checkEach(inStage('account'), run), run);
  if (!hasAcceptedList) await checkListAsBody(inStage('account'), run);
  await finishUnreached(await checkEach([...inStage('bulk deletes'), ...inStage('sign-out')], run), run);
}

function stageOf(operation: OperationNode, { graph }: Run): Stage {
  const { kind, subject, references, isDestructive, isSignOut, path } = operation;
  if (isSignOut) return 'sign-out';
  if (isDestructive) return subject ? 'deletes' : 'bulk deletes';
  const takesId =
    subject !== undefined ||
    [...references.values()].some(
      ({ field, isGuess, collection }) => field.isRequired && !isGuess && collection,
    );
  if (kind === 'read' || takesId || graph.isNeededCreate(operation)) return 'resources';
  return mayChangeCredentials(path) ? 'account' : 'actions';
}

/** Searches for a valid request for each operation, and again for the rest as long as that reaches more. */
async function reachAll(operations: OperationNode[], { reacher }: Run): Promise<void> {
  while (operations.some((operation) => reacher.isWorthSearching(operation)))
    for (const operation of operations)
      if (reacher.isWorthSearching(operation)) await reacher.search(operation);
}

/** Reaches and checks operations one by one. Returns those that were not reached. */
async function checkEach(operations: OperationNode[], run: Run): Promise<OperationNode[]> {
  const { reacher } = run;
  const unreached: OperationNode[] = [];
  for (const operation of operations) {
    // A request that works only once has to be tried by those who should be refused first.
    if (worksOnce(operation, run) && !reacher.stateOf(operation)) await checkAccess(operation, run);
    if (reacher.isWorthSearching(operation)) await reacher.search(operation);
    const success = reacher.stateOf(operation)?.success;
    if (success) await checkReached(success, run);
    else unreached.push(operation);
  }
  return unreached;
}

async function checkReached(success: SentRequest, run: Run): Promise<void> {
  const { operation, setup, user } = success;
  if (operation.isDestructive) await checkDelete(success, run);
  if (await fillList(operation, setup, run)) await sendValid(operation, setup, run);
  if (!worksOnce(operation, run)) await checkAccess(operation, run);
  if (!worksOnce(operation, run) || (operation.isSignOut && user.canSignInAgain))
    await new Prober(success, run).probe();
}

/** An operation that never succeeded may still be open to those who should be refused. */
async function finishUnreached(operations: OperationNode[], run: Run): Promise<void> {
  for (const operation of operations) {
    if (!worksOnce(operation, run) && !run.findings.has('no-answer', operation))
      await checkAccess(operation, run);
    // Where an intruder has used up the one try, that is the finding.
    if (!worksOnce(operation, run) || !wasOpenToOthers(operation, run)) reportNotReached(operation, run);
  }
}

/** Sends each read once more, as the data that probes have stored may break it. */
async function readAgain(
  operations: OperationNode[],
  run: Run,
  { withOutsiders = false } = {},
): Promise<void> {
  for (const operation of operations.filter(({ kind }) => kind === 'read')) {
    const setup = run.reacher.stateOf(operation)?.success?.setup;
    if (!setup || run.findings.has('no-answer', operation) || run.findings.has('inconclusive', operation))
      continue;
    await sendValid(operation, setup, run);
    const isOpen = run.findings.has('open-to-strangers', operation);
    if (withOutsiders && operation.isGuarded && !operation.subject && !isOpen)
      await checkOutsiders(operation, run);
  }
}

async function sendValid(operation: OperationNode, setup: Setup, run: Run): Promise<void> {
  const attempt = await run.requests.trySend(operation, run.reacher.bestVariantOf(operation), setup);
  if (attempt) run.check(attempt);
}

/** Whether a request uses up something that cannot be made again: the session, or a resource that `values` names. */
function worksOnce(operation: OperationNode, { values }: Run): boolean {
  const { isSignOut, isDestructive, subject } = operation;
  return isSignOut || (isDestructive && (!subject || values.covers(operation, subject.field)));
}

/** Whether a request succeeded that an access check expected to be refused. */
function wasOpenToOthers(operation: OperationNode, { findings }: Run): boolean {
  return (['open-to-strangers', 'open-to-other-roles', 'open-to-other-users'] as const).some((code) =>
    findings.has(code, operation),
  );
}

/** A create is reached after those of its parents, so deleting in the reverse order leaves each parent until last. */
function childrenFirst(deletes: OperationNode[], { reacher }: Run): OperationNode[] {
  const creates = reacher.reached.filter(({ kind }) => kind === 'create');
  const rank = new Map(creates.map(({ collection }, index) => [collection, index]));
  const rankOf = ({ subject, collection }: OperationNode): number =>
    rank.get(subject?.collection ?? collection) ?? -1;
  return deletes.toSorted((a, b) => rankOf(b) - rankOf(a) || b.path.length - a.path.length);
}
