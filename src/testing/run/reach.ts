import { partition } from '../../support/lists';
import type { Field } from '../requests/fields';
import type { Variant } from './inputs';
import type { Attempt, Session } from './session';
import type { Target } from './targets';

const MOST_VARIANTS = 12;

/** The request with only what is required. */
export const PLAINEST: Variant = { included: [], choices: new Map(), usesExamples: true };

/** The optional fields of a request, under the first alternative of each union. */
export function optionalFields({ fields }: Target): Field[] {
  return fields.filter(
    ({ isRequired, choices }) => !isRequired && [...choices.values()].every((index) => index === 0),
  );
}

/** Looks for a request that succeeds: with the required fields, then with all, then with all but one. Returns the last. */
export async function reach(target: Target, session: Session): Promise<Attempt | undefined> {
  let [first, last]: (Attempt | undefined)[] = [];
  for (const variant of variantsOf(target)) {
    const attempt = await session.sendVariant(target, variant);
    last = attempt;
    first ??= attempt;
    session.judge(attempt);
    if (attempt.isSuccess) session.working.set(target, variant);
    const { status } = attempt.reply;
    // Other values will not cure these.
    const isHopeless = status === undefined || status === 403 || (status === 401 && target.isGuarded);
    if (attempt.isSuccess || isHopeless || !session.hasBudget(target)) break;
  }
  return last?.isSuccess ? last : first;
}

/** Reports an operation that never succeeded, unless that has a finding already. */
export function reportUnreached(target: Target, attempt: Attempt | undefined, session: Session): void {
  const { findings, redaction, inputs } = session;
  if (findings.hasAny('server-error', target.name) || findings.hasAny('no-answer', target.name)) return;
  if (!attempt) {
    const message = inputs.whyUnsafe(target) ?? 'It was not sent.';
    return findings.add('not-reached', '', {
      operation: target.name,
      message,
      request: '',
      status: undefined,
    });
  }
  const { status, text } = attempt.reply;
  const remedy =
    status === 401 || status === 403
      ? 'Sign in with headers'
      : `Give what cannot be made up with values: { '${target.name}': { … } }`;
  session.report(
    'not-reached',
    '',
    attempt,
    `It never succeeded. The answer was ${status}: ${redaction.showAnswer(text) || 'no body'}. ${remedy}, or list it in skip.`,
  );
}

function variantsOf(target: Target): Variant[] {
  const optional = optionalFields(target).filter((field) => field.address.length <= 3);
  const all = { ...PLAINEST, included: optional };
  const alternatives = partition(
    target.fields.filter(({ choices }) => [...choices.values()].some(Boolean)),
    ({ choices }) => JSON.stringify([...choices]),
  );
  const allButOne = optional.map((left) => ({
    ...all,
    included: optional.filter(({ label }) => label !== left.label && !label.startsWith(`${left.label}.`)),
  }));
  if (target.fields.length === 0) return [PLAINEST];
  return [
    PLAINEST,
    ...(optional.length > 0 ? [all] : []),
    { ...PLAINEST, borrows: true },
    { ...PLAINEST, usesExamples: false },
    ...alternatives.slice(0, MOST_VARIANTS).map(([{ choices }]) => ({ ...PLAINEST, choices })),
    ...(optional.length > 1 ? allButOne.slice(0, MOST_VARIANTS) : []),
  ];
}
