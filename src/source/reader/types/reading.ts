import type ts from 'typescript';
import type {
  DocComment,
  LeafType,
  ListType,
  ObjectType,
  TupleType,
  UnionType,
  ValuesType,
} from '../../format';
import { isValues } from '../../unions';
import type { Location } from '../project';

/** An object type, with its parts still the compiler's. */
export type ObjectShape = ObjectType<Part, ts.ClassLikeDeclaration> & {
  /** Whether it is known to be no instance, as a literal is. */
  plain?: boolean;
};

/** The key of a member's declaration, for messages. A symbol is copied by a spread, and never written as JSON. */
export const DECLARATION = Symbol('declaration');

/** A member, which may know where it stands. */
export interface Declared {
  [DECLARATION]?: ts.Node;
}

/** A type that is still to be looked up, or one that needs no looking up. */
export type Part = ts.Type | LeafType;

/** One level of a type. */
export type Shape = LeafType | ValuesType | ListType<Part> | TupleType<Part> | UnionType<Part> | ObjectShape;

/** The name that the source gives a type. */
export interface TypeName {
  name: string;
  location: Location;
  typeArguments: readonly ts.Type[];
  doc?: DocComment;
}

/** What the compiler says of one type. */
export interface Reading {
  shape: Shape;
  naming?: TypeName;
}

/** The types that a reading refers to. */
export function partsOfReading({ shape, naming }: Reading): Part[] {
  const named = naming?.typeArguments ?? [];
  if (typeof shape === 'string' || isValues(shape)) return [...named];
  if (shape.kind !== 'object') return [...named, ...[shape.of].flat()];
  return [
    ...named,
    ...shape.members.flatMap(({ type, transformed = 'never' }) => [type, transformed]),
    shape.values ?? 'never',
    shape.json ?? 'never',
  ];
}
