// Chooses the id for each reference of a request.
import { kindOf } from '../../../model/schema-kinds';
import { getOwn } from '../../../support/json';
import { lineageOf } from '../../graph/collections';
import { idFieldPrefix, wordsOf } from '../../graph/names';
import type { OperationNode, ResourceReference } from '../../graph/operation';
import { isMadeUp } from '../../requests/texts';
import { unknownId } from '../../requests/unknown-ids';
import type { Run } from '../run';
import type { IdOrigin, Variant } from '../variant';
import { isId, isUuid, type Id, type Resource, type Source } from './resource';
import { isSafeToUse, takesAnyId } from './safety';
import type { Setup } from './setup';

/** The id that a reference gets. Without `id`, the field keeps its sample value. */
export interface ChosenId {
  origin: IdOrigin;
  id?: Id;
  resource?: Resource;
}

/** The sources that a reference is expected to mean, best first. Their producers are reached on demand. */
export async function* expectedSources(
  operation: OperationNode,
  reference: ResourceReference,
  run: Run,
): AsyncGenerator<Source> {
  const { graph, store, reacher } = run;
  for (const producer of graph.producersFor(reference, operation)) {
    if (producer === operation && reference.field.address[0] === 'path') continue;
    await reacher.reach(producer);
    const sources = store.sourcesOf(producer);
    yield* sources.filter(({ place }) =>
      reference.links.some((link) => link.producer === producer && link.expression === place),
    );
    yield* sources.filter(({ isMain }) => isMain);
  }
  yield* reference.names
    .flatMap((name) => store.sourcesNamed(name))
    .filter(({ producer }) => producer !== operation);
  const { name, address } = reference.field;
  // A variable such as `{email}` may be an attribute of a resource in any collection.
  if (address[0] === 'path' && idFieldPrefix(name) === undefined)
    yield* store.sources.filter(
      ({ resources: [first] }) => first?.isOwned && getOwn(first.attributes, name) !== undefined,
    );
}

/** Chooses the ids of one request. */
export class IdChooser {
  /** The resources that have been chosen so far. */
  readonly resources: Resource[] = [];

  constructor(
    private readonly operation: OperationNode,
    private readonly variant: Variant,
    private readonly setup: Setup,
    private readonly run: Run,
  ) {}

  /** The id for a reference; undefined if there is none that is safe to send. */
  async choose(reference: ResourceReference): Promise<ChosenId | undefined> {
    const origin = this.variant.ids.get(reference);
    if (origin === 'listed') return this.listedId(reference);
    if (origin === 'made-up') return this.madeUpId(reference);
    if (origin) return this.createdId(reference, origin);
    for await (const source of expectedSources(this.operation, reference, this.run)) {
      const chosen = await this.createdId(reference, { source });
      if (chosen) return chosen;
    }
    return (reference.isGuess ? undefined : await this.listedId(reference)) ?? this.madeUpId(reference);
  }

  private async createdId(
    reference: ResourceReference,
    origin: { source: Source; attribute?: string },
  ): Promise<ChosenId | undefined> {
    const { operation, setup, run } = this;
    const { source, attribute } = origin;
    const needsAnother =
      this.variant.separatesResources && this.resources.some((each) => each.source === source);
    const resource = needsAnother
      ? (await setup.create(source)).find((each) => each.source === source)
      : await setup.obtain(source);
    if (!resource) return undefined;
    const isUsable = (name: string): boolean =>
      takesAnyId(operation, reference) || identifies(name, resource);
    const id = idOf(resource, attribute ? [attribute] : attributeNamesFor(reference), isUsable);
    if (!(await isSafeToUse({ operation, reference, resource, id, user: this.variant.user }, setup, run)))
      return undefined;
    this.resources.push(resource);
    return { origin, resource, id: asFieldType(id, reference) };
  }

  /** The id of a resource that a list shows, which may be read or referred to. */
  private async listedId(reference: ResourceReference): Promise<ChosenId | undefined> {
    const { operation, run } = this;
    if (!takesAnyId(operation, reference)) return undefined;
    const named = reference.names.flatMap((name) => run.graph.collections.named(name, operation.collection));
    const above = reference.field.address[0] === 'path' ? lineageOf(reference.collection).slice(0, 2) : [];
    for (const collection of new Set([...above.slice(0, 1), ...named, ...above])) {
      await run.reacher.readLists(collection);
      const listed = run.store.listed.firstIn(collection);
      if (listed)
        return {
          origin: 'listed',
          id: asFieldType(
            idOf(listed, attributeNamesFor(reference), () => true),
            reference,
          ),
        };
    }
    return undefined;
  }

  /** With no resource to name, a field gets a sample or an id that nothing has. The subject of a write cannot do without one. */
  private madeUpId(reference: ResourceReference): ChosenId | undefined {
    const { operation, variant } = this;
    const { field, isGuess, collection } = reference;
    const origin = 'made-up';
    const takesAny = takesAnyId(operation, reference);
    if (!takesAny && (reference === operation.subject || field.address[0] === 'path')) return undefined;
    const usesExample = takesAny && variant.usesExamples && field.schema.example !== undefined;
    const isUniqueText =
      !collection && field.schema.type === 'string' && field.address[0] !== 'path' && !variant.usesExamples;
    if (isGuess || usesExample || isUniqueText) return { origin };
    // An update may repeat what its own resource was created with, such as a category that only a list shows.
    const earlier =
      operation.kind === 'update' ? getOwn(this.resources[0]?.attributes, field.name) : undefined;
    const id = isId(earlier) ? earlier : unknownId(field.schema);
    return id !== undefined || takesAny ? { origin, id } : undefined;
  }
}

/** The attributes that a field may want in place of the id: `slug` for `{slug}` and `{bookSlug}`, `uuid` for `bookUuid`. */
function attributeNamesFor({ field: { name, schema }, links }: ResourceReference): string[] {
  if (links.length > 0) return [];
  const uuid = schema.format === 'uuid' ? ['uuid'] : [];
  const whole = idFieldPrefix(name) === undefined ? [name] : [];
  return [...uuid, ...whole, ...wordsOf(name).slice(-1)];
}

function idOf(
  { id, attributes }: Pick<Resource, 'id' | 'attributes'>,
  names: string[],
  isUsable: (name: string) => boolean,
): Id {
  return (
    names
      .filter(isUsable)
      .map((name) => getOwn(attributes, name))
      .find(isId) ?? id
  );
}

/** Whether an attribute names just this resource. One such as `status` would name many. */
function identifies(name: string, { attributes, source: { evidence } }: Resource): boolean {
  const value = getOwn(attributes, name);
  const isOwnUuid = isUuid(value) && idFieldPrefix(name) === '';
  return isMadeUp(value) || isOwnUuid || evidence.uniqueAttributes.has(name);
}

function asFieldType(id: Id, { field: { schema } }: ResourceReference): Id {
  if (kindOf(schema.type) === 'number' && Number.isFinite(Number(id))) return Number(id);
  return schema.type === 'string' ? String(id) : id;
}
