import type ts from 'typescript';
import { isFiniteNumber } from '../../../support/json';
import { escapeRegExp } from '../../../support/names';
import type { LeafType, ListType, Literal, ValuesType } from '../../format';
import { docOf } from '../comments';
import type { Query, TypeScript } from '../compilers/compiler';
import { compareLocations, type Location, type Project } from '../project';
import { assignedInstance } from './assigned-instances';
import { hasObjectFlag, readObject } from './read-object';
import type { Reading, Shape, TypeName } from './reading';
import { declaredName, initializerOf, textOf } from '../syntax';

const LIST_KINDS = new Map<string, ListType['kind']>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
]);

const BUILT_IN_LEAVES = new Map<string, LeafType>([
  ['Date', 'date'],
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Object', 'unknown'],
  ['Promise', 'promise'],
  ['PromiseLike', 'promise'],
  ['Uint8Array', 'bytes'],
  ['Function', 'unknown'],
  ['Iterable', 'any'],
]);

/** The shape of a type whose flags are enough to read it; undefined for any other type. */
export function simpleShape(type: ts.Type, { TypeFlags }: TypeScript): Shape | undefined {
  const { flags, value, intrinsicName } = type as ts.Type & { value?: Literal; intrinsicName?: string };
  if (flags & TypeFlags.Any) return intrinsicName === 'any' ? 'any' : 'unresolved';
  if (flags & TypeFlags.Boolean) return 'boolean';
  if (flags & (TypeFlags.Object | TypeFlags.Union | TypeFlags.Intersection | TypeFlags.TemplateLiteral))
    return undefined;
  if (flags & TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: value === true || intrinsicName === 'true' };
  if (flags & TypeFlags.StringLiteral || (flags & TypeFlags.NumberLiteral && isFiniteNumber(value)))
    return { kind: 'literal', value: value ?? '' };
  if (flags & TypeFlags.StringLike) return 'string';
  if (flags & TypeFlags.NumberLike) return 'number';
  if (flags & TypeFlags.BigIntLike) return 'bigint';
  if (flags & TypeFlags.Null) return 'null';
  // JSON leaves a symbol out, as it does undefined.
  if (flags & (TypeFlags.VoidLike | TypeFlags.ESSymbolLike)) return 'undefined';
  if (flags & TypeFlags.Never) return 'never';
  return flags & TypeFlags.NonPrimitive ? 'object' : 'unknown';
}

/** Reads one level of a union, an intersection or an object type. */
export function* readType(type: ts.Type, project: Project): Query<Reading> {
  const { TypeFlags } = project.ts;
  if (type.flags & TypeFlags.Union) return yield* readUnion(type, project);
  if (type.flags & TypeFlags.TemplateLiteral) return { shape: yield* templateShape(type, project) };
  if (type.flags & TypeFlags.Intersection) {
    // A brand, as in `string & { brand: 'id' }`, adds nothing to the value.
    for (const part of yield* project.program.partsOf(type)) {
      const shape = simpleShape(part, project.ts) ?? (yield* builtInShape(part, project));
      if (shape && shape !== 'object' && shape !== 'unknown') return { shape };
    }
    const instance = yield* assignedInstance(type, project);
    if (instance?.hasMoreProperties) return { shape: yield* readObject(type, project, instance.node) };
    if (instance) return { shape: { kind: 'union', of: [instance.type] } };
  }
  const shape = (yield* builtInShape(type, project)) ?? (yield* readObject(type, project));
  return { shape, naming: (yield* declaredNaming(type, project)) ?? (yield* aliasNaming(type, project)) };
}

function* readUnion(type: ts.Type, project: Project): Query<Reading> {
  const { program, ts } = project;
  const parts = yield* program.partsOf(type);
  const naming = yield* aliasNaming(type, project);
  const symbol = type.flags & ts.TypeFlags.EnumLike ? yield* program.symbolOf(type) : undefined;
  if (symbol) return yield* readEnum(symbol, parts, project);
  const absent = parts.filter(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike));
  if (absent.length === 0 || parts.length - absent.length < 2)
    return { shape: { kind: 'union', of: [...parts] }, naming };
  // The members of `Role | undefined` are Role's own; this gives back the type that has the name.
  const present = yield* program.query('getNonNullableType', type);
  return { shape: { kind: 'union', of: present === type ? [...parts] : [present, ...absent] }, naming };
}

function* readEnum(symbol: ts.Symbol, parts: readonly ts.Type[], project: Project): Query<Reading> {
  const members: {
    location: Location;
    code: string;
    member: Extract<ValuesType, { kind: 'enum' }>['members'][number];
  }[] = [];
  for (const part of parts) {
    const shape = simpleShape(part, project.ts);
    const member = yield* project.program.symbolOf(part);
    const declaration = yield* project.declarationOf(member);
    // A computed member can be any number.
    if (
      typeof shape !== 'object' ||
      shape.kind !== 'literal' ||
      typeof shape.value === 'boolean' ||
      !member ||
      !declaration
    )
      return { shape: { kind: 'union', of: [...parts] } };
    const text = docOf(project.commentOn(declaration))?.text;
    const initializer = initializerOf(declaration);
    members.push({
      location: project.locate(declaration),
      code: initializer ? textOf(initializer) : '',
      member: text ? [member.name, shape.value, text] : [member.name, shape.value],
    });
  }
  if (areFlags(members.map(({ code, member: [, value] }) => ({ code, value })))) return { shape: 'number' };
  members.sort((a, b) => compareLocations(a.location, b.location));
  return {
    shape: { kind: 'enum', members: members.map(({ member }) => member) },
    naming: yield* namingOf(symbol, [], project),
  };
}

