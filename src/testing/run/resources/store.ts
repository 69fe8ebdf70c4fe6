import { append, getOrAdd } from '../../../support/lists';
import type { Collection } from '../../graph/collections';
import type { ResourceGraph } from '../../graph/graph';
import type { OperationNode } from '../../graph/operation';
import type { Attempt } from '../http/sender';
import { findIds, type FoundId } from './find-ids';
import { ListedIds } from './listed-ids';
import { isNew, isSentId, weighEvidence, type Creation, type ValueOrigin } from './ownership';
import { isUuid, type Resource, type Source } from './resource';

/** What the responses of a run have shown about resources: where their ids come from, and which of them the run owns. */
export class ResourceStore {
  readonly listed: ListedIds;
  /** Every source, in the order in which they were found. */
  readonly sources: Source[] = [];
  private readonly byProducer = new Map<OperationNode, Source[]>();
  private readonly byName = new Map<string, Source[]>();
  private readonly ownedIds = new Map<Collection | undefined, Set<string>>();

  constructor(private readonly graph: ResourceGraph) {
    this.listed = new ListedIds(graph.collections, (collection, id) =>
      this.ownedIn(collection).has(String(id)),
    );
  }

  sourcesOf(producer: OperationNode): Source[] {
    return this.byProducer.get(producer) ?? [];
  }

  sourcesNamed(name: string): Source[] {
    return this.byName.get(name) ?? [];
  }

  /** The values in a POST's response that may be ids. A UUID that the request sent or a read has shown is none of a new resource. */
  candidatesIn(attempt: Attempt): FoundId[] {
    if (!attempt.isSuccess) return [];
    return findIds(attempt, this.graph.collections).filter(
      (found) => !isUuid(found.id) || !(isSentId({ attempt, found }) || this.listed.has(undefined, found.id)),
    );
  }

  /** Learns a producer's sources from a first create, the same request again, and a second create. */
  learnSources(first: Attempt, repeated: Attempt, second: Attempt | undefined): void {
    const creationAt = (place: string, attempt: Attempt | undefined): Creation | undefined => {
      const found = attempt && this.candidatesIn(attempt).find((each) => each.place === place);
      return found && { attempt, found };
    };
    const weighed = this.candidatesIn(first).map((found) => {
      const creation = { attempt: first, found };
      const evidence = weighEvidence(
        creation,
        creationAt(found.place, repeated),
        creationAt(found.place, second),
      );
      return { found, evidence, isProven: isNew(creation, evidence, 'made up') };
    });
    const mains = weighed.filter(({ found }) => found.isMain);
    // An id without evidence is still good for reads.
    const main =
      mains.find(({ isProven }) => isProven) ??
      mains.find(({ found }) => found.isUnambiguous || isUuid(found.id));
    const others = weighed.filter(
      ({ found, isProven }) => !found.isMain && (isProven || found.place.startsWith('$')),
    );
    for (const { found, evidence } of main ? [main, ...others] : others) {
      const { place, name, collection, isMain } = found;
      const producer = first.operation;
      if (this.sourcesOf(producer).some((each) => each.place === place)) continue;
      const source = {
        producer,
        place,
        name,
        collection,
        isMain,
        evidence,
        confirmedIn: new Map(),
        resources: [],
      };
      this.sources.push(source);
      append(this.byProducer, producer, source);
      append(this.byName, name, source);
    }
  }

  /** Keeps the resources that a POST returned. */
  addResources(attempt: Attempt, parents: Resource[], origin: ValueOrigin): Resource[] {
    const sources = this.sourcesOf(attempt.operation);
    const candidates = sources.length > 0 ? this.candidatesIn(attempt) : [];
    return sources.flatMap((source) => {
      const found = candidates.find(({ place }) => place === source.place);
      if (!found) return [];
      const { id, attributes } = found;
      const isOwned =
        isNew({ attempt, found }, source.evidence, origin) && !this.listed.has(source.collection, id);
      if (isOwned) this.ownedIn(source.collection).add(String(id));
      const resource = {
        source,
        id,
        attributes,
        owner: attempt.user,
        isOwned,
        parents,
        isDeleted: false,
      };
      source.resources.push(resource);
      return [resource];
    });
  }

  /** Marks a resource as gone, under every source that returned it. */
  markDeleted({ source: { producer, collection }, id }: Resource): void {
    for (const source of this.sourcesOf(producer).filter((each) => each.collection === collection))
      for (const resource of source.resources) resource.isDeleted ||= resource.id === id;
  }

  private ownedIn(collection: Collection | undefined): Set<string> {
    return getOrAdd(this.ownedIds, collection, () => new Set<string>());
  }
}
