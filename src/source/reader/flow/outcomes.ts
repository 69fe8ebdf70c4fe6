import type ts from 'typescript';
import { LIMITS } from '../../../support/limits';
import { getOrAdd } from '../../../support/lists';
import { keyOfRaised } from './errors';
import type { Evaluator } from './evaluator';
import { Exchange } from './exchange';
import { Flow, type Ending } from './flow';
import {
  frameOf,
  known,
  UNKNOWN,
  type FunctionValue,
  type Lazy,
  type Possibility,
  type Raised,
} from './values';

/** How a call can fail. */
export interface Outcome {
  thrown: Raised[];
  /** What the promise that it returns can be rejected with. */
  rejected: Raised[];
  /** False if it fails on every path. */
  canSucceed: boolean;
}

interface Remembered {
  outcome: Outcome;
  /** The round that last worked it out; undefined once it is final. */
  round: number | undefined;
}

/** What is known of one function: its outcomes, by the arguments that they were seen to depend on. */
interface Memory {
  used: Set<number>;
  outcomes: Map<string, Remembered>;
}

/** A round carries an error back across one recursive call, and no real cycle needs this many. */
const MOST_ROUNDS = 10;
const HARMLESS: Outcome = { thrown: [], rejected: [], canSucceed: true };
const UNTOLD: Raised = {
  kind: 'error',
  error: { httpCode: 'default', isHttpError: true, classes: [], texts: [] },
};

/**
 * Works each function out once, and again only for arguments that change what it answers, as the status does
 * in `fail(404)`. Functions that call one another are gone through in rounds until none learns more.
 */
export class Outcomes {
  private readonly memories = new Map<ts.Node, Memory>();
  private readonly numbers = new Map<object, number>();
  private readonly running = new Set<ts.Node>();
  private provisional: Remembered[] = [];
  private numbered = 0;
  private round = 0;
  private hasRecursed = false;
  private hasLearned = false;

  constructor(readonly evaluator: Evaluator) {}

  /** Goes through a function that the framework calls. */
  answerOf(code: FunctionValue, args: readonly Lazy[]): Ending & { exchange: Exchange } {
    return this.settle((exchange) => {
      const { outcome, exits } = new Flow(frameOf(code, args), exchange, this).run(code.node);
      return { outcome, exits, exchange };
    });
  }

  /** Goes through some code until what it calls is known. */
  settle<Result>(run: (exchange: Exchange) => Result): Result {
    const lastRound = this.round + MOST_ROUNDS;
    let result: Result;
    do {
      this.round++;
      this.hasRecursed = this.hasLearned = false;
      result = run(new Exchange(this.evaluator));
    } while (this.hasRecursed && this.hasLearned && this.round < lastRound);
    for (const entry of this.provisional) entry.round = undefined;
    this.provisional = [];
    return result;
  }

  call(code: FunctionValue, given: readonly Lazy[], exchange: Exchange): Outcome {
    if (this.running.size >= LIMITS.callDepth) return { ...HARMLESS, thrown: [UNTOLD] };
    const isRecursive = this.running.has(code.node);
    // A closure reads the variables around it, so no two of its calls are known to be alike.
    if (code.outer) return isRecursive ? HARMLESS : this.run(code, given, exchange).outcome;

    const args = isRecursive ? [...code.node.parameters].map(() => known(UNKNOWN)) : given;
    const memory = getOrAdd(this.memories, code.node, (): Memory => ({
      used: new Set(),
      outcomes: new Map(),
    }));
    const key = this.keyOf(code, args, memory);
    const earlier = memory.outcomes.get(key);
    if (earlier && (earlier.round ?? this.round) === this.round) {
      this.hasRecursed ||= isRecursive;
      return earlier.outcome;
    }
    const entry = { outcome: earlier?.outcome ?? HARMLESS, round: this.round };
    memory.outcomes.set(key, entry);
    const usesBefore = exchange.uses;
    const { outcome, used } = this.run(code, args, exchange);
    memory.outcomes.delete(key);
    for (const index of used) memory.used.add(index);
    if (exchange.uses !== usesBefore) return outcome;

    this.hasLearned ||= sizeOf(outcome) > sizeOf(entry.outcome);
    entry.outcome = outcome;
    memory.outcomes.set(this.keyOf(code, args, memory), entry);
    this.provisional.push(entry);
    return outcome;
  }

  private run(
    code: FunctionValue,
    args: readonly Lazy[],
    exchange: Exchange,
  ): { outcome: Outcome; used: Set<number> } {
    const frame = frameOf(code, args);
    const [before, wasRunning] = [exchange.drafts, this.running.has(code.node)];
    this.running.add(code.node);
    const { outcome, exits } = new Flow(frame, exchange, this).run(code.node);
    if (!wasRunning) this.running.delete(code.node);
    exchange.drafts = [];
    if (exits.length === 0) exchange.join(before);
    for (const { drafts } of exits) exchange.join(drafts);
    return { outcome, used: frame.used };
  }

  private keyOf({ self }: FunctionValue, args: readonly Lazy[], { used }: Memory): string {
    let key = String(self && this.numberOf(self));
    for (const index of used) key += `\n${args[index]?.value().map((each) => this.keyOfPossibility(each))}`;
    return key;
  }

  private keyOfPossibility(each: Possibility): string | number {
    switch (each.kind) {
      case 'error':
        return keyOfRaised(each);
      case 'object':
      case 'function':
      case 'class':
      case 'reject':
        return this.numberOf(each);
      case 'literal':
      case 'library':
      case 'field of given':
        return JSON.stringify(each);
      default:
        return each.kind;
    }
  }

  private numberOf(thing: object): number {
    return getOrAdd(this.numbers, thing, () => ++this.numbered);
  }
}

function sizeOf({ thrown, rejected }: Outcome): number {
  return thrown.length + rejected.length;
}