/** Whether an enum's members are bits, which are combined into values that it does not list. */
function areFlags(members: { code: string; value: string | number }[]): boolean {
  const bits = members.flatMap(({ value }) => (typeof value === 'number' && value !== 0 ? value : []));
  const arePowers = bits.length > 2 && bits.every((value) => Number.isInteger(Math.log2(value)));
  return arePowers || members.some(({ code, value }) => typeof value === 'number' && /<<|\|/.test(code));
}

/** The shape of a tuple, a collection or another built-in class; undefined for any other type. */
function* builtInShape(type: ts.Type, project: Project): Query<Shape | undefined> {
  const { program, ts } = project;
  if (type.flags & ts.TypeFlags.TemplateLiteral) return yield* templateShape(type, project);
  const elements = yield* program.elementFlagsOf(type);
  if (elements) {
    const of = (yield* typeArgumentsOf(type, project)).slice(0, elements.length);
    const least = elements.filter((flags) => flags & ts.ElementFlags.Required).length;
    const rest = elements.findIndex((flags) => flags & ts.ElementFlags.Variable);
    return {
      kind: 'tuple',
      of,
      least,
      most: rest < 0 ? of.length : undefined,
      fixed: rest < 0 ? of.length : rest,
    };
  }
  const symbol = yield* program.symbolOf(type);
  const [kind, leaf] = [LIST_KINDS.get(symbol?.name ?? ''), BUILT_IN_LEAVES.get(symbol?.name ?? '')];
  const declaration = (kind ?? leaf) && (yield* project.declarationOf(symbol));
  if (!declaration || project.locate(declaration).owner !== 'ts') return undefined;
  if (!kind) return leaf;
  const [first = 'unknown', second = 'unknown'] = yield* typeArgumentsOf(type, project);
  return { kind, of: kind === 'map' ? second : first };
}

function* templateShape(type: ts.Type, { program, ts }: Project): Query<Shape> {
  const holes = (yield* program.partsOf(type)).map(({ flags }) => {
    if (flags & ts.TypeFlags.BigInt) return '-?\\d+';
    return flags & ts.TypeFlags.Number ? '[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?' : '[\\s\\S]*';
  });
  const parts = (type as ts.TemplateLiteralType).texts.map(
    (text, index) => escapeRegExp(text) + (holes[index] ?? ''),
  );
  return { kind: 'pattern', pattern: `^${parts.join('')}$` };
}

function* typeArgumentsOf(type: ts.Type, { program, ts }: Project): Query<readonly ts.Type[]> {
  const isReference = hasObjectFlag(type, ts.ObjectFlags.Reference, ts);
  return isReference ? yield* program.query('getTypeArguments', type as ts.TypeReference) : [];
}

/** The name of a class or interface. */
function* declaredNaming(type: ts.Type, project: Project): Query<TypeName | undefined> {
  const { SymbolFlags, ObjectFlags } = project.ts;
  const symbol = yield* project.program.symbolOf(type);
  if (!symbol || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return undefined;
  if (hasObjectFlag(type, ObjectFlags.ClassOrInterface, project.ts))
    return yield* namingOf(symbol, [], project);
  // A type with a class's symbol that is no reference is a constructor, or the rest of a destructured instance.
  if (!hasObjectFlag(type, ObjectFlags.Reference, project.ts)) return undefined;
  const declaration = (yield* project.declarationOf(symbol)) as ts.InterfaceDeclaration | undefined;
  // The compiler may add the type of `this` at the end.
  const typeArguments = (yield* typeArgumentsOf(type, project)).slice(
    0,
    declaration?.typeParameters?.length ?? 0,
  );
  return yield* namingOf(symbol, typeArguments, project);
}

/** The name of an alias. A library's generic alias, such as `Pick`, does not name the type that it makes. */
function* aliasNaming(type: ts.Type, project: Project): Query<TypeName | undefined> {
  const alias = yield* project.program.aliasOf(type);
  const naming = alias && (yield* namingOf(alias.symbol, alias.typeArguments, project));
  return naming?.location.owner === 'app' || naming?.typeArguments.length === 0 ? naming : undefined;
}

/** The name, location and comment of a symbol's declaration. */
export function* namingOf(
  symbol: ts.Symbol,
  typeArguments: readonly ts.Type[],
  project: Project,
): Query<TypeName | undefined> {
  const declaration = yield* project.declarationOf(symbol);
  const name = declaration && declaredName(declaration);
  if (!declaration || name === undefined) return undefined;
  return {
    name,
    declaration,
    location: project.locate(declaration),
    typeArguments,
    doc: docOf(project.commentOn(declaration)),
  };
}
