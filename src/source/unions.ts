import type { LeafType, Nullish, ObjectType, SourceType, ValuesType } from './type-format';

/** A type that is not a reference. */
export type ResolvedType = Exclude<SourceType, { kind: 'ref' }>;

/** The members of a union; any other type alone. */
export function alternativesOf(type: SourceType): SourceType[] {
  return typeof type === 'object' && type.kind === 'union' ? type.of : [type];
}

/** Like `alternativesOf`, but in the order in which the source lists them. */
export function alternativesAsWritten(type: SourceType): SourceType[] {
  const members = alternativesOf(type);
  const order = typeof type === 'object' && type.kind === 'union' ? type.order : undefined;
  if (!order) return members;
  return [...new Set([...order.flatMap((index) => members[index] ?? []), ...members])];
}

/** The simplest type that is any of these. `asWritten` has the same types in the order of the source. */
export function unionOf(types: readonly SourceType[], asWritten = types): SourceType {
  if (types.length === 1 && types[0] && asWritten === types) return types[0];
  const byText = new Map(types.flatMap(alternativesOf).map((type) => [JSON.stringify(type), type]));
  const hasValue = (value: boolean): boolean => byText.has(JSON.stringify({ kind: 'literal', value }));
  if (hasValue(true) && hasValue(false)) byText.set('"boolean"', 'boolean');
  // A literal is covered by its primitive type, which takes its place in the order.
  const coveringOf = (type: SourceType): SourceType | undefined =>
    (typeof type === 'object' && type.kind === 'literal' && byText.get(`"${typeof type.value}"`)) ||
    byText.get(JSON.stringify(type));
  const members = [...byText.values()].filter((type) => type !== 'never' && coveringOf(type) === type);
  if (members.length < 2) return members[0] ?? 'never';
  return orderedUnion(members, asWritten.flatMap(alternativesAsWritten).map(coveringOf));
}

/** A type without some of its alternatives. */
export function without(type: SourceType, ...unwanted: LeafType[]): SourceType {
  const kept = alternativesOf(type).filter((each) => typeof each !== 'string' || !unwanted.includes(each));
  return kept.length > 1 ? orderedUnion(kept, alternativesAsWritten(type)) : (kept[0] ?? 'never');
}

/** Whether a type lists or spells out its values, and so has no parts. */
export function isValues(type: string | { kind: string }): type is ValuesType {
  return (
    typeof type === 'object' && (type.kind === 'literal' || type.kind === 'pattern' || type.kind === 'enum')
  );
}

/** Whether a type is an object with members. */
export function isObjectType(type: SourceType | undefined): type is ObjectType {
  return typeof type === 'object' && type.kind === 'object';
}

/** Whether a type is null or undefined. */
export function isNullish(type: unknown): type is Nullish {
  return type === 'null' || type === 'undefined';
}

/** The place of null and undefined shows in no schema, so they are left out of the order. */
function orderedUnion(of: SourceType[], asWritten: (SourceType | undefined)[]): SourceType {
  const indexes = new Map<unknown, number>(of.map((type, index) => [type, index]));
  const order = [...new Set(asWritten)].flatMap((type) => (isNullish(type) ? [] : (indexes.get(type) ?? [])));
  const isSorted = order.every((index, place) => index > (order[place - 1] ?? -1));
  return isSorted ? { kind: 'union', of } : { kind: 'union', of, order };
}
