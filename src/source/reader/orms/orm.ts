import type ts from 'typescript';
import type { Nullish, ObjectType, SourceType } from '../../type-format';
import type { ResolvedType } from '../../unions';
import type { SourceField } from '../types/properties';
import type { MemberShape } from '../types/reading';

/** What an ORM does with a property, whatever its type says. */
export interface SourceColumn {
  /** `null` if the database may hold NULL, and `undefined` if a query may leave the property out. */
  nullish: Nullish[];
  /** Whether a query with no options loads it. */
  isLoadedByDefault: boolean;
}

/** A record: an instance of an ORM's own class, which keeps its data in inner fields and gives it through `toJSON`. */
export interface OrmRecord extends Pick<ObjectType, 'record' | 'opaque' | 'transformedIn'> {
  /** The properties of its type that hold data. */
  fields: SourceField[];
  /** Adds to the members that were read from `fields` what the type does not show. */
  complete?: (members: MemberShape[]) => MemberShape[];
}

/** Follows a reference in the types file. */
export type Resolve = (type: SourceType) => ResolvedType;

/** What the reader knows of one ORM. Each method gives undefined for what is not that ORM's. */
export interface OrmReader {
  /** The options and methods by which a query loads only some fields, although its result keeps the whole type. */
  projectionNames: string[];
  /** The column or relation that the declaration of a property is. */
  columnOf(declaration: ts.Node): SourceColumn | undefined;
  /** The record that a type with these properties is. */
  recordOf?(type: ts.Type, fields: SourceField[]): OrmRecord | undefined;
  /** What a method call really returns, where the ORM's own typings say something else. */
  resultOf?(call: MethodCall, declared: SourceType, resolve: Resolve): SourceType | undefined;
}

/** A call of the form `receiver.method(…)`. */
export interface MethodCall {
  receiver: ts.Expression;
  method: string;
  args: ts.Expression[];
}
