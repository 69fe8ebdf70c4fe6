import type { OperationNode } from '../../graph/operation';
import type { PreparedRequest } from '../resources/request-builder';
import { Setup } from '../resources/setup';
import type { Run } from '../run';
import type { Variant } from '../variant';

/** Builds the request of an access check on fresh resources. Reports an operation that has worked, but has run out of them. */
export async function prepareAccessRequest(
  operation: OperationNode,
  variant: Variant,
  run: Run,
): Promise<PreparedRequest | undefined> {
  const request = await run.requests.prepare(operation, variant, new Setup(run, variant.user));
  if (!('obstacle' in request)) return request;
  if (run.reacher.variantOf(operation)?.user === variant.user) {
    const message =
      'It was not fully tested: its request could not be built again, to check who else may call it. Let the app create more of the resources that it needs.';
    run.findings.add({ code: 'inconclusive', operation, label: '', message });
  }
  return undefined;
}
