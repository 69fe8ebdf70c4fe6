import { LIMITS } from '../../../support/limits';
import { valueAt } from '../../../support/pointer';
import type { OperationNode } from '../../graph/operation';
import type { Field } from '../../requests/fields';
import { setValue } from '../../requests/input';
import type { ApiCheck } from '../findings/finding';
import { discard } from '../resources/discard';
import type { PreparedRequest, SentRequest } from '../resources/request-builder';
import { Setup } from '../resources/setup';
import type { Run } from '../run';
import { including, type Variant } from '../variant';
import { combinedProbes, fieldsToProbe, probesOfField, type Probe } from './probe-plan';
import { ValidationCheck } from './validation';

/** When an operation's resources are created anew. */
type Renewal = 'never' | 'after a success' | 'after each request';

/** Statuses that refuse a request for the state of its resource, and not for its values. */
const STATE_STATUSES = new Set([409, 410, 412, 423]);
/** The checks that a probe can feed. If all of them are off, no probe is sent. */
const PROBE_CHECKS: ApiCheck[] = [
  'server-error',
  'invalid-response',
  'accepted-invalid',
  'refused-request',
  'no-answer',
  'inconclusive',
];
const MOST_TIMEOUTS = 2;

/**
 * Sends one operation its probes: valid requests with one value changed, and then with two.
 * A probe tests nothing if the valid request would fail too, so that is sent again at the end.
 */
export class Prober {
  private readonly operation: OperationNode;
  private readonly variant: Variant;
  private readonly fields: Field[];
  private readonly validation: ValidationCheck;
  private setup: Setup;
  private renewal: Renewal = 'never';
  private probesSent = 0;
  private lastValid: SentRequest | undefined;

  constructor(
    success: SentRequest,
    private readonly run: Run,
  ) {
    ({ operation: this.operation, variant: this.variant, setup: this.setup } = success);
    this.fields = fieldsToProbe(this.operation, success.userHeaders, run);
    this.validation = new ValidationCheck(this.operation, run);
  }

  async probe(): Promise<void> {
    const { operation, fields, run } = this;
    if (!PROBE_CHECKS.some((code) => run.findings.isEnabled(code))) return;
    // A probe of an id in the path names no resource, so the resource's state cannot hide its result.
    const dependsOnState = fields.some(
      (field) => field.address[0] !== 'path' || !operation.references.has(field),
    );
    if (
      dependsOnState &&
      operation.kind !== 'read' &&
      (operation.isDestructive || !(await this.isStillValid()))
    )
      await this.renewFrom('after a success');
    await this.sendProbes();
    // A read can always be repeated, which shows credentials that have expired meanwhile.
    const needsControl = dependsOnState || (operation.kind === 'read' && this.probesSent > 0);
    if (needsControl && !this.mustStop() && !(await this.isStillValid())) await this.repeatOnFreshResources();
    this.validation.report();
  }

  private async repeatOnFreshResources(): Promise<void> {
    await this.renewFrom('after each request');
    if (await this.isStillValid()) {
      await this.sendProbes();
      if (this.mustStop() || (await this.isStillValid())) return;
    }
    const { lastValid: attempt, run } = this;
    const outcome = attempt
      ? `it got ${attempt.response.status ?? 'no response'}: ${run.display.error(attempt)}`
      : 'its resources could not be created again';
    this.reportInconclusive(
      `the valid request stopped working, even with fresh resources, so the refusals of its probes prove nothing. In the end ${outcome}. If a value works only once, give a function for it in values.`,
    );
  }

  private async sendProbes(): Promise<void> {
    const { operation, fields, run } = this;
    this.probesSent = 0;
    for (const field of fields) {
      const request = this.mustStop() ? undefined : await this.prepare([field]);
      if (!request) continue;
      for (const probe of probesOfField(operation, field, valueAt(request.input, field.address)))
        await this.send(probe);
    }
    for (const probe of combinedProbes(operation, fields, run)) await this.send(probe);
  }

