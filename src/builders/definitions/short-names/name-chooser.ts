import { partition } from '../../../support/lists';
import { toSafeName, UniqueNames } from '../../../support/names';

/** A model that needs a new name. */
export interface Renaming {
  /** Its default name. */
  name: string;
  /** The name that each rule gives it, best rule first; undefined where a rule does not apply. */
  candidates: (string | undefined)[];
  /** The name that it gets, with a number if need be, when all the candidates are taken. */
  fallback: string;
}

/** Hands out unique model names. */
export class NameChooser {
  /** The new name of each model, by its default name. */
  readonly chosen = new Map<string, string>();
  private readonly taken: UniqueNames;

  constructor(reserved: Iterable<string>) {
    this.taken = new UniqueNames(reserved);
  }

  /**
   * Gives each name to the model that wants it by the best rule. If several want it by the same rule, none gets it, as
   * it would not tell them apart.
   */
  choose(renamings: readonly Renaming[]): void {
    const { chosen, taken } = this;
    const ruleCount = renamings.reduce((most, { candidates }) => Math.max(most, candidates.length), 0);
    for (let rule = 0; rule < ruleCount; rule++) {
      const wishes = renamings.flatMap(({ name, candidates }) => {
        const candidate = candidates[rule];
        return candidate && !chosen.has(name) ? [{ name, wanted: toSafeName(candidate) }] : [];
      });
      for (const [{ name, wanted }, ...others] of partition(wishes, (wish) => wish.wanted)) {
        if (others.length === 0 && !taken.has(wanted)) chosen.set(name, taken.take(wanted));
      }
    }
    for (const { name, fallback } of renamings) if (!chosen.has(name)) chosen.set(name, taken.take(fallback));
  }
}
