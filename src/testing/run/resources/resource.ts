import type { Collection } from '../../graph/collections';
import type { OperationNode } from '../../graph/operation';
import type { User } from '../http/users';

/** The value that names a resource. */
export type Id = string | number;

/** A place in a producer's responses that holds an id, and what is known about the ids there. */
export interface Source {
  producer: OperationNode;
  /** A JSON Pointer into the body, a link's expression, `Location`, or `request`. */
  place: string;
  /** The normalized name of the resources, such as `book`. */
  name: string;
  /** The collection in which the ids are known to be valid. */
  collection: Collection | undefined;
  /** Whether this is the resource that the producer is about, and not one that is nested in it. */
  isMain: boolean;
  evidence: Evidence;
  /** For another collection, whether a read there returned what was created. */
  confirmedIn: Map<Collection, boolean>;
  /** The resources that have come from here, oldest first. */
  resources: Resource[];
}

/** What sending a create more than once showed about one source. */
export interface Evidence {
  /** What the very same request gave when it was sent again. */
  repeat: 'another id' | 'same id' | 'refused';
  /** Whether a second create gave another id. */
  idsDiffer: boolean;
  /** Whether the producer has responded with 201 or a `Location`, so that a plain 200 from it means "already there". */
  announces: boolean;
  /** The attributes in which the two creates differed. Only those can stand in for the id. */
  uniqueAttributes: Set<string>;
}

/** A resource that a POST returned. */
export interface Resource {
  source: Source;
  id: Id;
  /** Its strings and numbers, as they were sent and returned. */
  attributes: Record<string, unknown>;
  /** The user who created it. */
  owner: User;
  /** Whether there is evidence that this run created it. Only then may it be changed or deleted. */
  isOwned: boolean;
  /** The resources that its request referred to. */
  parents: Resource[];
  isDeleted: boolean;
}

/** Whether a value is a UUID, which is unique across all collections. */
export function isUuid(value: unknown): boolean {
  return typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
}

/** Whether a value could be an id. */
export function isId(value: unknown): value is Id {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}
