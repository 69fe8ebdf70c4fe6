// Other ids to try when an operation refuses the expected ones, or has none.
import { getOwn } from '../../../support/json';
import type { OperationNode, ResourceReference } from '../../graph/operation';
import { expectedSources } from '../resources/choose-ids';
import { isUuid, type Source } from '../resources/resource';
import type { Run } from '../run';
import { sourceOf, withId, type IdOrigin, type Variant } from '../variant';

/** The attributes by which a text field may name a resource, as `users: string[]` may hold addresses. */
const NAMING_ATTRIBUTES = ['email', 'username', 'slug', 'name'];
const MOST_ORIGINS = 16;

/** Variants that each take the id of one reference from somewhere else. */
export async function* idVariants(
  operation: OperationNode,
  base: Variant,
  run: Run,
): AsyncGenerator<Variant> {
  for (const reference of operation.references.values()) {
    const { field } = reference;
    const isUsed = base.ids.has(reference) || field.address[0] === 'path' || reference === operation.subject;
    if (!isUsed || run.values.covers(operation, field)) continue;
    let count = 0;
    for await (const origin of otherOrigins(operation, reference, base.ids.get(reference), run)) {
      if (++count > MOST_ORIGINS) break;
      yield withId(base, reference, origin);
    }
  }
}

async function* otherOrigins(
  operation: OperationNode,
  reference: ResourceReference,
  current: IdOrigin | undefined,
  run: Run,
): AsyncGenerator<IdOrigin> {
  const { graph, store, reacher } = run;
  const { schema } = reference.field;
  const tried = new Set([sourceOf(current)]);
  const untried = (sources: Source[]): IdOrigin[] =>
    sources.filter((source) => !tried.has(source) && tried.add(source)).map((source) => ({ source }));

  for await (const source of expectedSources(operation, reference, run)) {
    yield* untried([source]);
    const attributes = NAMING_ATTRIBUTES.filter(
      (name) => getOwn(source.resources[0]?.attributes, name) !== undefined,
    );
    if (reference.isGuess && !schema.format) yield* attributes.map((attribute) => ({ source, attribute }));
  }
  // A create can change what it refers to, as an order changes the stock, so it keeps to the run's own resources if it has any.
  if (operation.kind === 'read' || !sourceOf(current)) yield 'listed';
  yield 'made-up';

  // A UUID cannot name another resource by accident, so any that the run owns may be tried.
  const takesUuid =
    schema.format === 'uuid' || (!reference.isGuess && schema.type === 'string' && !schema.format);
  const mayFit = ({ isMain, producer, resources: [first] }: Source): boolean =>
    isMain && producer !== operation && (isUuid(first?.id) ? takesUuid : reference === operation.subject);
  const hasOwnCreate = reference.collection?.operations.some(({ kind }) => kind === 'create');
  if (hasOwnCreate || (!takesUuid && reference !== operation.subject)) return;
  for (const producer of graph.distantProducersFor(operation)) {
    await reacher.reach(producer);
    yield* untried(store.sourcesOf(producer).filter(mayFit));
  }
  yield* untried(store.sources.filter(mayFit));
}
