import type ts from 'typescript';
import { append, getOrAdd } from '../../support/lists';
import type { LeafType, Member, SourceType, TypeEntry } from '../format';
import { alternativesOf, isValues } from '../unions';
import { annotationOf, isGenericMember } from './declarations';
import { declarationOf } from './marks';
import type { FoundHandler } from './read-project';
import { parametersOf } from './syntax';

const REASONS: Partial<Record<LeafType, string>> = {
  any: 'is any',
  unresolved:
    'has a type that the compiler cannot find. Check the imports, and that the packages are installed',
  cut: 'is too deep or too large, and was cut',
  exchange: "is the framework's own response, so the handler may send anything",
};

/** Something that keeps a handler from being fully known, and the code to change. */
export interface Gap {
  reason: string;
  node: ts.Node;
  /** Whether it leaves nothing at all known of the result. */
  isWholeResult?: boolean;
}

/** A gap in a type. It has no node where it is in the type that the handler itself names. */
interface TypeGap extends Partial<Gap> {
  reason: string;
  /** Whether it is an `any` that the handler's own annotation accounts for, if the handler has one. */
  mayBeWritten: boolean;
}

/** Finds what is not known of each handler's types. An `any` that the author wrote is known to be any. */
export class Gaps {
  /** By the id of a named type: the gaps in it and in the types that it leads to. */
  private readonly byType = new Map<string, Set<TypeGap>>();

  constructor(types: Iterable<TypeEntry>) {
    const users = new Map<string, string[]>();
    const found: [string, TypeGap][] = [];
    for (const { id, name, type } of types) {
      const noteUse = (target: string): [] => {
        append(users, target, id);
        return [];
      };
      // An `any` outside every member, as in an index signature, is part of the type's own declaration.
      const gaps = this.gapsIn(type, name, noteUse).filter((gap) => gap.node ?? !gap.mayBeWritten);
      for (const gap of gaps) found.push([id, gap]);
    }
    for (const [id, gap] of found) {
      const gaps = getOrAdd(this.byType, id, () => new Set());
      if (gaps.has(gap)) continue;
      gaps.add(gap);
      if (gap.mayBeWritten) continue;
      for (const user of users.get(id) ?? []) found.push([user, gap]);
    }
  }

  of({ entry, node, code, unresolved }: FoundHandler): Gap[] {
    const ofEntry = (id: string): TypeGap[] => [...(this.byType.get(id) ?? [])];
    const gapsIn = (type: SourceType | undefined, place: string, annotation?: ts.Node): Gap[] =>
      this.gapsIn(type, place, ofEntry)
        .filter(({ mayBeWritten }) => !(mayBeWritten && annotation))
        .map((gap) => ({ reason: gap.reason, node: gap.node ?? node }));
    const parameters = parametersOf(code);
    const isWholeResult = alternativesOf(entry.returns).some(
      (type) => typeof type === 'string' && type in REASONS,
    );
    return [
      ...gapsIn(entry.returns, 'the result', code.type).map((gap) => ({ ...gap, isWholeResult })),
      ...(entry.responses ?? []).flatMap(({ body }) => gapsIn(body, 'a body that it sends')),
      ...entry.arguments.flatMap(({ type }, index) =>
        type === 'exchange' ? [] : gapsIn(type, `argument ${index + 1}`, parameters[index]?.type),
      ),
      ...unresolved,
    ];
  }

  private gapsIn(type: SourceType | undefined, place: string, ofEntry: (id: string) => TypeGap[]): TypeGap[] {
    if (typeof type !== 'object') {
      const reason = type && REASONS[type];
      return reason ? [{ reason: `${place} ${reason}`, mayBeWritten: type === 'any' }] : [];
    }
    if (type.kind === 'ref') return ofEntry(type.id);
    if (isValues(type)) return [];
    if (type.kind !== 'object') return [type.of].flat().flatMap((part) => this.gapsIn(part, place, ofEntry));
    return [
      ...type.members.flatMap((member) => this.gapsInMember(member, `${place}.${member.key}`, ofEntry)),
      ...this.gapsIn(type.values, `${place}[key]`, ofEntry),
    ];
  }

  private gapsInMember(member: Member, place: string, ofEntry: (id: string) => TypeGap[]): TypeGap[] {
    const declaration = declarationOf(member);
    return this.gapsIn(member.type, place, ofEntry).flatMap((gap) => {
      if (!declaration) return gap;
      const node = gap.node ?? declaration;
      if (!annotationOf(declaration)) return { ...gap, node, mayBeWritten: false };
      // A type argument is given by whoever uses the generic, who may have left it to be inferred.
      if (gap.mayBeWritten) return isGenericMember(declaration) ? { ...gap, node } : [];
      return { ...gap, node };
    });
  }
}
