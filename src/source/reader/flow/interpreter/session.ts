import type ts from 'typescript';
import { LIMITS } from '../../../../support/limits';
import type { Decisions } from './decisions';
import type { Effect, Exit, ThrownValue } from './execution';
import type { Interpreter } from './interpreter';
import { joinKeys, keyOf, keyOfValue } from './keys';
import { joinStates, keyOfState } from './state';
import { truncated, union } from './union';
import type { Value } from './values';

/** Everything that one call can do. */
export interface Outcome {
  exits: readonly Exit[];
  thrown: readonly ThrownValue[];
  effects: ReadonlyMap<string, Effect>;
  /** What a generator yields. */
  yielded: Value;
  /** The arguments whose fields it assigns, by their index, as they are afterwards. */
  mutated: ReadonlyMap<number | 'this', Value>;
}

/** A call that has not returned yet. */
export interface ActiveCall {
  key: string;
  /** Equal for the calls of one function that are given the same callbacks. */
  signature: string;
  args: readonly Value[];
}

/** How a session runs its code. */
export interface SessionOptions {
  /** Set for code that runs when the app starts. Libraries are then taken to keep callbacks for later. */
  isStartUp?: boolean;
  /** How many steps it may take, where that is less than a handler may. */
  budget?: number;
  /** Set in an error handler, to choose a branch where a condition depends on the error. */
  decisions?: Decisions;
  /** Set where the symbolic value is a handler's result, which unlike an error may be falsy. */
  isOnResult?: boolean;
  /** What fields of Koa's context hold, such as `body`, unless the code assigns them. */
  contextFields?: Record<string, Value>;
}

/** Each round carries an error back across one recursive call, and no real cycle needs this many. */
const MOST_ROUNDS = 12;

/** How many levels of a recursive function's result are kept from one round to the next. */
const RECURSIVE_DEPTH = 2;

const NEVER_RETURNS: Outcome = { exits: [], thrown: [], effects: new Map(), yielded: [], mutated: new Map() };

/**
 * The reading of one entry point, such as a handler. It has a budget of steps, and follows each distinct call once.
 * Recursion is solved by fixed-point iteration: a recursive call has the outcome that the last round found for it.
 */
export class Session {
  readonly activeCalls: ActiveCall[] = [];
  steps = 0;
  /** Whether a limit was hit, so that outcomes depend on where their calls were made. */
  hasHitLimit = false;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly assumed = new Map<string, Outcome>();
  private readonly sharable = new Set<string>();
  private isStable = true;

  /** `shared` has the outcomes that hold for all sessions. */
  constructor(
    readonly interpreter: Interpreter,
    readonly entryPoint: ts.Node,
    private readonly shared: Map<string, Outcome>,
    readonly options: SessionOptions,
  ) {}

  get budget(): number {
    return this.options.budget ?? LIMITS.stepsPerHandler;
  }

  get isOverBudget(): boolean {
    return this.steps > this.budget;
  }

  /** Runs rounds until the outcomes of recursive calls stop changing. `isComplete` is false if they never do. */
  solve<Result>(round: () => Result): { result: Result; isComplete: boolean } {
    for (let count = 1; ; count++) {
      this.isStable = true;
      this.outcomes.clear();
      const result = round();
      if (this.isStable && !this.hasHitLimit) this.share();
      // Another round with half of the budget gone would be cut short, and find less than this one.
      if (this.isStable || count === MOST_ROUNDS || this.steps > this.budget / 2)
        return { result, isComplete: this.isStable };
    }
  }

  /** The outcome of a call, if it was followed already or is being followed now. */
  known(key: string): Outcome | undefined {
    const outcome = this.shared.get(key) ?? this.outcomes.get(key);
    if (outcome || !this.activeCalls.some((call) => call.key === key)) return outcome;
    if (!this.assumed.has(key)) this.assumed.set(key, NEVER_RETURNS);
    return this.assumed.get(key);
  }

  /** Follows a call and remembers its outcome. One that reaches no mutable state is sharable. */
  follow(call: ActiveCall, isSharable: boolean, run: () => Outcome): Outcome {
    this.activeCalls.push(call);
    const outcome = run();
    this.activeCalls.pop();
    this.outcomes.set(call.key, outcome);
    if (isSharable) this.sharable.add(call.key);
    const assumed = this.assumed.get(call.key);
    if (!assumed) return outcome;
    const next = summaryOf(outcome, assumed);
    this.isStable &&= keyOfOutcome(next) === keyOfOutcome(assumed);
    this.assumed.set(call.key, next);
    return outcome;
  }

  private share(): void {
    for (const [key, outcome] of this.outcomes) if (this.sharable.has(key)) this.shared.set(key, outcome);
  }
}

/** What the next round assumes of a recursive call. It only grows, and is bounded, so the rounds end. */
function summaryOf(outcome: Outcome, earlier: Outcome): Outcome {
  const exits = [...earlier.exits, ...outcome.exits];
  const state = exits.map((exit) => exit.state).reduce(joinStates, undefined);
  const value = truncated(union(...exits.map((exit) => exit.value)), RECURSIVE_DEPTH);
  const thrown = new Map<string, ThrownValue>();
  for (const each of [...earlier.thrown, ...outcome.thrown]) {
    for (const error of truncated([each.error], RECURSIVE_DEPTH))
      thrown.set(keyOf(error), { error, state: each.state });
  }
  return {
    exits: state ? [{ value, state }] : [],
    thrown: [...thrown.values()],
    effects: new Map([...earlier.effects, ...outcome.effects]),
    yielded: truncated(union(earlier.yielded, outcome.yielded), RECURSIVE_DEPTH),
    mutated: new Map(),
  };
}

function keyOfOutcome({ exits, thrown, effects, yielded }: Outcome): string {
  const returned = exits.map(({ value, state }) => keyOfValue(value) + keyOfState(state));
  return joinKeys([...returned, thrown.length, effects.size, keyOfValue(yielded)]);
}
