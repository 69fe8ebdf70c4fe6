import { isJsonMediaType } from '../../model/media-types';
import { overlayOf } from '../../model/overlay';
import type { SwaggerDocument } from '../../model/swagger';
import { endpointsOf } from '../requests/endpoints';
import { fieldsOf } from '../requests/fields';
import { SchemaParts } from '../responses/schema-parts';
import { Client, type CheckedApp } from './client';
import { checkDeletes } from './deletes';
import type { ApiFinding } from './findings';
import { isRead } from './nouns';
import { checkApiOptions, isNamed, type CheckApiOptions } from './options';
import { PLAINEST, reach, reportUnreached } from './reach';
import { Session, type Attempt } from './session';
import { tryAsStranger } from './strangers';
import { subjectOf, targetsOf, type Target } from './targets';
import { Variation } from './vary';

/** What `checkApi` does. `basePath` is a Swagger document's own, which the app may or may not serve under. */
export async function runChecks(
  document: SwaggerDocument,
  app: CheckedApp,
  options: CheckApiOptions,
  basePath = '',
): Promise<ApiFinding[]> {
  const parts = new SchemaParts(document);
  const fields = new Map(endpointsOf(document).map((endpoint) => [endpoint, fieldsOf(endpoint, parts)]));
  checkApiOptions(options, fields);
  const { skip = [], accept = [], timeout = 5000 } = options;
  const targets = targetsOf(fields).filter((target) => !skip.some((name) => isNamed(target, name)));
  const client = await Client.open(app, timeout);
  try {
    const session = new Session(targets, parts, client, options);
    if (!overlayOf(document)?.servers) await findPrefix(basePath.replace(/\/$/, ''), session);
    const successes = await reachAll(session);
    await repeatAndIntrude(successes, session);
    for (const [target, variant] of session.working) await new Variation(target, variant, session).run();
    await readAgain(session);
    await checkDeletes(session);
    await sendListAsBody(session);
    return session.findings.list(accept);
  } finally {
    await client.close();
  }
}

async function findPrefix(basePath: string, session: Session): Promise<void> {
  const reads = session.targets.filter(({ method }) => method === 'get');
  const probe = reads.find(({ path }) => !path.includes('{')) ?? reads[0];
  if (basePath && (!probe || (await session.sendVariant(probe, PLAINEST)).reply.status === 404))
    session.prefix = basePath;
}

/** Creates, then reads, then the rest. What failed is tried once more, as a later answer may have had its key. */
async function reachAll(session: Session): Promise<Map<Target, Attempt>> {
  const rank = (target: Target): number => {
    if (target.isCreate) return 0;
    return isRead(target) ? 1 + Number(subjectOf(target) !== undefined) : 3;
  };
  const targets = session.targets
    .filter(({ method }) => method !== 'delete')
    .sort((a, b) => rank(a) - rank(b));
  const attempts = new Map<Target, Attempt>();
  for (const isSecondRound of [false, true]) {
    for (const target of targets) {
      const isSettled = session.working.has(target) || session.findings.hasAny('no-answer', target.name);
      if (
        isSettled ||
        session.inputs.whyUnsafe(target) ||
        (isSecondRound && attempts.has(target) && target.keys.size === 0)
      )
        continue;
      const attempt = await reach(target, session);
      if (attempt) attempts.set(target, attempt);
    }
  }
  for (const target of targets)
    if (!session.working.has(target)) reportUnreached(target, attempts.get(target), session);
  return attempts;
}

async function repeatAndIntrude(attempts: Map<Target, Attempt>, session: Session): Promise<void> {
  for (const [target, { input, rows, isSuccess }] of attempts) {
    if (target.isCreate && isSuccess)
      session.judge(await session.send(target, { input, rows }), 'a second time');
    await tryAsStranger(target, session.working.get(target) ?? PLAINEST, session);
  }
}

async function readAgain(session: Session): Promise<void> {
  for (const [target, variant] of session.working) {
    if (isRead(target) && session.hasBudget(target) && !session.findings.has('server-error', target.name, ''))
      session.judge(await session.sendVariant(target, variant));
  }
}

/** routing-controllers validates no list, so `[]` passes on every route. That is one bug, and it can spoil the data. */
async function sendListAsBody(session: Session): Promise<void> {
  if (!session.findings.checks.has('accepted-list')) return;
  for (const [target, variant] of session.working) {
    const body = session.parts.contentOf(target.schema.properties?.body ?? {});
    if (
      body.type !== 'object' ||
      !body.required?.length ||
      !isJsonMediaType(target.body?.type ?? '') ||
      session.inputs.whyUnsafe(target)
    )
      continue;
    if (!target.isCreate && subjectOf(target)?.address[0] !== 'path') continue;
    const filled = await session.inputs.fill(target, variant);
    const attempt = await session.send(target, { ...filled, input: { ...filled.input, body: [] } });
    const { status = 0 } = attempt.reply;
    if (!attempt.isSuccess && status < 500) continue;
    const message = `The server answered ${status} to [] in place of an object. routing-controllers validates no list, on any route. Refuse it in one middleware, as the manual's page on testing shows.`;
    return session.report('accepted-list', '', attempt, message, 'accepted-list');
  }
}
