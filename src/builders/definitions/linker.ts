import { DEFINITIONS, keysOfReference, namesAnotherFile, toReference } from '../../model/references';
import type { Operation, Reference, Schema, SwaggerDocument } from '../../model/swagger';
import { visit, visitNode, type Place, type Visitor } from '../../model/visit';
import { placeOf, type Route } from '../../scanner/route';
import { copyJson, getOwn, replaceContent } from '../../support/json';
import { capitalize } from '../../support/names';
import { valueAt } from '../../support/pointer';
import { suggest } from '../../support/wording';
import type { Build } from '../core/build';
import type { Definition } from '../core/definition';
import { stemOf } from '../core/route-names';
import { nameModels, type NamedModel } from './naming';
import { needsOwnDefinition, normalize } from './normalize';

/** The part of the document that is being walked. Messages name it, and so do the models that are lifted out of it. */
type Owner = { route: Route } | { definition: Definition } | { option: 'models' | 'base' };

/** A model of the linked document. */
export interface LinkedModel extends NamedModel {
  /** Whether `base`, the option `models` or a hand-written reference depends on its name. */
  isNamedInOptions: boolean;
}

/** Gives what a reference in OpenAPI 3's form stands for; undefined if it is no such reference. */
type ReferenceResolver = (reference: string, where: string) => Schema | undefined;

/**
 * Follows the references of the operations, and builds only the definitions that they reach. It uses a work list
 * instead of recursion, so a chain of models can have any length.
 */
export class Linker {
  private readonly uses = new Map<Reference, Definition>();
  /** The keys that follow the name, in a reference that points into a definition. */
  private readonly deeperKeys = new Map<Reference, string[]>();
  private readonly targets = new Map<Definition, Definition[]>();
  private readonly waiting: Definition[] = [];
  private readonly handWritten: { node: Reference; owner: Owner }[] = [];
  private readonly namedInOptions = new Set<Definition>();
  private readonly walked = new Set<Schema>();
  private owner: Owner = { option: 'base' };
  private readonly visitor: Visitor = {
    schema: (schema, place) => this.finishSchema(schema, place),
    reference: (node) => this.follow(node),
    embeddedReference: (node) => this.follow(node),
  };

  constructor(
    private readonly build: Build,
    private readonly resolveOpenApi: ReferenceResolver,
  ) {}

  addOperation(operation: Operation, route: Route): void {
    this.owner = { route };
    visitNode('operation', operation, this.visitor);
    this.buildWaiting();
  }

  addModel(reference: Schema): void {
    this.owner = { option: 'models' };
    visitNode('schema', reference, this.visitor);
    this.buildWaiting();
  }

  /** Follows the references of `base` to generated definitions. Its own schemas are not normalized. */
  addBase(base: SwaggerDocument): void {
    this.owner = { option: 'base' };
    visit(base, { ...this.visitor, schema: undefined });
    this.buildWaiting();
  }

  /** Settles the names, points every reference at them, and returns the models. */
  finish(): LinkedModel[] {
    // Hand-written references come last, as one may name a definition that a later operation brings in.
    for (const { node, owner } of this.handWritten) this.followHandWritten(node, owner);
    const models = nameModels(this.targets, this.build);
    const references = new Map<Definition, string>();
    for (const { name, definitions } of models) {
      for (const definition of definitions) references.set(definition, DEFINITIONS + name);
    }
    for (const [node, definition] of this.uses) node.$ref = references.get(definition) ?? node.$ref;
    for (const [node, keys] of this.deeperKeys) node.$ref += toReference(keys).slice(1);
    return models.map((model) =>
      Object.assign(model, {
        isNamedInOptions: model.definitions.some((each) => this.namedInOptions.has(each)),
      }),
    );
  }

  private buildWaiting(): void {
    for (let definition = this.waiting.pop(); definition; definition = this.waiting.pop()) {
      const schema = this.build.registry.schemaOf(definition);
      if (this.walked.has(schema)) continue;
      this.walked.add(schema);
      this.owner = { definition };
      visitNode('schema', schema, this.visitor);
      definition.subtypes?.forEach((subtype) => visitNode('schema', subtype, this.visitor));
    }
  }

