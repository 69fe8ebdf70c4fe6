import type { Collection } from '../../graph/collections';
import { listsOf, type OperationNode } from '../../graph/operation';
import type { SentRequest } from '../resources/request-builder';
import type { Run } from '../run';
import { plainVariant, type Variant } from '../variant';
import { learnFromPost } from './learn-from-post';
import { Search, type SearchOutcome } from './search';

/** What is known about making one operation succeed. */
export interface ReachState {
  /** The first request that succeeded. */
  success?: SentRequest;
  /** The most telling failure, if none did. */
  failure?: SearchOutcome;
  /** Whether other values or resources could not help, as after a timeout. */
  isHopeless?: boolean;
  /** How many operations had been reached when the last search began. */
  reachedBefore: number;
  /** The outcomes of the variants that have failed, which a later search does not send again. */
  failures: Map<string, SearchOutcome>;
}

/** Finds a request that succeeds for each operation. An operation that needs a resource reaches its producer first. */
export class Reacher {
  /** The operations that have succeeded, in that order. */
  readonly reached: OperationNode[] = [];
  private readonly states = new Map<OperationNode, ReachState>();

  constructor(private readonly run: Run) {}

  stateOf(operation: OperationNode): ReachState | undefined {
    return this.states.get(operation);
  }

  /** The variant that has worked for an operation. */
  variantOf(operation: OperationNode): Variant | undefined {
    return this.states.get(operation)?.success?.variant;
  }

  /** The variant that has worked, or else the plain one. */
  bestVariantOf(operation: OperationNode): Variant {
    return this.variantOf(operation) ?? plainVariant(operation, this.run.users.callersOf(operation)[0]);
  }

  /** Searches once for a request that succeeds. A search that is under way is not entered again, which ends cycles. */
  async reach(operation: OperationNode): Promise<void> {
    if (!this.states.has(operation)) await this.search(operation);
  }

  /** Whether a search is worth making: the first one, or another after more operations have been reached. */
  isWorthSearching(operation: OperationNode): boolean {
    const state = this.states.get(operation);
    return !state || (!state.success && !state.isHopeless && state.reachedBefore < this.reached.length);
  }

  async search(operation: OperationNode): Promise<void> {
    const failures = this.states.get(operation)?.failures ?? new Map<string, SearchOutcome>();
    const state: ReachState = { reachedBefore: this.reached.length, failures };
    this.states.set(operation, state);
    if (!this.run.callable.has(operation)) return;
    // An id that a list shows first can never be taken for a new one.
    if (operation.method === 'post') await this.readLists(operation.collection);
    Object.assign(state, await new Search(operation, failures, this.run).find());
    if (!state.success) return;
    this.reached.push(operation);
    if (operation.method === 'post') await learnFromPost(state.success, this.run);
  }

  /** Reaches the lists of a collection, so that the ids in them are known. */
  async readLists(collection: Collection): Promise<void> {
    for (const list of listsOf(collection)) await this.reach(list);
  }
}
