import { NULLISH, type Member, type ObjectType, type SourceType } from '../../type-format';
import {
  alternativesOf,
  isNullish,
  isObjectType,
  isValues,
  unionOf,
  without,
  type ResolvedType,
} from '../../unions';
import { DECLARED_AS, IS_PLAIN, isPlain, type Marked } from '../marks';

const UNINFORMATIVE = new Set<SourceType>(['any', 'unknown', 'unresolved', 'cut', 'exchange', 'object']);

/**
 * Refines a declared type by the types of the values that are stored under it. A declared type is kept, with its
 * name, unless a value is sent in another shape: with more properties, or as an instance of another class.
 */
export class Refiner {
  /** Whether an object literal has been met in place of a class's instance, or with fields spread from one. */
  hasMetLiteral = false;
  private readonly comparing = new Set<string>();

  /** With `prefersLiterals`, such a literal replaces the declared type too. */
  constructor(
    private readonly resolve: (type: SourceType) => ResolvedType,
    private readonly prefersLiterals: boolean,
  ) {}

  refine(declared: SourceType, actuals: SourceType[]): SourceType {
    if (actuals.every((type) => type === declared)) return declared;
    const stated = alternativesOf(declared);
    const found = actuals.flatMap(alternativesOf).filter((type) => type !== 'never');
    const replaced = new Set<SourceType>();
    const confirmed = new Set<SourceType>();
    const added: SourceType[] = [];
    for (const actual of found.filter((type) => !UNINFORMATIVE.has(type))) {
      const match = this.matchOf(actual, stated);
      if (!match) {
        if (this.isOutside(actual, stated)) added.push(actual);
        continue;
      }
      const result = this.refineOne(match, actual);
      (result === match ? confirmed : replaced).add(match);
      if (result !== match) added.push(result);
    }
    if (added.length === 0) return declared;
    const hasUnknownValue = found.some((type) => UNINFORMATIVE.has(type));
    const kept = stated.filter((type) => hasUnknownValue || confirmed.has(type) || !replaced.has(type));
    // Beside a type that admits anything, only null and undefined still say something.
    const isOpen = kept.some((type) => UNINFORMATIVE.has(type) && type !== 'exchange');
    return unionOf([...kept, ...(isOpen ? added.filter(isNullish) : added)]);
  }

  /** The member of the declared union that a value stands for. */
  private matchOf(actual: SourceType, stated: SourceType[]): SourceType | undefined {
    const same = stated.find((type) => isSame(type, actual));
    if (same || isNullish(actual)) return same;
    const shape = this.resolve(actual);
    const candidates = stated.filter((type) => {
      const other = this.resolve(type);
      if (typeof other === 'string' || typeof shape === 'string')
        return other === 'any' || other === 'object';
      return other.kind === shape.kind && (other.kind === 'object' || other.kind === 'array');
    });
    if (candidates.length < 2) return candidates[0];
    return candidates.find((type) => fitsMembers(shape, this.resolve(type)));
  }

  /** Whether a value that matches no member of the declared union has to be added to it. */
  private isOutside(actual: SourceType, stated: SourceType[]): boolean {
    const isEnum = (type: ResolvedType): boolean => typeof type === 'object' && type.kind === 'enum';
    // Members of an enum that are combined make a number that it does not list.
    return isNullish(actual) || (actual === 'number' && stated.some((type) => isEnum(this.resolve(type))));
  }

  private refineOne(declared: SourceType, actual: SourceType): SourceType {
    if (isSame(declared, actual)) return declared;
    const stated = this.resolve(declared);
    const sent = this.resolve(actual);
    if (typeof stated === 'string') return isEmptyObject(sent) ? declared : widened(actual);
    if (stated.kind === 'array' && typeof sent === 'object' && sent.kind === 'array') {
      const of = this.refine(stated.of, [sent.of]);
      return of === stated.of ? declared : { kind: 'array', of };
    }
    if (!isObjectType(stated) || !isObjectType(sent) || (stated.opaque && !sent.raw)) return declared;
    const result = this.refineObject(declared, stated, actual, sent);
    return result === declared ? declared : declaredAs(result, declared);
  }

