import { getOrAdd } from '../../../support/lists';
import type { Collection, Collections } from '../../graph/collections';
import { producersIn } from '../../graph/graph';
import { idFieldPrefix } from '../../graph/names';
import { isAboutItem, type OperationNode } from '../../graph/operation';
import { leavesOf } from '../../requests/input';
import { attributesOf, isPayload, nameOf, objectsIn, ownIdKey, type NestedObject } from './json-objects';
import { isId, isUuid, type Id } from './resource';

/** A resource that a read has shown. It may be read or referred to, and is never changed. */
export interface ListedResource {
  id: Id;
  attributes: Record<string, unknown>;
}

/** The ids that reads have shown. None of them can be that of a resource which is created later. */
export class ListedIds {
  private readonly ids = new Map<Collection, Set<string>>();
  private readonly uuids = new Set<unknown>();
  private readonly firstResources = new Map<Collection, ListedResource>();

  constructor(
    private readonly collections: Collections,
    private readonly isOwned: (collection: Collection, id: Id) => boolean,
  ) {}

  /** Notes the ids in the response to a read. */
  record(operation: OperationNode, json: unknown): void {
    for (const leaf of leavesOf(json)) if (isUuid(leaf)) this.uuids.add(leaf);
    const shown = this.collectionsShownBy(operation);
    for (const object of objectsIn(json)) {
      const [named] = this.collections.named(nameOf(object), operation.collection);
      const isOfRead =
        isPayload(object, operation.collection.name) || (!named && isListItem(object, operation));
      const collections = isOfRead ? shown : named ? [named] : [];
      for (const collection of collections) this.add(collection, object.value);
    }
    for (const id of bareIdsIn(json, operation.collection.name))
      for (const collection of shown) this.add(collection, { id });
  }

  has(collection: Collection | undefined, id: Id): boolean {
    return (
      this.uuids.has(id) || (collection !== undefined && this.ids.get(collection)?.has(String(id)) === true)
    );
  }

  /** The first resource of a collection that a read has shown. */
  firstIn(collection: Collection): ListedResource | undefined {
    return this.firstResources.get(collection);
  }

  private add(collection: Collection, object: Record<string, unknown>): void {
    const keys = [ownIdKey(object, collection.name) ?? [], ...collection.idNames].flat();
    const ids = keys.map((key) => object[key]).filter(isId);
    const [ownId] = ids;
    if (ownId === undefined || ids.some((id) => this.isOwned(collection, id))) return;
    for (const id of ids) getOrAdd(this.ids, collection, () => new Set<string>()).add(String(id));
    getOrAdd(this.firstResources, collection, () => ({ id: ownId, attributes: attributesOf(object) }));
  }

  /** A path with no resources of its own shows those of another: `/books/recent` and `/authors/{id}/books` both show books. */
  private collectionsShownBy(operation: OperationNode): Collection[] {
    const { collection } = operation;
    if (isAboutItem(operation) || collection.idNames.size > 0 || producersIn(collection).length > 0)
      return [collection];
    const sameName = this.collections.named(collection.name, collection).find((each) => each !== collection);
    const other = sameName ?? (operation.variables.size === 0 ? collection.parent : undefined);
    return other ? [collection, other] : [collection];
  }
}

/** Whether an object is an item of the body's outermost list, whatever that is called, or of a map by id. */
function isListItem({ path, value }: NestedObject, operation: OperationNode): boolean {
  const { name } = operation.collection;
  const idKey = ownIdKey(value, name);
  if (idKey !== undefined && String(value[idKey]) === path.at(-1)) return true;
  const index = path.findIndex((key) => typeof key === 'number');
  // A list deep inside one item holds something other than items.
  if (index < 0 || (index > 2 && isAboutItem(operation))) return false;
  return (
    isPayload({ path: path.slice(index + 1) }, name) &&
    path.findLastIndex((key) => typeof key === 'number') === index
  );
}

/** The ids in a list that holds nothing else: the whole body, or a property such as `data` or `ids`. */
function bareIdsIn(json: unknown, collectionName: string): Id[] {
  const holdsIds = (key: string): boolean =>
    isPayload({ path: [idFieldPrefix(key) ?? key].filter(Boolean) }, collectionName);
  const lists = objectsIn(json, 0)
    .filter((object) => isPayload(object, collectionName))
    .flatMap(({ value }) =>
      Object.keys(value)
        .filter(holdsIds)
        .map((key) => value[key]),
    );
  return [json, ...lists].filter(Array.isArray).flat().filter(isId);
}
