import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import type { TypeEntry } from '../../source/format';
import type { Class } from '../../support/class';
import type { Warning } from '../../support/errors';

/** Where a definition's name came from, strongest claim first. */
export const NAME_ORIGINS = ['class', 'given', 'source', 'derived', 'framework'] as const;

/** What is known of a definition before it is built. */
export interface DefinitionRequest {
  name: string;
  nameOrigin: (typeof NAME_ORIGINS)[number];
  where: string;
  usage: Usage;
  /** The class it describes, or was reshaped from. */
  model?: Class;
  /** The class's members as the source has them here, where they depend on type arguments. */
  instantiation?: Pick<TypeEntry, 'type' | 'doc'>;
  /** Whether only the source brought it in. Its name then gives way to one in `base`. */
  isInferred?: boolean;
  /** Whether it is known to be an object before it is built. */
  isObject?: boolean;
  /** Makes it a placeholder: where it is still used in the end, its schema is put inline and this is reported. */
  finding?: Warning;
  /** Equal for the request and response forms of one thing. By default, those made from one source. */
  family?: string;
  build(definition: Definition): Schema;
}

/** One future entry of `definitions`. It is built when something first needs its schema. */
export interface Definition {
  readonly request: DefinitionRequest;
  /** Provisional: final names are settled when all definitions are known. */
  readonly reference: string;
  readonly safeName: string;
  readonly family: string;
  schema?: Schema;
  /** A subtype's schema with its parent's properties written out. */
  flatSchema?: Schema;
  /** References to the subtypes that belong in the document with it. */
  subtypes?: Schema[];
  /** Whether the schema was built without regard to its direction, and so serves both. */
  servesBoth: boolean;
}

/** Definitions by what they were made from. */
export type DefinitionsBySource = Map<object, Definition[]>;

/** Every definition that a build has referred to. */
export interface Definitions {
  readonly bySource: DefinitionsBySource;
  readonly classCount: number;
  /** How many references were handed out. */
  readonly referenceCount: number;
  /** A reference to the definition of a source in a usage, requested if there is none yet. */
  refer(source: object, usage: Usage, request: () => DefinitionRequest, known?: DefinitionsBySource): Schema;
  /** The definition that a provisional reference stands for. */
  find(reference: string | undefined): Definition | undefined;
  /** The definition that a name written by hand means. */
  findNamed(name: string): Definition | undefined;
  names(): Iterable<string>;
  /** A definition's schema. One that is asked for while it is being built reads as open. */
  schemaOf(definition: Definition): Schema;
}
