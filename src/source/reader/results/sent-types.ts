import { NULLISH, type Member, type ObjectType, type SourceType } from '../../type-format';
import { alternativesOf, isNullish, isObjectType, unionOf, without, type ResolvedType } from '../../unions';
import { IS_PLAIN, type Marked } from '../marks';
import { Refiner } from './refiner';
import type { ReturnedValue, TypedValue } from './values';

/** Works out the types of traced values, each from its static type and its origins. */
export class SentTypes {
  private readonly refiner: Refiner;
  private readonly known = new Map<TypedValue, SourceType>();
  private readonly projected = new Map<ReturnedValue, boolean>();

  /** `staticTypes` has each value's own type, as the file has it. */
  constructor(
    private readonly staticTypes: ReadonlyMap<TypedValue, SourceType>,
    private readonly resolve: (type: SourceType) => ResolvedType,
    prefersLiterals: boolean,
  ) {
    this.refiner = new Refiner(resolve, prefersLiterals);
  }

  /** Whether any value so far was an object literal that stands for an instance. */
  get hasMetLiteral(): boolean {
    return this.refiner.hasMetLiteral;
  }

  /** A handler's declared result, refined by the values that it returns. */
  ofResult(declared: SourceType, values: ReturnedValue[]): SourceType {
    return this.refiner.refine(
      declared,
      values.map((value) => this.typeOf(value)),
    );
  }

  /** Whether the static types of some values, without their origins, are already not the declared type. */
  differsByOwnTypes(declared: SourceType, values: ReturnedValue[]): boolean {
    const own = values.flatMap((value) => (value.kind === 'typed' && this.staticTypes.get(value)) || []);
    return (
      this.refiner.refine(
        declared,
        own.map((type) => without(type, ...NULLISH)),
      ) !== declared
    );
  }

  /** A type refined by its origins. Code between the two may test for null, so the origins' null is left out. */
  ofOrigins(declared: SourceType, origins: ReturnedValue[]): SourceType {
    return this.refiner.refine(
      declared,
      origins.map((value) => without(this.typeOf(value), ...NULLISH)),
    );
  }

  private typeOf(value: ReturnedValue): SourceType {
    switch (value.kind) {
      case 'leaf':
        return value.type;
      case 'array':
        return { kind: 'array', of: unionOf(value.elements.map((element) => this.typeOf(element))) };
      case 'element': {
        const lists = value.of.flatMap((list) => alternativesOf(without(this.typeOf(list), ...NULLISH)));
        const elements = lists.map((list) => this.elementOf(list, value.index));
        return elements.length > 0 ? without(unionOf(elements), ...NULLISH) : 'unknown';
      }
      case 'typed':
        return this.typeOfExpression(value);
    }
  }

  private elementOf(list: SourceType, index: number | undefined): SourceType {
    const type = this.resolve(list);
    if (typeof type === 'string') return 'unknown';
    if (type.kind === 'array') return type.of;
    return (type.kind === 'tuple' && index !== undefined && type.of[index]) || 'unknown';
  }

  private typeOfExpression(value: TypedValue): SourceType {
    const known = this.known.get(value);
    if (known) return known;
    const own = this.staticTypes.get(value) ?? 'unknown';
    if (this.isProjected(value)) return unionOf(['unknown', ...alternativesOf(own).filter(isNullish)]);
    // Stored first, for a function that calls itself.
    this.known.set(value, own);
    const { properties, origins, isTypedByInterface } = value;
    let type: SourceType;
    if (!properties) type = this.ofOrigins(own, origins);
    else
      type = isTypedByInterface ? this.refineInterface(own, properties) : this.refineLiteral(own, properties);
    this.known.set(value, type);
    return type;
  }

  private refineInterface(declared: SourceType, properties: Map<string, ReturnedValue[]>): SourceType {
    const members = [...properties].map(([key, values]) => ({ key, type: this.ofOrigins('any', values) }));
    const sent: Marked<ObjectType> = { kind: 'object', members, [IS_PLAIN]: true };
    return this.refiner.refine(declared, [sent]);
  }

  private refineLiteral(literal: SourceType, properties: Map<string, ReturnedValue[]>): SourceType {
    if (!isObjectType(literal)) return literal;
    const members = literal.members.map((member): Member => {
      const values = member.form ? [] : (properties.get(member.key) ?? []);
      if (values.some((value) => this.isProjected(value))) return { ...member, type: 'unknown' };
      // A type parameter reads as unknown, and the values say what it stands for in this call.
      const type = this.ofOrigins(member.type === 'unknown' ? 'any' : member.type, values);
      return type === 'any' ? member : { ...member, type };
    });
    return { ...literal, members };
  }

  /** Whether a value comes from a query that loads only some fields, so that its type overstates what is sent. */
  private isProjected(value: ReturnedValue): boolean {
    const known = this.projected.get(value);
    if (known !== undefined) return known;
    this.projected.set(value, false);
    const isProjected =
      (value.kind === 'typed' && value.isProjection === true) ||
      sourcesOf(value).some((each) => this.isProjected(each));
    this.projected.set(value, isProjected);
    return isProjected;
  }
}

/** The values whose fields a value has. */
function sourcesOf(value: ReturnedValue): ReturnedValue[] {
  if (value.kind === 'typed') return [...value.origins, ...(value.spreads ?? [])];
  if (value.kind === 'array') return value.elements;
  return value.kind === 'element' ? value.of : [];
}
