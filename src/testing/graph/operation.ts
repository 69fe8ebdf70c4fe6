// The nodes and edges of the resource graph.
import type { Endpoint } from '../requests/endpoints';
import type { Field } from '../requests/fields';
import type { Collection, PathParts } from './collections';

/** What an operation is expected to do. A POST that does not look like a create is an action. */
export type OperationKind = 'read' | 'create' | 'update' | 'action' | 'delete';

/** An operation, with the resources that it needs and the collection that it works on. */
export interface OperationNode extends Endpoint, PathParts {
  kind: OperationKind;
  fields: Field[];
  /** The fields that hold the id of a resource. */
  references: Map<Field, ResourceReference>;
  /** The reference to the resource that the operation reads, changes or deletes. */
  subject: ResourceReference | undefined;
  /** The fields in which a create chooses the id of its new resource. */
  newIdFields: Field[];
  /** The document's links from this operation's responses. */
  links: Link[];
  /** Whether it is a DELETE, or its name says that it destroys data. */
  isDestructive: boolean;
  /** Whether its name says that it ends the caller's session. */
  isSignOut: boolean;
}

/** An operation's need for a resource: a field that takes its id. */
export interface ResourceReference {
  field: Field;
  /** The normalized names that the resource may go by, best first. */
  names: string[];
  /** The collection that the field's ids belong to, if the document has it. */
  collection: Collection | undefined;
  /** Whether the field may be ordinary text after all, as `category: string` may. */
  isGuess: boolean;
  /** The document's links that fill this field. */
  links: Link[];
}

/** One value that an OpenAPI link carries from a producer's response to a field of another operation. */
interface Link {
  producer: OperationNode;
  /** A runtime expression, such as `$response.body#/id`. */
  expression: string;
  /** The collection of the field that it fills. */
  collection: Collection | undefined;
}

/** Whether an operation is about one item of its collection, as `GET /books/{id}` and `POST /books/delete` are. */
export function isAboutItem({ subject, collection }: OperationNode): boolean {
  return subject?.collection === collection;
}

/** The operation that reads one item of a collection. */
export function itemReadOf(collection: Collection | undefined): OperationNode | undefined {
  return collection?.operations.find(
    (each) => each.method === 'get' && each.kind === 'read' && isAboutItem(each),
  );
}

/** The operations that list a collection. */
export function listsOf(collection: Collection | undefined): OperationNode[] {
  return (collection?.operations ?? []).filter(
    (each) => each.method === 'get' && each.kind === 'read' && !isAboutItem(each),
  );
}