  private refineObject(
    declared: SourceType,
    stated: ObjectType,
    actual: SourceType,
    sent: ObjectType,
  ): SourceType {
    if (isPlain(sent)) {
      const standsForInstance =
        stated.class !== undefined || sent.members.some(({ copiedFrom }) => copiedFrom);
      this.hasMetLiteral ||= standsForInstance;
      if (standsForInstance && this.prefersLiterals) return actual;
    } else if (!sent.opaque && !fitsMembers(sent, stated)) {
      // The value was cast or narrowed to the declared type, which then says more than its own.
      return declared;
    }
    // An instance is sent as its class says, whatever it is declared as.
    if (sent.opaque || (sent.class && sent.class !== stated.class)) return actual;
    const pair = JSON.stringify([declared, actual]);
    if (stated.values || this.comparing.has(pair)) return declared;
    const extra = sent.members.filter(({ key, form }) => !form && !memberNamed(stated, key));
    const isNamed = actual !== sent;
    if (extra.length > 0 && isNamed) return actual;

    this.comparing.add(pair);
    const members = stated.members.map((member) => this.refineMember(member, memberNamed(sent, member.key)));
    this.comparing.delete(pair);
    const isAsDeclared =
      extra.length === 0 && members.every((member, index) => member === stated.members[index]);
    const merged: Marked<ObjectType> = {
      kind: 'object',
      members: [...members, ...extra],
      [IS_PLAIN]: isPlain(sent),
    };
    return isAsDeclared ? declared : merged;
  }

  /** A member that only lacks null or undefined gets them in place, so that its type keeps its name. */
  private refineMember(member: Member, sent: Member | undefined): Member {
    if (!sent || member.form || member.hidden) return member;
    addNullish(member, [...alternativesOf(sent.type), ...(sent.nullish ?? [])]);
    const type = this.refine(member.type, [without(sent.type, ...NULLISH)]);
    return type === member.type ? member : { ...member, type };
  }
}

/** Records that a member can be sent with the null or undefined among some types, unless its own type says so. */
export function addNullish(member: Member, types: readonly SourceType[]): void {
  const admitted = [...alternativesOf(member.type), member.optional && 'undefined'];
  if (admitted.includes('any') || admitted.includes('unknown')) return;
  const nullish = NULLISH.filter(
    (value) => (types.includes(value) && !admitted.includes(value)) || member.nullish?.includes(value),
  );
  if (nullish.length > 0) member.nullish = nullish;
}

/** The member of an object with this key. */
export function memberNamed({ members }: ObjectType, key: string): Member | undefined {
  return members.find((member) => member.key === key);
}

/** Whether an object has every member that a type requires, and the same values for its tags. */
function fitsMembers(actual: SourceType, declared: SourceType): boolean {
  if (!isObjectType(actual) || !isObjectType(declared)) return false;
  return declared.members.every(({ key, type, optional }) => {
    const own = memberNamed(actual, key)?.type;
    if (!own) return optional;
    return !isValues(type) || !isValues(own) || isSame(type, own);
  });
}

function declaredAs(type: SourceType, declared: SourceType): SourceType {
  if (typeof type === 'string') return type;
  const marked: Marked<typeof type> = { ...type, [DECLARED_AS]: declared };
  return marked;
}

function isSame(a: SourceType, b: SourceType): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function isEmptyObject(type: SourceType): boolean {
  return isObjectType(type) && type.members.length === 0 && !type.values && !type.opaque;
}

/** `return 'ok'` promises a string, not that one word. */
function widened(type: SourceType): SourceType {
  if (typeof type !== 'object' || type.kind !== 'literal') return type;
  return typeof type.value as 'string' | 'number' | 'boolean';
}
