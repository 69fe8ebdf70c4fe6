import { append, getOrAdd } from '../../support/lists';
import type { HandlerEntry, LeafType, SourceType, TypeEntry } from '../format';

const REASONS: Partial<Record<LeafType, string>> = {
  any: 'is any',
  unresolved:
    'has a type that the compiler cannot find. Check the imports, and that the packages are installed',
  cut: 'is too deep or too large, and was cut',
  exchange: "is the framework's own response, so the handler may send anything",
};

/** Says why a handler's types are not fully known. */
export class OpenParts {
  /** By the id of a type that is open, or that leads to one. */
  private readonly reasons = new Map<string, string>();

  constructor(types: Iterable<TypeEntry>) {
    const users = new Map<string, string[]>();
    for (const { id, name, type } of types) {
      const reason = reasonIn(type, name, (target) => void append(users, target, id));
      if (reason) this.reasons.set(id, reason);
    }
    for (const [id, reason] of this.reasons) {
      for (const user of users.get(id) ?? []) getOrAdd(this.reasons, user, () => reason);
    }
  }

  of(handler: HandlerEntry): string | undefined {
    const ofEntry = (id: string): string | undefined => this.reasons.get(id);
    const inArguments = handler.arguments.map(({ type }, index) =>
      reasonIn(type, `argument ${index + 1}`, ofEntry),
    );
    const inReplies = (handler.replies ?? []).map(({ body }) =>
      reasonIn(body, 'a body that it sends', ofEntry),
    );
    return [reasonIn(handler.returns, 'the result', ofEntry), ...inReplies, ...inArguments].find(Boolean);
  }
}

function reasonIn(
  type: SourceType | undefined,
  place: string,
  ofEntry: (id: string) => string | undefined,
): string | undefined {
  if (typeof type !== 'object') return type && REASONS[type] && `${place} ${REASONS[type]}`;
  if (type.kind === 'ref') return ofEntry(type.id);
  if (type.kind === 'literal' || type.kind === 'enum') return undefined;
  if (type.kind !== 'object')
    return [type.of]
      .flat()
      .map((part) => reasonIn(part, place, ofEntry))
      .find(Boolean);
  const inMembers = type.members.map(({ key, type: part }) => reasonIn(part, `${place}.${key}`, ofEntry));
  return [...inMembers, reasonIn(type.values, `${place}[key]`, ofEntry)].find(Boolean);
}
