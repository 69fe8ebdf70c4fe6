import { templateShape } from '../../model/operations';
import { escapeRegExp } from '../../support/names';
import { change, changesOfKey } from '../requests/changes';
import type { Variant } from './inputs';
import { PLAINEST, reach, reportUnreached } from './reach';
import { keyIn, type Row } from './rows';
import type { Attempt, Session } from './session';
import { tryAsStranger } from './strangers';
import { subjectOf, type Target } from './targets';

/** Deletes a row of each kind, the children first, and then a parent that has children. */
export async function checkDeletes(session: Session): Promise<void> {
  const deletes = session.targets.filter(({ method }) => method === 'delete');
  const born = new Map(
    [...session.working.keys()].filter(({ isCreate }) => isCreate).map(({ noun }, index) => [noun, index]),
  );
  const ageOf = (target: Target): number => born.get(nounDeletedBy(target) ?? '') ?? -1;
  const ordered = deletes.sort((a, b) => ageOf(b) - ageOf(a) || b.path.length - a.path.length);
  for (const target of ordered) await checkDelete(target, session);
  for (const target of ordered.filter((each) => session.working.has(each)))
    await deleteParent(target, session);
}

/** Deletes a row that is not wanted, if the API can. Nothing is judged. */
export async function discard(row: Row, session: Session): Promise<void> {
  const target = session.targets.find((each) => each.method === 'delete' && isOnOwnPath(each, row, session));
  if (target)
    await using(
      [row],
      session,
      async () => session.inputs.whyUnsafe(target) ?? session.sendVariant(target, PLAINEST),
    );
  row.isDeleted = true;
}

async function checkDelete(target: Target, session: Session): Promise<void> {
  const { inputs } = session;
  if (inputs.whyUnsafe(target)) return reportUnreached(target, undefined, session);
  const spare = await spareRowFor(target, session);
  await using(spare ? [spare] : [], session, async () => {
    const subject = subjectOf(target);
    const stranger = await tryAsStranger(target, PLAINEST, session);
    const attempt = stranger?.isSuccess ? stranger : await reach(target, session);
    if (!attempt?.isSuccess) return reportUnreached(target, attempt, session);
    await readAfter(attempt, session);
    if (attempt.subject && subject && isOnOwnPath(target, attempt.subject, session))
      attempt.subject.isDeleted = true;
    if (!subject) return;
    // Once more, and then with ids that no row has.
    for (const value of [undefined, ...changesOfKey(subject, attempt.input.path?.[subject.name])]) {
      const input = structuredClone(attempt.input);
      if (value !== undefined) change(input, subject.address, value);
      session.judge(await session.send(target, { input, rows: [] }), subject.label);
    }
  });
}

async function deleteParent(target: Target, session: Session): Promise<void> {
  const noun = nounDeletedBy(target);
  const children = [...session.working].filter(
    ([each]) => each.isCreate && [...each.keys.values()].includes(noun ?? ''),
  );
  const parent = children.length > 0 ? await spareRowFor(target, session) : undefined;
  if (!parent || !isOnOwnPath(target, parent, session)) return;
  await using([parent], session, async () => {
    const family: Row[] = [];
    for (const [child, variant] of children) {
      const included = [
        ...variant.included,
        ...[...child.keys]
          .filter(([field, each]) => each === noun && field.name !== 'id')
          .map(([field]) => field),
      ];
      if (session.inputs.whyUnsafe(child)) continue;
      const { created, rows } = await session.sendVariant(child, { ...variant, included });
      if (created && rows.includes(parent)) family.push(created);
    }
    if (family.length === 0) return;
    const reads = await using(family, session, () =>
      Promise.all(
        readsOf(family, session).map(async ([read, variant]) => ({
          read,
          filled: await session.inputs.fill(read, variant),
        })),
      ),
    );
    const attempt = await session.sendVariant(target, session.working.get(target) ?? PLAINEST);
    session.judge(attempt, 'with children');
    if (!attempt.isSuccess) return;
    parent.isDeleted = true;
    for (const { read, filled } of reads) {
      if (!session.findings.hasAny('server-error', read.name))
        session.judge(await session.send(read, filled), 'after its parent was deleted');
    }
  });
}

/** The reads that have worked and that show one of some rows. */
function readsOf(rows: Row[], { working }: Session): [Target, Variant][] {
  return [...working].filter(
    ([each]) => each.method === 'get' && rows.some(({ noun }) => noun === each.noun),
  );
}

async function readAfter({ target, input, reply, subject }: Attempt, session: Session): Promise<void> {
  const shape = templateShape(target.path);
  const read = session.targets.find((each) => each.method === 'get' && templateShape(each.path) === shape);
  const variant = read && session.working.get(read);
  // 202 says that the work is still to be done.
  if (!read || !variant || !target.path.endsWith('}') || reply.status === 202) return;
  const filled = await session.inputs.fill(read, variant);
  const attempt = await session.send(read, { ...filled, input: { ...filled.input, path: input.path } });
  const field = subjectOf(target);
  const key = String((subject && field && keyIn(subject, field.name)) ?? input.path?.[field?.name ?? '']);
  const showsRow =
    attempt.isSuccess && new RegExp(`[:,[]"?${escapeRegExp(key)}"?[,}\\]]`).test(attempt.reply.text);
  const isUnchanged =
    attempt.isSuccess &&
    subject &&
    Object.values(subject.fields).some(
      (value) => typeof value === 'string' && value.length > 3 && attempt.reply.text.includes(value),
    );
  if (showsRow || isUnchanged) {
    const message = `The server answered ${reply.status}, but ${read.name} then still answered ${attempt.reply.status} with the row.`;
    session.report(
      'not-deleted',
      '',
      { ...attempt, target, input, reply, request: { ...attempt.request, method: 'DELETE' } },
      message,
    );
  } else if (!session.findings.hasAny('server-error', read.name)) session.judge(attempt, 'after its delete');
}

/** A new row to delete, so that the first of its kind stays for whatever follows. */
async function spareRowFor(target: Target, session: Session): Promise<Row | undefined> {
  const field = subjectOf(target);
  const origin =
    field && session.inputs.givenFor(target, field) === undefined
      ? session.rows.created(nounDeletedBy(target) ?? '')?.origin
      : undefined;
  const create = origin?.endpoint as Target | undefined;
  const variant = create && session.working.get(create);
  if (!create || !variant || !isOnOwnPath(target, { noun: create.noun }, session)) return undefined;
  const { created } = await session.sendVariant(create, variant);
  return created ?? (await session.sendVariant(create, { ...variant, usesExamples: false })).created;
}

function nounDeletedBy(target: Target): string | undefined {
  const field = subjectOf(target);
  return field && target.keys.get(field);
}

/** Whether a delete is of the row itself, and not of a part such as `/users/{id}/avatar`. */
function isOnOwnPath(target: Target, { noun }: Pick<Row, 'noun'>, { inputs }: Session): boolean {
  const field = subjectOf(target);
  return (
    field !== undefined &&
    target.noun === noun &&
    target.keys.get(field) === noun &&
    inputs.givenFor(target, field) === undefined
  );
}

/** Runs some requests on these rows and their parents. */
async function using<Result>(chosen: Row[], { rows }: Session, run: () => Promise<Result>): Promise<Result> {
  const outer = rows.preferred;
  rows.preferred = [
    ...chosen,
    ...chosen.flatMap(({ origin }) => origin?.parents.filter((parent) => parent.origin) ?? []),
    ...outer,
  ];
  try {
    return await run();
  } finally {
    rows.preferred = outer;
  }
}
