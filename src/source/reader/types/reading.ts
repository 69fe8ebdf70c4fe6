import type ts from 'typescript';
import type {
  DocComment,
  LeafType,
  ListType,
  Member,
  ObjectType,
  TupleType,
  UnionType,
  ValuesType,
} from '../../format';
import { isValues } from '../../unions';
import type { Marked } from '../marks';
import type { Location } from '../project';

/** A property of an object type, with its type still the compiler's. */
export type MemberShape = Marked<Member<Part, ts.ClassLikeDeclaration>>;

/** An object type, with its parts still the compiler's. */
export type ObjectShape = ObjectType<Part, ts.ClassLikeDeclaration> & {
  /** The type that was read. */
  type?: ts.Type;
  /** Whether it is known to be no instance of a class, as a literal is. */
  plain?: boolean;
};

/** A type of the compiler's, or a leaf type that the syntax has already given. */
export type Part = ts.Type | LeafType;

/** One level of a type. */
export type Shape = LeafType | ValuesType | ListType<Part> | TupleType<Part> | UnionType<Part> | ObjectShape;

/** The name that the source gives a type. */
export interface TypeName {
  name: string;
  declaration: ts.Node;
  location: Location;
  typeArguments: readonly ts.Type[];
  doc?: DocComment;
}

/** The shape and the name of one type. */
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
    ...(shape.subclasses ?? []),
    shape.values ?? 'never',
    shape.json ?? 'never',
  ];
}
