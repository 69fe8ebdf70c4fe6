import { DEFINITIONS } from '../../model/references';
import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import { append } from '../../support/lists';
import { toSafeName } from '../../support/names';
import type { Definition, DefinitionRequest, Definitions, DefinitionsBySource } from '../core/definition';

/** Keeps the definitions of a build, each under a provisional reference. */
export class Registry implements Definitions {
  readonly bySource: DefinitionsBySource = new Map();
  classCount = 0;
  referenceCount = 0;
  private readonly byReference = new Map<string, Definition>();
  private readonly byName = new Map<string, Definition>();

  constructor(private readonly handWritten: Readonly<Record<string, Schema>>) {}

  refer(source: object, usage: Usage, request: () => DefinitionRequest, known = this.bySource): Schema {
    const forms = known.get(source) ?? [];
    let definition = forms.find(
      ({ request: { usage: other } }) => other.key === usage.key && other.direction === usage.direction,
    );
    if (!definition) {
      definition = this.add(request(), forms[0]);
      append(known, source, definition);
    }
    this.referenceCount++;
    return { $ref: definition.reference };
  }

  find(reference: string | undefined): Definition | undefined {
    return reference === undefined ? undefined : this.byReference.get(reference);
  }

  findNamed(name: string): Definition | undefined {
    return this.find(DEFINITIONS + name) ?? this.byName.get(toSafeName(name));
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  schemaOf(definition: Definition): Schema {
    if (!definition.schema) {
      definition.schema = {};
      definition.schema = definition.request.build(definition);
    }
    return definition.schema;
  }

  private add(request: DefinitionRequest, sibling: Definition | undefined): Definition {
    const name = toSafeName(request.name);
    const isClass = request.nameOrigin === 'class';
    // The plain reference goes to the definition that a hand-written reference of that name would mean.
    const isNameable = !request.finding && request.nameOrigin !== 'framework';
    const isPlain =
      isNameable &&
      !(isClass && request.usage.direction === 'request') &&
      !this.byReference.has(DEFINITIONS + name) &&
      !Object.hasOwn(this.handWritten, name);
    const reference = DEFINITIONS + (isPlain ? name : `${name}@${this.byReference.size}`);
    const family = request.family ?? sibling?.family ?? reference;
    const definition = { request, reference, safeName: name, family, servesBoth: false };
    this.byReference.set(reference, definition);
    if (isNameable && !this.byName.has(name)) this.byName.set(name, definition);
    if (isClass && !sibling) this.classCount++;
    return definition;
  }
}
