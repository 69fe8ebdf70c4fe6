import type ts from 'typescript';
import { append, getOrAdd } from '../../support/lists';
import type { HandlerEntry, LeafType, SourceType, TypeEntry } from '../format';
import { alternativesOf, isValues } from '../unions';
import { DECLARATION, type Declared } from './types/reading';

const REASONS: Partial<Record<LeafType, string>> = {
  any: 'is any',
  unresolved:
    'has a type that the compiler cannot find. Check the imports, and that the packages are installed',
  cut: 'is too deep or too large, and was cut',
  exchange: "is the framework's own response, so the handler may send anything",
};

/** Why something is open, and the declaration to mend where that is not the handler. */
export interface Cause {
  reason: string;
  node?: ts.Node;
}

/** Says why a handler's types are not fully known. */
export class OpenParts {
  /** By the id of a type that is open, or that leads to one. */
  private readonly causes = new Map<string, Cause>();

  constructor(types: Iterable<TypeEntry>) {
    const users = new Map<string, string[]>();
    for (const { id, name, type } of types) {
      const cause = causeIn(type, name, (target) => void append(users, target, id));
      if (cause) this.causes.set(id, cause);
    }
    for (const [id, cause] of this.causes) {
      for (const user of users.get(id) ?? []) getOrAdd(this.causes, user, () => cause);
    }
  }

  /** The first cause, and whether nothing at all is known of the result. */
  of({ returns, replies = [], arguments: args }: HandlerEntry): (Cause & { isUnknown: boolean }) | undefined {
    const ofEntry = (id: string): Cause | undefined => this.causes.get(id);
    const cause = [
      causeIn(returns, 'the result', ofEntry),
      ...replies.map(({ body }) => causeIn(body, 'a body that it sends', ofEntry)),
      ...args.map(({ type }, index) =>
        causeIn(type === 'exchange' ? undefined : type, `argument ${index + 1}`, ofEntry),
      ),
    ].find(Boolean);
    return (
      cause && {
        ...cause,
        isUnknown: alternativesOf(returns).some((type) => typeof type === 'string' && type in REASONS),
      }
    );
  }
}

function causeIn(
  type: SourceType | undefined,
  place: string,
  ofEntry: (id: string) => Cause | undefined,
): Cause | undefined {
  if (typeof type !== 'object')
    return type && REASONS[type] ? { reason: `${place} ${REASONS[type]}` } : undefined;
  if (type.kind === 'ref') return ofEntry(type.id);
  if (isValues(type)) return undefined;
  if (type.kind !== 'object')
    return [type.of]
      .flat()
      .map((part) => causeIn(part, place, ofEntry))
      .find(Boolean);
  const inMembers = type.members.map((member) => {
    const cause = causeIn(member.type, `${place}.${member.key}`, ofEntry);
    return cause && { ...cause, node: cause.node ?? (member as Declared)[DECLARATION] };
  });
  return [...inMembers, causeIn(type.values, `${place}[key]`, ofEntry)].find(Boolean);
}
