import { LIMITS } from '../../support/limits';
import { valueAt } from '../../support/pointer';
import { canSend } from '../requests/as-received';
import { ABSENT, change, changesOf, changesOfKey, settingsOf } from '../requests/changes';
import type { Field } from '../requests/fields';
import { discard } from './deletes';
import type { Variant } from './inputs';
import { isRead, isSecret } from './nouns';
import { optionalFields } from './reach';
import type { Attempt, Session } from './session';
import { subjectOf, type Target } from './targets';

/** A field and the value to give it. With none, it has the value that it gets anyway. */
type Setting = [field: Field, value?: unknown];

/** Changes one value at a time in a request that worked, and then pairs of values. */
export class Variation {
  private readonly fields: Field[];
  private readonly accepted: { label: string; attempt: Attempt; why: string }[] = [];
  private hasRefusedInBody = false;

  constructor(
    private readonly target: Target,
    private base: Variant,
    private readonly session: Session,
  ) {
    const isCredential = ({ address, name }: Field): boolean =>
      (address[0] === 'header' || address[0] === 'cookie') && (session.isCredential(name) || isSecret(name));
    this.fields = target.fields.filter((field) => !isCredential(field));
  }

  async run(): Promise<void> {
    const { target, session } = this;
    if (target.isCreate) await this.findRepeatableBase();
    for (const field of this.fields) await this.varyField(field);
    this.reportAccepted();
    for (const pair of this.pairs().slice(0, LIMITS.pairsPerOperation)) await this.tryOut(pair);
    const optional = optionalFields(target).filter((field) => this.fields.includes(field));
    if (optional.length > 1 && !session.findings.hasAny('server-error', target.name))
      await this.tryOut(
        optional.map((field) => [field]),
        'all fields',
      );
  }

  /** An example in a unique column works once, and its 409 would hide all else. */
  private async findRepeatableBase(): Promise<void> {
    for (const variant of [this.base, { ...this.base, usesExamples: false }]) {
      if (!(await this.session.sendVariant(this.target, variant)).isSuccess) continue;
      this.base = variant;
      return;
    }
  }

  private async varyField(field: Field): Promise<void> {
    const { target, session } = this;
    const { input } = await session.inputs.fill(target, this.variantWith([field]));
    const current = valueAt(input, field.address);
    if (!field.isRequired || field.choices.size > 0) await this.tryOut([[field]]);
    const values = new Map(
      this.valuesFor(field, current).map((value) => [
        value === ABSENT ? value : JSON.stringify(value),
        value,
      ]),
    );
    values.delete(JSON.stringify(current));
    for (const value of values.values()) {
      if (session.findings.has('no-answer', target.name, field.label)) return;
      if (canSend(target, field, value)) await this.tryOut([[field, value]]);
    }
  }

  private valuesFor(field: Field, current: unknown): unknown[] {
    const { target } = this;
    const holdsKey = (each: Field): boolean =>
      field.address.every((key, index) => each.address[index] === key);
    const subject = subjectOf(target);
    // Without its key, a write may be about every row.
    const isNeeded = !isRead(target) && !target.isCreate && subject !== undefined && holdsKey(subject);
    if (!target.keys.has(field)) return isNeeded ? [] : changesOf(field, current);
    const others = isRead(target)
      ? changesOf(field, current)
      : changesOf(field, current).filter((value) => value === ABSENT || value === null);
    return [...changesOfKey(field, current), ...(isNeeded ? [] : others)];
  }

  private async tryOut(
    settings: Setting[],
    subject = settings.map(([{ label }]) => label).join('+'),
  ): Promise<void> {
    const { target, session } = this;
    if (!session.hasBudget(target) || session.inputs.whyUnsafe(target)) return;
    const filled = await session.inputs.fill(target, this.variantWith(settings.map(([field]) => field)));
    const wasRefused = session.whyRefused(target, filled.input) !== undefined;
    const isKnownToFail = (code: 'server-error' | 'no-answer'): boolean =>
      settings.some(
        ([{ label }, value]) =>
          (settings.length > 1 && session.findings.has(code, target.name, label)) ||
          ((value === ABSENT || value === null) && session.findings.has(code, target.name, '')),
      );
    if (isKnownToFail('server-error') || isKnownToFail('no-answer')) return;
    if (
      !settings.every(([{ address }, value]) => value === undefined || change(filled.input, address, value))
    )
      return;
    const why = wasRefused ? undefined : session.whyRefused(target, filled.input);
    const attempt = await session.send(target, filled);
    const { status = 0 } = attempt.reply;
    const isInBody = settings[0]?.[0].address[0] === 'body';
    // What comes of a request that should have been refused is the same bug.
    session.judge(attempt, subject, { checksResponse: !(why && attempt.isSuccess) });
    if (why && attempt.isSuccess) {
      this.accepted.push({ label: subject, attempt, why });
      await this.undo(attempt, settings);
    } else if (status === 400 || status === 422) {
      this.hasRefusedInBody ||= isInBody && why !== undefined;
      const isOfKey = settings.some(([field]) => target.keys.has(field));
      if (!why && !wasRefused && !isOfKey)
        session.report(
          'refused-request',
          subject,
          attempt,
          `The document allows this request, but the server answered ${status}: ${session.redaction.showAnswer(attempt.reply.text)}`,
        );
    }
  }

  /** Takes a refused value out of the data again, or later reads would show the same bug once more. */
  private async undo({ created }: Attempt, settings: Setting[]): Promise<void> {
    const { target, session } = this;
    if (created) await discard(created, session);
    else if (target.method === 'put' || target.method === 'patch')
      await session.sendVariant(target, this.variantWith(settings.map(([field]) => field)));
  }

  private reportAccepted(): void {
    const { session, target } = this;
    const inBody = this.accepted.filter(({ label }) =>
      this.fields.some((field) => field.label === label && field.address[0] === 'body'),
    );
    const isUnchecked = !this.hasRefusedInBody && new Set(inBody.map(({ label }) => label)).size > 1;
    for (const each of this.accepted) {
      const { label, attempt, why } = each;
      if (session.findings.has('server-error', target.name, label)) continue;
      const isOfWholeBody = isUnchecked && inBody.includes(each);
      const message = `The server answered ${attempt.reply.status} to a request that the document refuses: ${why}`;
      session.report(
        'accepted-invalid',
        isOfWholeBody ? 'body' : label,
        attempt,
        isOfWholeBody ? `${message} It refused no body at all, so that seems not to be validated.` : message,
      );
    }
  }

  private pairs(): Setting[][] {
    const switches = this.fields.filter(
      ({ schema, choices }) => settingsOf(schema).length > 1 && choices.size === 0,
    );
    const settingsFor = (field: Field): Setting[] => settingsOf(field.schema).map((value) => [field, value]);
    return switches.flatMap((one, index) =>
      switches
        .slice(index + 1)
        .flatMap((other) =>
          settingsFor(one).flatMap((first) => settingsFor(other).map((second) => [first, second])),
        ),
    );
  }

  private variantWith(fields: Field[]): Variant {
    const { base } = this;
    return {
      ...base,
      included: [...base.included, ...fields],
      choices: new Map([...base.choices, ...fields.flatMap(({ choices }) => [...choices])]),
    };
  }
}
