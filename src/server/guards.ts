import { listOperations, type OperationPlace } from '../model/operations';
import type { Snapshot } from '../model/snapshot';
import type { Operation } from '../model/swagger';
import { getOrAdd } from '../support/lists';
import { ask } from './ask';
import type { HttpContext } from './http-context';
import type { RouterSettings } from './options';
import { placeKey, type DocumentSource } from './source';

/** A guard as text, and what that says. */
interface Guard {
  key: string;
  checker: number;
  roles: unknown[];
}

/** Tells which operations a caller may see. Operations with the same checker and roles share a guard. */
export class Guards {
  private readonly byGroup = new Map<string | undefined, Guard[]>();

  constructor(
    private readonly source: DocumentSource,
    private readonly authorize: Exclude<RouterSettings['authorize'], false>,
  ) {}

  /** An operation's guard as text, or undefined if it is open. */
  guardOf(operation: Operation, place: OperationPlace): string | undefined {
    const roles = operation['x-roles'];
    if (roles === undefined) return undefined;
    const { checkerIndexes } = this.source;
    const checker =
      checkerIndexes.get(placeKey(place)) ?? checkerIndexes.get(operation.operationId ?? '') ?? 0;
    return JSON.stringify([this.authorize === true ? checker : 0, Array.isArray(roles) ? roles : [roles]]);
  }

  /** The guards in a group's document that refuse this caller. Each is asked once. */
  async refusing(group: string | undefined, snapshot: Snapshot, exchange: HttpContext): Promise<string[]> {
    const guards = getOrAdd(this.byGroup, group, () => {
      const all = listOperations(snapshot.copy()).flatMap(
        (entry) => this.guardOf(entry.operation, entry) ?? [],
      );
      return [...new Set(all)].map(readGuard);
    });
    const verdicts = await Promise.all(
      guards.map((guard) => ask((deny) => this.judge(guard, exchange, deny))),
    );
    return guards.filter((_, index) => !verdicts[index]).map(({ key }) => key);
  }

  private judge({ checker, roles: written }: Guard, exchange: HttpContext, deny: () => void): unknown {
    // Each check gets a new list, as a checker may change the one it is given.
    const roles = written.map(this.source.originalRole);
    if (this.authorize !== true) return this.authorize(exchange.request, roles as string[]);
    const next = (error?: unknown): void => void (error && deny());
    return this.source.checkers[checker]?.({ ...exchange.actionFor(deny), next }, roles);
  }
}

function readGuard(key: string): Guard {
  const [checker, roles] = JSON.parse(key) as [number, unknown[]];
  return { key, checker, roles };
}
