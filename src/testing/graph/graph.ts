import type { SwaggerDocument } from '../../model/swagger';
import { placeKey, type DocumentSource } from '../../server/source';
import { endpointsOf } from '../requests/endpoints';
import { fieldsOf, type Field } from '../requests/fields';
import type { SchemaParts } from '../responses/schema-parts';
import { closeness, Collections, lineageOf, type Collection } from './collections';
import { classify, documentsCreation, isLookup } from './kinds';
import { addLinks } from './links';
import type { OperationNode, ResourceReference } from './operation';
import { addReferences } from './references';

const MOST_DISTANT_PRODUCERS = 12;

/** What the document says about resources: which operations may produce them, and which need them. */
export class ResourceGraph {
  readonly operations: OperationNode[];
  readonly collections = new Collections();
  /** The operations that take the id of a resource, by the resource's name. */
  private readonly consumers = new Map<string, Set<OperationNode>>();

  constructor(
    document: SwaggerDocument,
    parts: SchemaParts,
    ownVariableNames: DocumentSource['ownVariableNames'],
  ) {
    // An operation's kind depends on the other paths of its collection, so all paths are added first.
    const routes = endpointsOf(document).map((endpoint) => ({
      ...endpoint,
      ...this.collections.addPath(endpoint.path, endpoint.method),
    }));
    this.operations = routes.map((route) => ({
      ...route,
      ...classify(route),
      fields: withOwnNames(fieldsOf(route, parts), ownVariableNames?.get(placeKey(route))),
      references: new Map(),
      subject: undefined,
      newIdFields: [],
      links: [],
    }));
    for (const operation of this.operations) operation.collection.operations.push(operation);
    for (const operation of this.operations) addReferences(operation, this.collections);
    addLinks(this.operations, document);
    for (const operation of this.operations) {
      for (const name of [...operation.references.values()].flatMap(({ names }) => names))
        this.consumers.set(name, (this.consumers.get(name) ?? new Set()).add(operation));
    }
  }

  /** The operations that are expected to produce what a reference needs, best first. */
  producersFor({ links, collection, names }: ResourceReference, consumer: OperationNode): OperationNode[] {
    const named = names.flatMap((name) => this.collections.named(name, consumer.collection));
    const collections = collection ? [collection, ...named] : named;
    return [...new Set([...links.map(({ producer }) => producer), ...collections.flatMap(producersIn)])];
  }

  /** Other creates to try when none of the expected producers fits: those above the operation's path first, then those near it. */
  distantProducersFor({ collection }: OperationNode): OperationNode[] {
    const above = lineageOf(collection).flatMap(producersIn);
    const near = this.operations
      .filter((operation) => this.isNeededCreate(operation))
      .sort((a, b) => closeness(b.collection, collection) - closeness(a.collection, collection));
    return [...new Set([...above, ...near])]
      .filter(({ kind }) => kind === 'create')
      .slice(0, MOST_DISTANT_PRODUCERS);
  }

  /** The operations that create an account. */
  signUps(): OperationNode[] {
    return this.operations.filter(
      ({ kind, collection }) => kind === 'create' && /^(user|account)$/.test(collection.name),
    );
  }

  /** The operations that take the id of a resource with this name. */
  consumersOf(name: string): OperationNode[] {
    return [...(this.consumers.get(name) ?? [])];
  }

  /** Whether a create is known to make a resource, or some operation needs one of its collection. */
  isNeededCreate(operation: OperationNode): boolean {
    const { kind, collection } = operation;
    return kind === 'create' && (documentsCreation(operation) || this.consumers.has(collection.name));
  }
}

/** Gives each path variable the name that its handler has for it. Its label stays the document's. */
function withOwnNames(fields: Field[], names: ReadonlyMap<string, string> | undefined): Field[] {
  return fields.map((field) =>
    field.address[0] === 'path' ? { ...field, name: names?.get(field.name) ?? field.name } : field,
  );
}

/** Whether the ids in an operation's responses can be those of new resources. */
export function mayProduce(operation: OperationNode): boolean {
  return (
    operation.method === 'post' && !operation.isDestructive && !operation.isSignOut && !isLookup(operation)
  );
}

/** The creates of a collection. Where it has none, another POST may add to it, as `POST /photos/{albumId}` does. */
export function producersIn({ operations }: Collection): OperationNode[] {
  const creates = operations.filter(({ kind }) => kind === 'create');
  return creates.length > 0
    ? creates
    : operations.filter((each) => mayProduce(each) && each.verb === undefined);
}