  private async send(probe: Probe, isRetry = false): Promise<void> {
    if (this.mustStop() || this.isKnownToFail(probe)) return;
    if (++this.probesSent > LIMITS.probesPerOperation)
      return this.reportInconclusive(
        `it has more than ${LIMITS.probesPerOperation} probes, and the rest were not sent.`,
      );
    const fields = probe.changes.map(({ field }) => field);
    const request = await this.prepare(fields);
    if (!request) return;
    const wasValid = this.validation.isValid(request.input);
    if (
      !probe.changes.every(
        ({ field, value }) => value === undefined || setValue(request.input, field.address, value),
      )
    )
      return;

    const sent = await this.run.requests.send({ ...request, isProbe: true });
    const wasInvalidAccepted = this.validation.check(sent, probe, wasValid);
    if (wasInvalidAccepted) await this.undo(sent, fields);
    // An earlier probe may have archived or locked the resource, and a later one may restore it unnoticed.
    const isBlocked = STATE_STATUSES.has(sent.response.status ?? 0) && sent.resources.length > 0 && !isRetry;
    if (isBlocked) await this.renew();
    else await this.renewAfter(sent);
    if (isBlocked) await this.send(probe, true);
  }

  /** Takes an invalid value out of the data again, or later reads would show the same bug once more. */
  private async undo({ created }: SentRequest, fields: Field[]): Promise<void> {
    const { operation, run } = this;
    await discard(created, run);
    for (const resource of created) resource.isDeleted = true;
    if (operation.kind === 'update')
      await run.requests.trySend(operation, including(this.variant, fields), this.setup);
  }

  private async isStillValid(): Promise<boolean> {
    const sent = await this.run.requests.trySend(this.operation, this.variant, this.setup);
    this.lastValid = sent;
    if (!sent) return false;
    this.run.check(sent);
    await this.renewAfter(sent);
    return sent.isSuccess;
  }

  private async prepare(fields: Field[]): Promise<PreparedRequest | undefined> {
    const request = await this.run.requests.prepare(
      this.operation,
      including(this.variant, fields),
      this.setup,
    );
    return 'obstacle' in request ? undefined : request;
  }

  private async renewAfter({ isSuccess }: SentRequest): Promise<void> {
    if (this.renewal === 'after each request' || (this.renewal === 'after a success' && isSuccess))
      await this.renew();
  }

  private async renewFrom(renewal: Renewal): Promise<void> {
    this.renewal = renewal;
    await this.renew();
  }

  /** Starts a new set-up. A create that works only once also needs what it created to be deleted, to free its unique values. */
  private async renew(): Promise<void> {
    const { operation, run } = this;
    this.setup = new Setup(run, this.variant.user);
    const sources = run.store.sourcesOf(operation).filter(({ evidence }) => evidence.repeat === 'refused');
    if (this.renewal !== 'never')
      await discard(
        sources.flatMap(({ resources }) => resources),
        run,
      );
  }

  /** A request that hangs costs a whole deadline, and a field that fails alone would fail in every combination. */
  private isKnownToFail({ changes }: Probe): boolean {
    const {
      operation,
      run: { findings },
    } = this;
    return changes.some(
      ({ field }) =>
        findings.has('no-answer', operation, field.label) ||
        (changes.length > 1 && findings.has('server-error', operation, field.label)),
    );
  }

  private mustStop(): boolean {
    const { operation, run } = this;
    return (
      run.findings.has('inconclusive', operation) || run.coverage.of(operation).timeouts >= MOST_TIMEOUTS
    );
  }

  private reportInconclusive(reason: string): void {
    const message = `It was not fully tested: ${reason}`;
    this.run.findings.add({
      code: 'inconclusive',
      operation: this.operation,
      label: '',
      message,
      attempt: this.lastValid,
    });
  }
}
