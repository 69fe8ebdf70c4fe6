import type { Variant } from './inputs';
import type { Attempt, Session } from './session';
import type { Target } from './targets';

/** Sends a guarded operation its request with no credentials. */
export async function tryAsStranger(
  target: Target,
  variant: Variant,
  session: Session,
): Promise<Attempt | undefined> {
  if (
    !target.isGuarded ||
    !session.findings.checks.has('open-to-strangers') ||
    session.inputs.whyUnsafe(target)
  )
    return undefined;
  const attempt = await session.send(target, await session.inputs.fill(target, variant), true);
  if (attempt.isSuccess) {
    const message = `The document asks for credentials, but the server answered ${attempt.reply.status} to a request with none.`;
    session.report('open-to-strangers', '', attempt, message);
  } else if (!session.findings.hasAny('server-error', target.name)) session.judge(attempt, 'no credentials');
  return attempt;
}
