import type { Class } from '../../model/class';
import { plus } from '../../model/lists';
import { toSafeName } from '../../model/names';
import { DEFINITIONS } from '../../model/pointer';
import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';

/** Where a definition's name came from, strongest claim first. */
export const NAME_ORIGINS = ['class', 'given', 'derived'] as const;

/** What is known of a definition before it is built. */
export interface DefinitionRequest {
  name: string;
  nameOrigin: (typeof NAME_ORIGINS)[number];
  where: string;
  usage: Usage;
  /** The class it describes, or was reshaped from. */
  model?: Class;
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
  schema: Schema | undefined;
  /** A subtype's schema with its parent's properties written out. */
  flatSchema: Schema | undefined;
  /** References to the subtypes that belong in the document with it. */
  subtypes: Schema[] | undefined;
  /** Whether the schema was built without regard to its direction, and so serves both. */
  servesBoth: boolean;
}

/** Definitions by what they were made from. */
export type DefinitionsBySource = Map<object, Definition[]>;

/** Every definition that a build has referred to. */
export class Registry {
  readonly bySource: DefinitionsBySource = new Map();
  classCount = 0;
  referenceCount = 0;
  private readonly byReference = new Map<string, Definition>();
  private readonly byName = new Map<string, Definition>();

  constructor(private readonly handWritten: Readonly<Record<string, Schema>>) {}

  /** A reference to the definition of a source in a usage, requested if there is none yet. */
  refer(source: object, usage: Usage, request: () => DefinitionRequest, known = this.bySource): Schema {
    const reference = this.referIfKnown(source, usage, known);
    if (reference) return reference;
    const forms = known.get(source);
    const definition = this.add(request(), forms?.[0]);
    known.set(source, plus(forms, definition));
    return this.referTo(definition);
  }

  referIfKnown(source: object, { key, direction }: Usage, known = this.bySource): Schema | undefined {
    const forms = known.get(source);
    for (let at = 0; forms && at < forms.length; at++) {
      const form = forms[at] as Definition;
      const { usage } = form.request;
      if (usage.key === key && usage.direction === direction) return this.referTo(form);
    }
    return undefined;
  }

  /** The definition that a provisional reference stands for. */
  find(reference: string | undefined): Definition | undefined {
    return reference === undefined ? undefined : this.byReference.get(reference);
  }

  /** The definition that a name written by hand means. */
  findNamed(name: string): Definition | undefined {
    return this.find(DEFINITIONS + name) ?? this.byName.get(toSafeName(name));
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  /** A definition's schema. One that is asked for while it is being built reads as open. */
  schemaOf(definition: Definition): Schema {
    if (!definition.schema) {
      definition.schema = {};
      definition.schema = definition.request.build(definition);
    }
    return definition.schema;
  }

  private referTo({ reference }: Definition): Schema {
    this.referenceCount++;
    return { $ref: reference };
  }

  private add(request: DefinitionRequest, sibling: Definition | undefined): Definition {
    const name = toSafeName(request.name);
    const isClass = request.nameOrigin === 'class';
    // The plain name is kept for what a reference written by hand would mean by it.
    const isPlain =
      !(isClass && request.usage.direction === 'request') &&
      !this.byReference.has(DEFINITIONS + name) &&
      !Object.hasOwn(this.handWritten, name);
    const reference = DEFINITIONS + (isPlain ? name : `${name}@${this.byReference.size}`);
    const family = request.family ?? sibling?.family ?? reference;
    const definition = {
      request,
      reference,
      safeName: name,
      family,
      schema: undefined,
      flatSchema: undefined,
      subtypes: undefined,
      servesBoth: false,
    };
    this.byReference.set(reference, definition);
    if (!this.byName.has(name)) this.byName.set(name, definition);
    if (isClass && !sibling) this.classCount++;
    return definition;
  }
}
