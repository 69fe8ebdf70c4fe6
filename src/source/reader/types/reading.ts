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
import type { Location } from '../project';

/** An object type, with its parts still the compiler's. */
export type ObjectShape = ObjectType<Part, ts.ClassLikeDeclaration> & {
  /** Whether it is known to be no instance, as a literal is. */
  plain?: boolean;
};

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
  if (typeof shape === 'string' || shape.kind === 'literal' || shape.kind === 'enum') return [...named];
  if (shape.kind !== 'object') return [...named, ...[shape.of].flat()];
  return [...named, ...shape.members.map(({ type }) => type), shape.values ?? 'never', shape.json ?? 'never'];
}
