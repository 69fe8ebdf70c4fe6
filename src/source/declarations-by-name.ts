import { append } from '../support/lists';
import type { Identity } from './format';

/** An index of source declarations, for finding the one that a loaded class came from. */
export class DeclarationsByName<Declared extends Pick<Identity, 'name'>> {
  private readonly byName = new Map<string, Declared[]>();

  constructor(entries: Iterable<Declared>) {
    for (const entry of entries) append(this.byName, entry.name, entry);
  }

  /**
   * The declarations that a class of this name could come from. A bundler renames `User` to `_User`, `User2` or
   * `User$1`.
   */
  named(name: string): Declared[] {
    const names = new Set([name, name.replace(/^_/, '')]);
    for (const each of names) names.add(each.replace(/\$?\d$/, ''));
    return [...names].flatMap((each) => this.byName.get(each) ?? []);
  }
}

/** Whether a class with these decorated members could come from a declaration. */
export function hasKeysOf({ decorated, recorded }: Identity, keys: readonly string[]): boolean {
  const [atRunTime, inSource] = [new Set(keys), new Set(decorated)];
  return recorded.every((key) => atRunTime.has(key)) && keys.every((key) => inSource.has(key));
}

/** Filters the candidates by each test in turn. A test that no candidate passes is skipped. */
export function narrowBy<Candidate>(
  candidates: Candidate[],
  ...tests: ((each: Candidate) => boolean)[]
): Candidate[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates);
}
