import { listOperations, type OperationPlace } from '../model/operations';
import type { Snapshot } from '../model/snapshot';
import type { Operation } from '../model/swagger';
import { getOrAdd } from '../support/lists';
import { runChecker } from './run-checker';
import type { HttpContext } from './http-context';
import type { RouterSettings } from './options';
import { placeKey, type DocumentSource } from './source';

/** A checker, by its index, and the roles to call it with. `key` is both as JSON. */
interface Guard {
  key: string;
  checker: number;
  roles: unknown[];
}

/** Decides which operations a caller may see. Operations with the same checker and roles share a guard. */
export class Guards {
  private readonly byGroup = new Map<string | undefined, Guard[]>();

  constructor(
    private readonly source: DocumentSource,
    private readonly authorize: Exclude<RouterSettings['authorize'], false>,
  ) {}

  /** The key of an operation's guard, or undefined if anyone may call it. */
  guardOf(operation: Operation, place: OperationPlace): string | undefined {
    const roles = operation['x-roles'];
    if (roles === undefined) return undefined;
    const { checkerIndexes } = this.source;
    const checker =
      checkerIndexes.get(placeKey(place)) ?? checkerIndexes.get(operation.operationId ?? '') ?? 0;
    return JSON.stringify([this.authorize === true ? checker : 0, Array.isArray(roles) ? roles : [roles]]);
  }

  /** The keys of the guards in a group's document that refuse this caller. Each guard is run once. */
  async refusing(group: string | undefined, snapshot: Snapshot, http: HttpContext): Promise<string[]> {
    const guards = getOrAdd(this.byGroup, group, () => {
      const all = listOperations(snapshot.copy()).flatMap(
        (entry) => this.guardOf(entry.operation, entry) ?? [],
      );
      return [...new Set(all)].map(readGuard);
    });
    const allowed = await Promise.all(
      guards.map((guard) => runChecker((deny) => this.check(guard, http, deny))),
    );
    return guards.filter((_, index) => !allowed[index]).map(({ key }) => key);
  }

  private check({ checker, roles: written }: Guard, http: HttpContext, deny: () => void): unknown {
    // Each check gets a new list, as a checker may change the one it is given.
    const roles = written.map(this.source.originalRole);
    if (this.authorize !== true) return this.authorize(http.request, roles as string[]);
    const next = (error?: unknown): void => void (error && deny());
    return this.source.checkers[checker]?.({ ...http.actionFor(deny), next }, roles);
  }
}

function readGuard(key: string): Guard {
  const [checker, roles] = JSON.parse(key) as [number, unknown[]];
  return { key, checker, roles };
}
