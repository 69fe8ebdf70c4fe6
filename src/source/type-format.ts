// How the types file describes types and classes. `format.ts` has its other entries.

/** A type with no parts. `exchange` is the format's name for the framework's response or context. */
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

/** A type that is left open: `any`, one that the compiler could not find, or one that is past a limit. */
type OpenType = 'any' | 'unresolved' | 'cut';

/** The two values that stand for no value. */
export const NULLISH = ['null', 'undefined'] as const;

/** Null or undefined. */
export type Nullish = (typeof NULLISH)[number];

/** A value that a type can spell out. */
export type Literal = string | number | boolean;

/** What a doc comment says. */
export interface DocComment {
  text?: string;
  deprecated?: boolean;
  /** The text after `@example`. */
  example?: string;
  /** The text after `@default`. */
  default?: string;
  /** Tags such as `@minimum`, each with its text. */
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

/** The name of a tag that states a rule. */
export type RuleTag = (typeof RULE_TAGS)[number];

/** A property. The reader fills `Part` and `Owner` with the compiler's types and class nodes before it writes the file. */
export interface Member<Part = SourceType, Owner = string> {
  key: string;
  /** For a function, the type of its result. */
  type: Part;
  optional?: boolean;
  /** Left out for a plain field. A `function` is the object's own; the others are on its prototype. */
  form?: 'getter' | 'method' | 'function';
  /** Whether it is `private` or `protected`. */
  hidden?: boolean;
  initialized?: boolean;
  /** The class that declares it, where that is not the object's own. */
  from?: Owner;
  /** The class that a spread took it from. */
  copiedFrom?: Owner;
  /** What the app's code can put in it although its type does not say so. It applies to responses only. */
  nullish?: Nullish[];
  /** Another type that some handler sends in its place, such as an entity for a view. It applies to responses only. */
  alsoSentAs?: Part;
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
  /** For an abstract class, the instances of its concrete subclasses. */
  subclasses?: Part[];
  /** The result of its `toJSON`. */
  json?: Part;
  /** The name of a library's type whose fields are not meant to be seen. It has no members, unless it is a record. */
  opaque?: string;
  /** The library that it is a document or row of. Its members are then what its `toJSON` gives. */
  record?: 'mongoose' | 'sequelize';
  /** Set on a plain copy of a record, as `raw: true` gives. `of` is the id of the record's own type. */
  raw?: { of?: string };
  /** The file with the code that rewrites a record as it is serialized, so that its members say nothing. */
  transformedIn?: string;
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

/** An array with a type for each position. It has no `most` when it has a rest element. */
export interface TupleType<Part = SourceType> {
  kind: 'tuple';
  of: Part[];
  least: number;
  most?: number;
  /** How many positions come before the rest element. */
  fixed?: number;
}

/** Any one of some types. */
export interface UnionType<Part = SourceType> {
  kind: 'union';
  /** In an order that does not depend on the source, as generated model names are numbered by it. */
  of: Part[];
  /** The indexes of its members in the order in which they were written, where that is another order. */
  order?: number[];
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
  /** Whether it has `@apiModel`, which makes it available by name. */
  isPublished?: boolean;
  /** Whether it is a generic with a type argument as a whole property, as `Envelope<User>` has in `data`. */
  isWrapper?: boolean;
  /** Where it is declared, relative to the tsconfig. It is given only where several types have its name. */
  file?: string;
}

/** Fields of a class that a result holds in a plain object, where the class's decorators do not apply. */
export interface CopiedFields {
  class: string;
  keys: string[];
}

/** Fields that a result sends although its declared type lacks them. */
export interface ExtraFields {
  /** The name of the declared type, if it has one. */
  declared?: string;
  /** The name of the type that is sent, if it has one. */
  sent?: string;
  /** The class that the value is an instance of, whose decorators may exclude some of the fields. */
  class?: string;
  /** Whether the value has a `toJSON`, which decides what is sent where class-transformer is off. */
  hasJson?: boolean;
  /** Whether the handler sends it by itself, so that class-transformer excludes nothing. */
  isStringified?: boolean;
  keys: string[];
}

/** What matches a class's declaration to the class at run time. */
export interface Identity {
  id: string;
  name: string;
  /** The members that have a decorator. */
  decorated: string[];
  /** The decorated members that are sure to have metadata at run time, as their decorator is a known library's. */
  recorded: string[];
  /** A controller's route or a model's given name, to tell classes with the same name apart. */
  label?: string;
  /** Whether it comes from a declaration file, which shows no decorator. Any member may then have one. */
  isBuilt?: boolean;
}

/** A class that a type refers to. */
export interface ClassEntry extends Identity {
  entry: 'class';
  /** Whether a decorator of ours or of class-transformer is on the class itself. */
  marked?: boolean;
  /** Whether class-transformer's decorators may change its shape. */
  transformed?: boolean;
  parent?: string;
  /** The id of the type of its instances. */
  type?: string;
}
