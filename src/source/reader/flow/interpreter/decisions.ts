import type { Expression } from '../../../format';

/** A condition on the handled error, and the way that one run took it. */
interface Decision {
  test: Expression;
  holds: boolean;
}

/**
 * Chooses the branches for one run of an error handler. It repeats the given choices, and then takes each new
 * condition to hold. Running the handler again with the last choice reversed explores its next path.
 */
export class Decisions {
  readonly taken: Decision[] = [];
  private readonly byKey = new Map<string, boolean>();

  /** Without `mayChoose`, conditions beyond the given choices stay undecided. */
  constructor(
    private readonly choices: readonly boolean[],
    private readonly mayChoose: boolean,
  ) {}

  /** Whether a condition holds in this run; undefined if both branches must be followed. */
  decide(test: Expression): boolean | undefined {
    if (test.kind === 'not') {
      const inner = this.decide(test.of);
      return inner === undefined ? undefined : !inner;
    }
    const key = JSON.stringify(test);
    const earlier = this.byKey.get(key);
    if (earlier !== undefined) return earlier;
    if (this.taken.some((decision) => decision.holds && areExclusive(decision.test, test))) return false;
    const holds = this.choices[this.taken.length] ?? (this.mayChoose || undefined);
    if (holds === undefined) return undefined;
    this.taken.push({ test, holds });
    this.byKey.set(key, holds);
    return holds;
  }
}

/** Whether two different tests compare one value with constants, as the cases of a `switch` do. */
function areExclusive(a: Expression, b: Expression): boolean {
  const subject = comparedValue(a);
  return subject !== undefined && subject === comparedValue(b);
}

function comparedValue(test: Expression): string | undefined {
  const isEquality = test.kind === 'binary' && test.operator === '===' && test.right.kind === 'constant';
  return isEquality ? JSON.stringify(test.left) : undefined;
}
