// Explains why an operation never succeeded, and which option would help.
import { show } from '../../../support/wording';
import type { OperationNode, ResourceReference } from '../../graph/operation';
import type { ApiCheck } from '../findings/finding';
import { rolesOf } from '../http/users';
import type { Obstacle, SentRequest } from '../resources/request-builder';
import type { Run } from '../run';

/** The findings that already say why an operation did not succeed. */
const EXPLANATIONS: ApiCheck[] = ['server-error', 'no-answer', 'inconclusive'];

/** Reports an operation that never succeeded, unless a check that is turned on has already explained that. */
export function reportNotReached(operation: OperationNode, run: Run): void {
  const { findings, reacher } = run;
  const failure = reacher.stateOf(operation)?.failure;
  if (!failure || EXPLANATIONS.some((code) => findings.isEnabled(code) && findings.has(code, operation, '')))
    return;
  if ('obstacle' in failure)
    findings.add({
      code: 'not-reached',
      operation,
      label: '',
      message: `It was not sent: ${explainObstacle(operation, failure, run)}`,
    });
  else
    findings.add({
      code: 'not-reached',
      operation,
      label: '',
      message: explainResponse(failure, run),
      attempt: failure,
    });
}

function explainObstacle(operation: OperationNode, failure: Obstacle, run: Run): string {
  if (failure.obstacle === 'values threw')
    return `a function in values threw: ${run.display.text(failure.message)}`;
  if (failure.obstacle === 'no resource') {
    const { label, name, address } = failure.reference.field;
    const why = whyNoResource(operation, failure.reference, run);
    return `checkApi owns no resource for '${address[0] === 'path' ? name : label}', as ${why}. Name one that may be changed with values: { '${operation.name}': { ${name}: … } }.`;
  }
  const risk =
    operation.kind === 'action'
      ? 'its name says that it destroys data, and it takes no id'
      : 'it takes no id, so it may change data that was there before';
  return `${risk}. Allow it with values: { '${operation.name}': {} }, or list it in skip.`;
}

function whyNoResource(
  operation: OperationNode,
  reference: ResourceReference,
  { graph, reacher, store, callable }: Run,
): string {
  const producer = graph.producersFor(reference, operation).find((each) => each !== operation);
  if (!producer) return 'no operation creates one';
  if (!callable.has(producer)) return `${producer.name} is skipped`;
  if (!reacher.variantOf(producer)) return `${producer.name} never succeeded`;
  const ownsSome = store
    .sourcesOf(producer)
    .some(({ resources }) => resources.some(({ isOwned }) => isOwned));
  return ownsSome
    ? `nothing shows that the ids of ${producer.name} are valid under this path`
    : `${producer.name} did not show that it creates a new one`;
}

function explainResponse(attempt: SentRequest, run: Run): string {
  const { status, failure } = attempt.response;
  if (failure?.kind === 'unsendable') return `It could not be sent: ${run.display.text(failure.message)}.`;
  const outcome = failure ? failure.message : `The response was ${status}: ${run.display.error(attempt)}`;
  return `It never succeeded. ${outcome}. ${remedyFor(attempt)}, or list it in skip.`;
}

function remedyFor({ operation, response, user, userHeaders }: SentRequest): string {
  const isRefused = response.status === 401 || response.status === 403;
  // An open operation that refuses its values, as a sign-in does, is not asking for credentials.
  if (!isRefused || (!operation.isGuarded && operation.fields.length > 0))
    return `Give what cannot be made up with values: { '${operation.name}': { … } }`;
  if (Object.keys(userHeaders).length === 0) return 'Sign in with headers';
  if (!user.hasRoleFor(operation))
    return `Add a user with the role ${rolesOf(operation).map(show).join(' or ')} to users`;
  return response.status === 403
    ? 'Add a user who may call it to users'
    : 'Check that the credentials are valid';
}
