import type { OperationNode } from '../../graph/operation';
import { asReceived } from '../../requests/as-received';
import type { Input } from '../../requests/endpoints';
import type { Violation } from '../../responses/problem';
import type { SentRequest } from '../resources/request-builder';
import type { Run } from '../run';
import type { Probe } from './probe-plan';

/** An invalid request that the app accepted. */
interface Accepted {
  attempt: SentRequest;
  label: string;
  isInBody: boolean;
  violation: Violation;
}

/** Compares what the document allows of one operation's probes with what the app accepts. */
export class ValidationCheck {
  private readonly accepted: Accepted[] = [];
  private hasRefusedInvalidBody = false;

  constructor(
    private readonly operation: OperationNode,
    private readonly run: Run,
  ) {}

  isValid(input: Input): boolean {
    return this.violationIn(input) === undefined;
  }

  /** Checks the response to a probe. Returns whether the app accepted a request that the probe had made invalid. */
  check(attempt: SentRequest, { label, kind, changes }: Probe, wasValid: boolean): boolean {
    const { operation, run } = this;
    const violation = wasValid ? this.violationIn(attempt.input) : undefined;
    const isInBody = changes.length === 1 && changes[0]?.field.address[0] === 'body';
    if (violation && attempt.isSuccess) {
      // Whatever is wrong with this response comes from the same bug, so it is not checked.
      this.accepted.push({ attempt, label, isInBody, violation });
      return true;
    }
    run.check(attempt, {
      label,
      kind,
      fields: changes.map(({ field, value }) => ({ name: field.name, label: field.label, value })),
    });
    const { status } = attempt.response;
    if (status !== 400 && status !== 422) return false;
    this.hasRefusedInvalidBody ||= isInBody && violation !== undefined;
    const changesId = changes.some(({ field }) => operation.references.has(field));
    if (wasValid && !violation && !changesId && run.findings.isEnabled('refused-request')) {
      const message = `The document allows this request, but the server responded with ${status}: ${run.display.error(attempt)}`;
      run.findings.add({ code: 'refused-request', operation, label, message, attempt });
    }
    return false;
  }

  /** Reports the invalid requests that were accepted. A body that nothing validates is one finding, and not one for each field. */
  report(): void {
    const { operation, run } = this;
    const bodyLabels = new Set(this.accepted.filter(({ isInBody }) => isInBody).map(({ label }) => label));
    const isBodyUnvalidated = !this.hasRefusedInvalidBody && bodyLabels.size > 1;
    for (const { attempt, label, isInBody, violation } of this.accepted) {
      if (run.findings.has('server-error', operation, label)) continue;
      const isOfWholeBody = isBodyUnvalidated && isInBody;
      const message = [
        `The server responded with ${attempt.response.status} to a request that the document refuses: ${describe(violation)}`,
        ...(isOfWholeBody
          ? ['It refused no invalid body at all, so the body seems not to be validated.']
          : []),
      ].join(' ');
      run.findings.add({
        code: 'accepted-invalid',
        operation,
        label: isOfWholeBody ? 'body' : label,
        message,
        attempt,
      });
    }
  }

  private violationIn(input: Input): Violation | undefined {
    const { operation, run } = this;
    const violations = run.requestCheck.violations(asReceived(operation, input, run.parts), operation.schema);
    return violations.find(({ code }) => code !== 'unchecked');
  }
}

/** `'author.name' must be string, but is 1.` */
function describe({ path: [location = 'request', ...keys], reason }: Violation): string {
  return `${keys.length > 0 ? `'${keys.join('.')}'` : `the ${location}`} ${reason}.`;
}
