import { isJsonMediaType } from '../../../model/media-types';
import type { OperationNode } from '../../graph/operation';
import { Setup } from '../resources/setup';
import type { Run } from '../run';

/**
 * Sends `[]` in place of an object. routing-controllers validates no array, so that passes on every route.
 * It is one bug, and it can spoil the data, so the check runs late and stops at the first operation that shows it.
 */
export async function checkListAsBody(operations: OperationNode[], run: Run): Promise<boolean> {
  if (!run.findings.isEnabled('accepted-list')) return false;
  for (const operation of operations.filter((each) => takesObject(each, run))) {
    const variant = run.reacher.variantOf(operation);
    const request = variant && (await run.requests.prepare(operation, variant, new Setup(run, variant.user)));
    if (!request || 'obstacle' in request) continue;
    const attempt = await run.requests.send({
      ...request,
      input: { ...request.input, body: [] },
      isProbe: true,
    });
    const { status = 0 } = attempt.response;
    if (!attempt.isSuccess && status < 500) continue;
    const message = `The server responded with ${status} to [] in place of an object. routing-controllers validates no array, on any route. Refuse it in one middleware, as the manual's page on testing shows.`;
    run.findings.add({ code: 'accepted-list', operation, label: '', message, attempt });
    return true;
  }
  return false;
}

/** Whether an operation takes an object with required fields, and `[]` would not take away the id that limits its effect. */
function takesObject(
  { schema, body, subject, method, isDestructive, isSignOut }: OperationNode,
  { parts }: Run,
): boolean {
  const content = parts.contentOf(schema.properties?.body ?? {});
  const keepsItsId = subject ? subject.field.address[0] === 'path' : method === 'post';
  const isObjectBody =
    content.type === 'object' && Boolean(content.required?.length) && isJsonMediaType(body?.type ?? '');
  return isObjectBody && keepsItsId && !isDestructive && !isSignOut;
}
