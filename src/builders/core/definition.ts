import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import type { TypeEntry } from '../../source/format';
import type { Class } from '../../support/class';
import type { Warning } from '../../support/errors';

/** Where a definition's name came from. When two want the same name, the earlier origin keeps it. */
export const NAME_ORIGINS = ['class', 'given', 'source', 'derived', 'framework'] as const;

/** What is known of a definition before it is built. */
export interface DefinitionRequest {
  name: string;
  nameOrigin: (typeof NAME_ORIGINS)[number];
  /** Whether its name was generated although its origin is not `derived`, so that `shortModelNames` may inline, merge or rename it. */
  isAnonymous?: boolean;
  /** Whether it wraps other types, as an envelope does. */
  isWrapper?: boolean;
  /** The name of the middleware that sends it, if one does. */
  origin?: string;
  where: string;
  usage: Usage;
  /** The class it describes, or was reshaped from. */
  model?: Class;
  /** For a generic class: its members with this use's type arguments filled in. */
  instantiation?: Pick<TypeEntry, 'type' | 'doc'>;
  /** Whether it is known only from the source. It is then renamed if `base` has a definition of its name. */
  isInferred?: boolean;
  /** Whether it is known to be an object before it is built. */
  isObject?: boolean;
  /** Marks a placeholder. If the finished document still uses it, its schema is inlined and this warning is reported. */
  finding?: Warning;
  /** A key shared by the request and response forms of one model. By default, forms of one source share it. */
  family?: string;
  /** The file that declares the type, where the source has several of its name. */
  declaredIn?: string;
  build(definition: Definition): Schema;
}

/** One future entry of `definitions`. It is built when something first needs its schema. */
export interface Definition {
  readonly request: DefinitionRequest;
  /** A provisional `$ref`. Final names are assigned when all definitions are known. */
  readonly reference: string;
  readonly safeName: string;
  readonly family: string;
  schema?: Schema;
  /** A subtype's schema with its parent's properties written out. */
  flatSchema?: Schema;
  /** References to the subtypes that belong in the document with it. */
  subtypes?: Schema[];
  /** Whether the schema was built without regard to its direction, and so serves requests and responses. */
  servesBoth: boolean;
}

/** Definitions by what they were made from. */
export type DefinitionsBySource = Map<object, Definition[]>;

/** Every definition that a build has referred to. */
export interface Definitions {
  readonly bySource: DefinitionsBySource;
  readonly classCount: number;
  /** How many references `refer` has returned. */
  readonly referenceCount: number;
  /** A reference to the definition of a source in a usage, requested if there is none yet. */
  refer(source: object, usage: Usage, request: () => DefinitionRequest, known?: DefinitionsBySource): Schema;
  /** The definition that a provisional reference stands for. */
  find(reference: string | undefined): Definition | undefined;
  /** The definition that a name in a hand-written `$ref` refers to. */
  findNamed(name: string): Definition | undefined;
  names(): Iterable<string>;
  /** A definition's schema. While that schema is still being built, the result is the open schema `{}`. */
  schemaOf(definition: Definition): Schema;
}
