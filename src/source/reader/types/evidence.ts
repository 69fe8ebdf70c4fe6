import type { Member, ObjectType, SourceType, TypeEntry } from '../../format';
import { alternativesOf, isValues, unionOf, without } from '../../unions';

/** What a function returns, as the file has it. */
export interface Evidence {
  type: SourceType;
  inner?: Evidence[];
}

const SAYS_NOTHING = new Set<SourceType>(['any', 'unknown', 'unresolved', 'cut', 'exchange', 'object']);

/**
 * Lets what the code returns outrank what its annotation admits. A type that only lacked null or undefined is
 * given them where it is declared, and so keeps its name. One that is sent with more is written out anew.
 */
export class Weighing {
  private readonly weighed = new Map<Evidence[], SourceType[]>();
  private readonly comparing = new Set<string>();

  constructor(private readonly entryOf: (id: string) => TypeEntry | undefined) {}

  weigh(declared: SourceType, evidence: Evidence[]): SourceType {
    return this.amended(declared, this.typesOf(evidence));
  }

  private typesOf(evidence: Evidence[]): SourceType[] {
    const known = this.weighed.get(evidence);
    if (known) return known;
    // Set first, for a function that calls itself.
    this.weighed.set(evidence, []);
    const types = evidence.map(({ type, inner }) => (inner ? this.weigh(type, inner) : type));
    this.weighed.set(evidence, types);
    return types;
  }

  private amended(declared: SourceType, actuals: SourceType[]): SourceType {
    const stated = alternativesOf(declared);
    const found = actuals.flatMap(alternativesOf).filter((type) => type !== 'never');
    const [replaced, confirmed] = [new Set<SourceType>(), new Set<SourceType>()];
    const added: SourceType[] = [];
    for (const actual of found.filter((type) => !SAYS_NOTHING.has(type))) {
      const match = this.matchOf(actual, stated);
      const result = match ? this.refined(match, actual) : this.isCovered(actual, stated) ? 'never' : actual;
      if (match) (result === match ? confirmed : replaced).add(match);
      if (result !== match) added.push(result);
    }
    const isUntold = found.some((type) => SAYS_NOTHING.has(type));
    const kept = stated.filter((type) => isUntold || confirmed.has(type) || !replaced.has(type));
    if (added.every((type) => type === 'never')) return declared;
    // Beside a type that says nothing, only null and undefined still tell something.
    const isOpen = kept.some((type) => SAYS_NOTHING.has(type) && type !== 'exchange');
    return unionOf([...kept, ...(isOpen ? added.filter(isAbsence) : added)]);
  }

  /** The declared alternative that a returned type stands for. */
  private matchOf(actual: SourceType, stated: SourceType[]): SourceType | undefined {
    const same = stated.find((type) => isSame(type, actual));
    if (same || isAbsence(actual)) return same;
    const shape = this.resolve(actual);
    const [only, ...others] = stated.filter((type) => {
      const other = this.resolve(type);
      if (typeof other === 'string' || typeof shape === 'string')
        return other === 'any' || other === 'object';
      return other.kind === shape.kind && (other.kind === 'object' || other.kind === 'array');
    });
    return others.length === 0
      ? only
      : [only, ...others].find((type) => type && this.hasTagsOf(shape, this.resolve(type)));
  }

  /** Whether a returned type that matches no alternative is within one all the same. */
  private isCovered(actual: SourceType, stated: SourceType[]): boolean {
    if (isAbsence(actual)) return false;
    // Members of an enum that are combined make a number that it does not list.
    return (
      actual !== 'number' || !stated.some((type) => (this.resolve(type) as { kind?: string }).kind === 'enum')
    );
  }

  private hasTagsOf(actual: SourceType, declared: SourceType): boolean {
    if (!isObjectType(actual) || !isObjectType(declared)) return false;
    return declared.members.every(({ key, type, optional }) => {
      const own = actual.members.find((member) => member.key === key)?.type;
      return own ? !(isValues(type) && isValues(own)) || isSame(type, own) : optional;
    });
  }

  /** The declared type itself, unless what is sent is another. */
  private refined(declared: SourceType, actual: SourceType): SourceType {
    if (isSame(declared, actual)) return declared;
    const [stated, sent] = [this.resolve(declared), this.resolve(actual)];
    if (typeof stated === 'string') return isObjectType(sent) && isBare(sent) ? declared : widened(actual);
    if (stated.kind === 'array' && typeof sent === 'object' && sent.kind === 'array') {
      const of = this.amended(stated.of, [sent.of]);
      return of === stated.of ? declared : { kind: 'array', of };
    }
    if (!isObjectType(stated) || !isObjectType(sent) || stated.opaque) return declared;
    // An instance is sent as its class says, whatever it is typed as.
    if (sent.opaque || (sent.class && sent.class !== stated.class)) return actual;
    const pair = JSON.stringify([declared, actual]);
    if (stated.values || this.comparing.has(pair)) return declared;
    const more = sent.members.filter(
      ({ key, form }) => !form && !stated.members.some((each) => each.key === key),
    );
    if (more.length > 0 && actual !== sent) return actual;

    this.comparing.add(pair);
    const members = stated.members.map((member) => this.refinedMember(member, sent));
    this.comparing.delete(pair);
    const isAsDeclared =
      more.length === 0 && members.every((member, index) => member === stated.members[index]);
    return isAsDeclared ? declared : { kind: 'object', members: [...members, ...more] };
  }

  private refinedMember(member: Member, sent: ObjectType): Member {
    if (member.form || member.hidden) return member;
    const own = sent.members.find(({ key }) => key === member.key);
    if (member.optional && !own) return member;
    const type = this.amended(member.type, [own?.startsNull ? 'null' : (own?.type ?? 'undefined')]);
    if (!isSame(without(type, 'null', 'undefined'), without(member.type, 'null', 'undefined')))
      return { ...member, type };
    member.type = type;
    return member;
  }

  private resolve(type: SourceType): Exclude<SourceType, { kind: 'ref' }> {
    if (typeof type !== 'object' || type.kind !== 'ref') return type;
    return this.resolve(this.entryOf(type.id)?.type ?? 'unresolved');
  }
}

function isSame(a: SourceType, b: SourceType): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function isAbsence(type: SourceType): boolean {
  return type === 'null' || type === 'undefined';
}

function isObjectType(type: SourceType): type is ObjectType {
  return typeof type === 'object' && type.kind === 'object';
}

function isBare({ members, values, opaque }: ObjectType): boolean {
  return members.length === 0 && !values && !opaque;
}

/** `return 'ok'` promises text, not that word. */
function widened(type: SourceType): SourceType {
  return typeof type === 'object' && type.kind === 'literal'
    ? (typeof type.value as 'string' | 'number' | 'boolean')
    : type;
}
