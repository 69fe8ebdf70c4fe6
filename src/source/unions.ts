import type { LeafType, SourceType, ValuesType } from './format';

/** The members of a union; any other type alone. */
export function alternativesOf(type: SourceType): SourceType[] {
  return typeof type === 'object' && type.kind === 'union' ? type.of : [type];
}

/** The simplest type that is any of these. */
export function unionOf(types: readonly SourceType[]): SourceType {
  const byText = new Map(types.flatMap(alternativesOf).map((type) => [JSON.stringify(type), type]));
  const hasValue = (value: boolean): boolean => byText.has(JSON.stringify({ kind: 'literal', value }));
  if (hasValue(true) && hasValue(false)) byText.set('"boolean"', 'boolean');
  const isCovered = (type: SourceType): boolean =>
    type === 'never' ||
    (typeof type === 'object' && type.kind === 'literal' && byText.has(`"${typeof type.value}"`));
  const [first = 'never', ...others] = [...byText.values()].filter((type) => !isCovered(type));
  return others.length === 0 ? first : { kind: 'union', of: [first, ...others] };
}

/** A type without some of its alternatives. */
export function without(type: SourceType, ...unwanted: LeafType[]): SourceType {
  const kept = alternativesOf(type).filter((each) => typeof each !== 'string' || !unwanted.includes(each));
  return kept.length > 1 ? { kind: 'union', of: kept } : (kept[0] ?? 'never');
}

/** Whether a type lists or spells out its values, and so has no parts. */
export function isValues(type: string | { kind: string }): type is ValuesType {
  return (
    typeof type === 'object' && (type.kind === 'literal' || type.kind === 'pattern' || type.kind === 'enum')
  );
}