  private finishSchema(schema: Schema, place: Place): void {
    const gap = this.build.gaps.get(schema);
    if (gap) this.build.report.warn(gap);
    this.fillPlaceholder(schema);
    // Swagger allows the type `file` only as the whole schema of a response.
    normalize(
      schema,
      schema.type === 'file' && 'route' in this.owner && /^\/responses\/\w+\/schema$/.test(place.pointer),
    );
    if (needsOwnDefinition(schema) && !this.walked.has(schema)) this.lift(schema, place);
  }

  private fillPlaceholder(schema: Schema): void {
    const { registry, report } = this.build;
    const definition = registry.find(schema.$ref);
    if (!definition?.request.finding) return;
    report.warn(definition.request.finding);
    const { $ref: _, ...own } = schema;
    replaceContent(schema, { ...copyJson(registry.schemaOf(definition)), ...own });
  }

  private lift(schema: Schema, place: Place): void {
    const { owner } = this;
    const content = { ...schema };
    const definition = 'definition' in owner ? owner.definition : undefined;
    const stem = 'route' in owner ? stemOf(owner.route) : (definition?.request.name ?? 'Model');
    const steps = place.keys.map(String).filter((key) => key !== 'properties' && key !== 'schema');
    const name = stem + steps.map(capitalize).join('');
    const usage = definition?.request.usage ?? this.build.usages.response;
    const family = (definition?.family ?? stem) + place.pointer;
    const request = {
      name,
      nameOrigin: 'derived',
      where: whereOf(owner),
      usage,
      family,
      build: () => content,
    } as const;
    replaceContent(
      schema,
      this.build.registry.refer(content, usage, () => request),
    );
  }

  private follow(node: Reference): void {
    const definition = this.build.registry.find(node.$ref);
    if (definition) this.use(node, definition);
    else this.handWritten.push({ node, owner: this.owner });
  }

  private followHandWritten(node: Reference, owner: Owner): void {
    this.owner = owner;
    const resolved = this.resolveOpenApi(node.$ref, whereOf(owner));
    if (resolved) {
      replaceContent(node, resolved);
      const definition = this.build.registry.find(resolved.$ref);
      if (definition) this.namedInOptions.add(definition);
      visitNode('schema', node, this.visitor);
    } else {
      this.followByName(node, owner);
    }
    this.buildWaiting();
  }

  private followByName(node: Reference, owner: Owner): void {
    const { base, registry, report } = this.build;
    const keys = keysOfReference(node.$ref);
    // A reference into `base` needs no linking, and one to another file cannot be checked.
    if (keys ? valueAt(base, keys) !== undefined : namesAnotherFile(node.$ref)) return;
    const [section, name = node.$ref, ...deeper] = keys ?? [];
    const definition =
      section === 'definitions' && !getOwn(base.definitions, name) && registry.findNamed(name);
    if (definition && valueAt(registry.schemaOf(definition), deeper) !== undefined) {
      this.deeperKeys.set(node, deeper);
      this.namedInOptions.add(definition);
      this.use(node, definition);
      return;
    }
    const missing = section === 'components' ? (deeper[0] ?? name) : name;
    const hint = suggest(missing, [...registry.names(), ...Object.keys(base.definitions ?? {})]);
    const message = `The reference '${node.$ref}' names nothing. List its class in models, tag its type with @apiModel, or define it in base. ${hint}`;
    report.fail({ code: 'dangling-reference', where: whereOf(owner), message });
  }

  private use(node: Reference, definition: Definition): void {
    this.uses.set(node, definition);
    if ('definition' in this.owner) this.targets.get(this.owner.definition)?.push(definition);
    if ('option' in this.owner) this.namedInOptions.add(definition);
    if (this.targets.has(definition)) return;
    this.targets.set(definition, []);
    this.waiting.push(definition);
  }
}

function whereOf(owner: Owner): string {
  if ('route' in owner) return placeOf(owner.route);
  return 'definition' in owner ? owner.definition.request.where : owner.option;
}
