import type { OperationNode } from '../../graph/operation';
import { withValue } from '../../requests/input';
import { unknownId } from '../../requests/unknown-ids';
import type { Obstacle, SentRequest } from '../resources/request-builder';
import { Setup } from '../resources/setup';
import type { Run } from '../run';
import { plainVariant, variantKey, type Variant } from '../variant';
import { idVariants } from './id-variants';
import { stepVariants } from './step-variants';
import { valueVariants } from './value-variants';

/** What came of one variant. */
export type SearchOutcome = SentRequest | Obstacle;

/** How far a request came, in ascending order. */
const [NOT_SENT, WRONG_USER, NOT_FOUND, OTHERWISE_REFUSED] = [0, 1, 2, 3];

/** One search for a request that succeeds. It tries other users, then other values, other ids, and earlier actions. */
export class Search {
  /** The variant that has come furthest. Further variants start from it. */
  private base: Variant;
  private best: SearchOutcome | undefined;
  private setup: Setup;

  constructor(
    private readonly operation: OperationNode,
    /** The outcomes of earlier searches by variant, which this one adds to. */
    private readonly failures: Map<string, SearchOutcome>,
    private readonly run: Run,
  ) {
    this.base = plainVariant(operation, run.users.callersOf(operation)[0]);
    this.setup = new Setup(run, this.base.user);
  }

  async find(): Promise<{ success?: SentRequest; failure?: SearchOutcome; isHopeless?: boolean }> {
    let first: SearchOutcome | undefined;
    for await (const variant of this.variants()) {
      const outcome = await this.outcomeOf(variant, first === undefined);
      first ??= outcome;
      if ('isSuccess' in outcome && outcome.isSuccess) {
        if (await this.isAccidental(outcome)) continue;
        return { success: outcome };
      }
      if (isHopeless(outcome)) return { failure: outcome, isHopeless: true };
      if (variant.steps.length > 0 || (this.best && progressOf(outcome) <= progressOf(this.best))) continue;
      this.best = outcome;
      if ('variant' in outcome) this.base = outcome.variant;
    }
    // That a guessed id was not found says less than why there was no better one.
    return { failure: progressOf(this.best) === OTHERWISE_REFUSED ? this.best : first };
  }

  private async *variants(): AsyncGenerator<Variant> {
    const { operation, run } = this;
    for (const user of run.users.callersOf(operation))
      if (!this.best || progressOf(this.best) === WRONG_USER) yield plainVariant(operation, user);
    if (this.status === 401 && operation.isGuarded) return;
    if (this.status === 412 || this.status === 428) {
      this.base = { ...this.base, sendsEtag: true };
      yield this.base;
    }
    const isForbidden = this.status === 403 && operation.isGuarded;
    if (this.status !== undefined && !isForbidden) yield* valueVariants(operation, this.base, run);
    const progress = progressOf(this.best);
    yield* idVariants(operation, this.base, run);
    if (progressOf(this.best) > progress) yield* valueVariants(operation, this.base, run);
    if (this.status !== undefined) yield* stepVariants(operation, this.base, run);
  }

  /** The plain request is sent in every search, as it may find new resources. Any other variant is sent only once. */
  private async outcomeOf(variant: Variant, isPlain: boolean): Promise<SearchOutcome> {
    const { operation, run } = this;
    const key = variantKey(variant) + (variant.borrows ? run.requests.borrowed.for(operation).size : '');
    const known = this.failures.get(key);
    if (known && !isPlain) return known;
    if (this.setup.user !== variant.user) this.setup = new Setup(run, variant.user);
    // Steps change resources, so they get their own. A request that fails leaves the shared ones as they are.
    const request = await run.requests.prepare(
      operation,
      variant,
      variant.steps.length > 0 ? new Setup(run, variant.user) : this.setup,
    );
    if ('obstacle' in request) return request;
    const sent = await run.requests.send(request);
    run.check(sent);
    if (!sent.isSuccess) this.failures.set(key, sent);
    return sent;
  }

  /** A DELETE that takes a UUID from an unrelated collection has deleted nothing if it also succeeds with an unknown one. */
  private async isAccidental(sent: SentRequest): Promise<boolean> {
    const { subject: reference, kind } = this.operation;
    if (kind !== 'delete' || !reference || !sent.subject) return false;
    const { source, id } = sent.subject;
    const isRelated =
      reference.links.length > 0 || reference.names.includes(source.name) || source.confirmedIn.size > 0;
    if (isRelated) return false;
    const input = withValue(sent.input, reference.field.address, unknownId(reference.field.schema, id));
    return (await this.run.requests.send({ ...sent, input, isProbe: true })).isSuccess;
  }

  /** The status of the request that has come furthest. */
  private get status(): number | undefined {
    return this.best && 'response' in this.best ? this.best.response.status : undefined;
  }
}

function progressOf(outcome: SearchOutcome | undefined): number {
  if (!outcome || 'obstacle' in outcome) return NOT_SENT;
  const { status } = outcome.response;
  if (status === 401 || status === 403) return WRONG_USER;
  return status === 404 ? NOT_FOUND : OTHERWISE_REFUSED;
}

/** Whether other values or resources cannot help. */
function isHopeless(outcome: SearchOutcome): boolean {
  if ('obstacle' in outcome) return outcome.obstacle !== 'no resource';
  return outcome.response.failure !== undefined || outcome.response.status === 429;
}
