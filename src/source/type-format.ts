// How the file of `apidocket types` describes types and classes. `format.ts` has its other entries.

/** A type with no parts. `exchange` is the framework's own response or context. */
export type LeafType =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'null'
  | 'undefined'
  | 'never'
  | 'date'
  | 'object'
  | 'buffer'
  | 'bytes'
  | 'stream'
  | 'promise'
  | 'exchange'
  | 'unknown'
  | OpenType;

/** Why a type says nothing, where `unknown` says that any value is meant. */
export type OpenType = 'any' | 'unresolved' | 'cut';

/** A value that a type can spell out. */
export type Literal = string | number | boolean;

/** What a doc comment says. */
export interface DocComment {
  text?: string;
  deprecated?: boolean;
  /** As it was typed. */
  example?: string;
  /** As it was typed. */
  default?: string;
  /** Tags such as `@minimum`, each as it was typed. */
  rules?: Partial<Record<RuleTag, string>>;
}

/** The tags that state a rule for a value. */
export const RULE_TAGS = [
  'isInt',
  'integer',
  'minimum',
  'maximum',
  'minLength',
  'maxLength',
  'pattern',
  'format',
  'minItems',
  'maxItems',
] as const;

/** One of them. */
export type RuleTag = (typeof RULE_TAGS)[number];

/** A property. `Part` and `Owner` stand for types and classes, which the reader holds in the compiler's form. */
export interface Member<Part = SourceType, Owner = string> {
  key: string;
  /** For a function, its result. */
  type: Part;
  optional?: boolean;
  /** Left out for a plain field. A `function` is the object's own; the others are on its prototype. */
  form?: 'getter' | 'method' | 'function';
  /** `private` or `protected`. */
  hidden?: boolean;
  initialized?: boolean;
  /** The class that declares it, where that is not the object's own. */
  from?: Owner;
  /** The class that a spread took it from. */
  copiedFrom?: Owner;
  /** Whether it is written as null, which without `strictNullChecks` says nothing of its type. */
  startsNull?: boolean;
  /** What its `@Transform` makes of it in a response. */
  transformed?: Part;
  doc?: DocComment;
}

/** An instance of a class, or any other object. */
export interface ObjectType<Part = SourceType, Owner = string> {
  kind: 'object';
  members: Member<Part, Owner>[];
  /** The values of an index signature. */
  values?: Part;
  class?: Owner;
  /** Whether the class has type arguments here. */
  generic?: boolean;

  /** The result of its `toJSON`. */
  json?: Part;
  /** The name of a library's type whose fields are not meant to be seen. It has no members, unless it is a record. */
  opaque?: string;
  /** The library that it is a document or row of. Its members are then what its `toJSON` gives. */
  record?: 'mongoose' | 'sequelize';
}

/** A type that lists its values, or spells them out. */
export type ValuesType =
  | { kind: 'literal'; value: Literal }
  | { kind: 'pattern'; pattern: string }
  | { kind: 'enum'; members: [name: string, value: string | number, description?: string][] };

/** A collection. For a map, `of` is the type of its values. */
export interface ListType<Part = SourceType> {
  kind: 'array' | 'set' | 'map';
  of: Part;
}

/** An array with a type for each place. It has no `most` when it ends in a rest. */
export interface TupleType<Part = SourceType> {
  kind: 'tuple';
  of: Part[];
  least: number;
  most?: number;
  /** How many places come before the rest. */
  fixed?: number;
}

/** Any one of some types. */
export interface UnionType<Part = SourceType> {
  kind: 'union';
  of: Part[];
}

/** A type in the file. */
export type SourceType =
  LeafType | { kind: 'ref'; id: string } | ValuesType | ListType | TupleType | UnionType | ObjectType;

/** A type with a name. Its id is the name, numbered where several types have it. */
export interface TypeEntry {
  entry: 'type';
  id: string;
  name: string;
  type: SourceType;
  doc?: DocComment;
}

/** What tells which class at run time a declaration is. */
export interface Identity {
  id: string;
  name: string;
  /** The members that have a decorator. */
  decorated: string[];
  /** Those of them whose decorator is sure to leave a record: it is a library's own, not the app's. */
  recorded: string[];
  /** A controller's route or a model's given name, to tell namesakes apart. */
  label?: string;
  /** Whether it comes from a declaration file, which shows no decorator. Any member may then have one. */
  isBuilt?: boolean;
}

/** A class that a type refers to. */
export interface ClassEntry extends Identity {
  entry: 'class';
  /** Whether a decorator of ours or of class-transformer stands on the class itself. */
  marked?: boolean;
  /** Whether class-transformer's decorators may change its shape. */
  transformed?: boolean;
  parent?: string;
  /** The id of the type of its instances. */
  type?: string;
}
