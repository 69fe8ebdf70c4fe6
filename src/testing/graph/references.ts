// Finds the fields of an operation that hold the id of a resource.
import { isBinary, kindOf } from '../../model/schema-kinds';
import type { Field } from '../requests/fields';
import { lineageOf, type Collection, type Collections } from './collections';
import { idFieldPrefix, namesMeantBy, normalName } from './names';
import type { OperationNode, ResourceReference } from './operation';

/** Fills in an operation's `references`, `subject` and `newIdFields`. */
export function addReferences(operation: OperationNode, collections: Collections): void {
  for (const field of operation.fields.filter(canHoldId)) {
    if (isNewId(field, operation)) operation.newIdFields.push(field);
    else {
      const target =
        field.address[0] === 'path'
          ? pathTarget(field, operation, collections)
          : namedTarget(field, operation, collections);
      if (target) operation.references.set(field, { field, links: [], ...target });
    }
  }
  operation.subject = subjectOf(operation);
}

type ReferenceTarget = Pick<ResourceReference, 'names' | 'collection' | 'isGuess'>;

function canHoldId({ address: [location], schema }: Field): boolean {
  const isIdType =
    schema.type === 'string' || kindOf(schema.type) === 'number' || (!schema.type && !schema.properties);
  return isIdType && !schema.enum && !isBinary(schema) && location !== 'header' && location !== 'cookie';
}

/** A create that is given the id of an existing resource may overwrite it, so its own id is never a reference. */
function isNewId(field: Field, { kind, collection }: OperationNode): boolean {
  if (kind !== 'create' || field.address[0] === 'path') return false;
  const prefix = idFieldPrefix(field.name);
  if (prefix === undefined)
    return collection.idNames.has(field.name) && kindOf(field.schema.type) === 'number';
  return normalName(prefix || (parentName(field) ?? collection.name)) === collection.name;
}

function pathTarget(field: Field, operation: OperationNode, collections: Collections): ReferenceTarget {
  const followed = operation.variables.get(field.label) ?? operation.collection;
  const names = namesMeantBy(idFieldPrefix(field.name) ?? '');
  // In `/teams/{teamId}/members/{userId}`, the variable's name says more than the segment before it.
  const isOfOther =
    !names.includes(followed.name) && !followed.operations.some(({ kind }) => kind === 'create');
  const collection = (isOfOther ? collectionNamed(names, operation, collections) : undefined) ?? followed;
  return { names: [...new Set([collection.name, ...names])], collection, isGuess: false };
}

function namedTarget(
  field: Field,
  operation: OperationNode,
  collections: Collections,
): ReferenceTarget | undefined {
  const { kind, collection: own } = operation;
  const ownTarget = { names: [own.name], collection: own, isGuess: false };
  const isWholeBody = parentName(field) === undefined && typeof field.address[1] !== 'string';
  if (isWholeBody) return kind === 'action' || kind === 'delete' ? ownTarget : undefined;

  const prefix = idFieldPrefix(field.name);
  const written = prefix === '' ? parentName(field) : (prefix ?? field.name);
  if (written === undefined || (prefix !== undefined && /^parent$/i.test(written))) return ownTarget;
  const names = namesMeantBy(written);
  const collection = collectionNamed(names, operation, collections);
  if (prefix !== undefined) return { names, collection, isGuess: false };
  if (field.schema.format === 'uuid') return { names, collection, isGuess: true };
  return numberTarget(field, operation, collections) ?? guessedTarget(field, operation, collection);
}

/**
 * A made-up number could be the id of an existing resource, which matters where an operation acts on it. So a number is
 * taken for an id if it is called `order`, `orderNo` or `pk`, or is in a list that a bulk action such as `/orders/archive` takes.
 */
function numberTarget(
  { name, schema, address }: Field,
  operation: OperationNode,
  collections: Collections,
): ReferenceTarget | undefined {
  const { kind, collection: own, verb, namesItem } = operation;
  if (kindOf(schema.type) !== 'number' || (kind !== 'action' && kind !== 'delete')) return undefined;
  const takesBareIds = verb !== undefined && !namesItem;
  const stem = normalName(name.replace(/(id|pk|no|nr|num|number|ref|key)s?$/i, ''));
  const named = collectionNamed([normalName(name), stem].filter(Boolean), operation, collections);
  const isNamed = named !== undefined && (named.idNames.size > 0 || (named === own && verb !== undefined));
  const isOwn = /^pks?$/i.test(name) || (takesBareIds && typeof address.at(-1) === 'number');
  const collection = isNamed ? named : isOwn ? own : undefined;
  return collection && { names: [collection.name], collection, isGuess: false };
}

/** A field such as `order` or `slug` that is named like a collection, or like the variable that names its items. */
function guessedTarget(
  { name, schema }: Field,
  operation: OperationNode,
  named: Collection | undefined,
): ReferenceTarget | undefined {
  const { kind, collection: own } = operation;
  const acts = kind === 'action' || kind === 'delete';
  if (acts && own.idNames.has(name) && !operation.namesItem)
    return { names: [own.name], collection: own, isGuess: false };
  if (named?.name !== normalName(name) || schema.format || kindOf(schema.type) === 'number') return undefined;
  if (named.idNames.size === 0 && !(acts && named === own && operation.verb)) return undefined;
  return named === own && !acts ? undefined : { names: [named.name], collection: named, isGuess: true };
}

/**
 * The nearest collection with one of some names. A write that is not a create accepts only one whose parent is in its own
 * path, since `categoryId` under `/shop` does not mean `/blog/categories`.
 */
function collectionNamed(
  names: string[],
  { kind, collection: own }: OperationNode,
  collections: Collections,
): Collection | undefined {
  const lineage = lineageOf(own);
  const isInScope = ({ parent }: Collection): boolean =>
    kind === 'read' || kind === 'create' || lineage.some((each) => each === parent);
  const candidates = names.flatMap((name) => collections.named(name, own)).filter(isInScope);
  return (
    candidates.find(({ operations }) => operations.some((each) => each.kind === 'create')) ?? candidates[0]
  );
}

/** The last id in the path, or else an id of the operation's own collection. */
function subjectOf({
  references,
  variables,
  collection,
  kind,
  namesItem,
}: OperationNode): ResourceReference | undefined {
  const all = [...references.values()];
  const inPath = [...variables.keys()].flatMap(
    (name) => all.find(({ field }) => field.address[0] === 'path' && field.label === name) ?? [],
  );
  const isOwn = ({ field, collection: referred, isGuess }: ResourceReference): boolean =>
    referred === collection && !/^parent/i.test(field.name) && (!isGuess || kind === 'action');
  const own =
    kind === 'create' || kind === 'read' || namesItem
      ? undefined
      : all.find((each) => !inPath.includes(each) && isOwn(each));
  return own ?? inPath.at(-1);
}

/** The name of the object that a field is in, if it is nested: `author` for `author.id`. */
function parentName({ address }: Field): string | undefined {
  return address
    .slice(1)
    .filter((key) => typeof key === 'string')
    .at(-2);
}
