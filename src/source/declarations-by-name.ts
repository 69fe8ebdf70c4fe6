import { append } from '../support/lists';
import type { Identity } from './format';

/** Declarations by name, to be found from a class at run time. */
export class DeclarationsByName<Declared extends Pick<Identity, 'name'>> {
  private readonly byName = new Map<string, Declared[]>();

  constructor(entries: Iterable<Declared>) {
    for (const entry of entries) append(this.byName, entry.name, entry);
  }

  /** Those that a class of this name could be. A bundler makes `_User`, `User2` or `User$1` of `User`. */
  named(name: string): Declared[] {
    const names = new Set([name, name.replace(/^_/, '')]);
    for (const each of names) names.add(each.replace(/\$?\d$/, ''));
    return [...names].flatMap((each) => this.byName.get(each) ?? []);
  }
}

/** Whether the members that have records at run time can be those of a declaration. */
export function hasKeysOf({ decorated, recorded }: Identity, keys: readonly string[]): boolean {
  const [atRunTime, inSource] = [new Set(keys), new Set(decorated)];
  return recorded.every((key) => atRunTime.has(key)) && keys.every((key) => inSource.has(key));
}

/** The candidates that pass each test in turn. A test that none passes tells nothing. */
export function narrowBy<Candidate>(
  candidates: Candidate[],
  ...tests: ((each: Candidate) => boolean)[]
): Candidate[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates);
}
