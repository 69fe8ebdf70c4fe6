// Finds the ids in the response to a POST. Whether they are those of new resources is decided in ownership.ts.
import { unescape } from 'node:querystring';
import { keysOfReference } from '../../../model/references';
import { getOwn, pickFields } from '../../../support/json';
import { sortBy } from '../../../support/lists';
import { toPointer, valueAt } from '../../../support/pointer';
import type { Collection, Collections } from '../../graph/collections';
import { idFieldPrefix, normalName } from '../../graph/names';
import { isMadeUp } from '../../requests/texts';
import { headerOf } from '../http/client';
import type { Attempt } from '../http/sender';
import {
  attributesOf,
  isPayload,
  nameOf,
  nestedAttributesOf,
  objectsIn,
  ownIdKey,
  type NestedObject,
} from './json-objects';
import { isId, type Id } from './resource';

/** A value in a response that may be the id of a new resource. */
export interface FoundId {
  /** Where it was found, as in `Source`. */
  place: string;
  id: Id;
  name: string;
  collection: Collection | undefined;
  isMain: boolean;
  /** Whether a 201 or a `Location` can only be about this id. A bare `1` may be a count, and `createdBy.id` is another's. */
  isUnambiguous: boolean;
  attributes: Record<string, unknown>;
}

/** Properties that name a resource in some APIs. `code` is just as often an envelope's status. */
const KEY_NAMES = ['slug', 'key', 'code', 'ref', 'reference', 'number'];
const TRACING_PREFIX = /request|trace|correlation|span/i;
/** Where a response may hold an id with no name: as the whole body, or directly in an envelope. */
const BARE_PLACES = [[], [0], ['data'], ['result']];

/** The candidates for the main resource's id, best first; then the ids of nested resources, and those that links name. */
export function findIds(attempt: Attempt, collections: Collections): FoundId[] {
  const objects = objectsIn(attempt.json, 1);
  const main = mainIds(attempt, objects, collections);
  const nested = objects.flatMap((object) => nestedId(attempt, object) ?? []);
  return [...main, ...nested.filter(({ place }) => main[0]?.place !== place), ...linkedIds(attempt, main[0])];
}

/** The places that may hold the id of the resource that a POST is about. An unambiguous one needs no others. */
function mainIds(attempt: Attempt, objects: NestedObject[], collections: Collections): FoundId[] {
  const { collection } = attempt.operation;
  const sent = nestedAttributesOf(attempt.input.body);
  const sentWithoutIds = pickFields(sent, (name) => idFieldPrefix(name) !== '');
  const payloads = objects.filter((object) => isPayload(object, collection.name));
  const found = (place: string, id: unknown, isUnambiguous: boolean, holder = payloads.at(-1)): FoundId[] => {
    const attributes = { ...sentWithoutIds, ...attributesOf(holder?.value ?? {}) };
    return isId(id)
      ? [{ place, id, name: collection.name, collection, isMain: true, isUnambiguous, attributes }]
      : [];
  };
  const foundAt = (object: NestedObject, key: string | undefined, isUnambiguous = false): FoundId[] =>
    key === undefined
      ? []
      : found(toPointer([...object.path, key]), getOwn(object.value, key), isUnambiguous, object);

  // An envelope may have an id of its own, so the object that shows what was sent goes first.
  const [ownId] = sortBy([...payloads], (object) => (hasMadeUpText(object) ? 0 : 1)).flatMap((object) =>
    foundAt(object, ownIdKey(object.value, collection.name), !isOneOfMany(object, attempt)),
  );
  if (ownId) return [ownId];
  const [segment, locationId] = lastSegmentsOf(headerOf(attempt.response, 'location'));
  if (normalName(segment) === collection.name) return found('Location', locationId, true);

  const isForeign = (name: string): boolean =>
    name !== collection.name && collections.named(name, collection).length > 0;
  const idNames = [...collection.idNames];
  const inPayloads = payloads.flatMap((object) =>
    [...idNames, ...possibleIdKeys(object, isForeign)].flatMap((key) =>
      foundAt(object, key, isSentBack(object, key, sent) && idNames.includes(key)),
    ),
  );
  const inOtherObjects = objects
    .filter((object) => !isForeign(nameOf(object)))
    .flatMap((object) =>
      foundAt(object, ownIdKey(object.value, nameOf(object)) ?? ownIdKey(object.value, collection.name)),
    );
  const elsewhere = found('Location', locationId, false).map((each) => ({
    ...each,
    name: normalName(segment),
    collection: undefined,
  }));
  const bare = BARE_PLACES.flatMap((path) =>
    found(toPointer(path), valueAt(attempt.json ?? attempt.response.text, path), false),
  );
  const inRequest = idNames.flatMap((name) => found('request', getOwn(sent, name), true));
  return [
    ...inPayloads,
    ...inOtherObjects,
    ...elsewhere,
    ...bare.filter(({ id }) => /^[\w-]+$/.test(String(id))),
    ...inRequest,
  ];
}

/** The properties of a payload that could be its id although they are not called so, such as `slug` and `ticketId`. */
function possibleIdKeys({ value }: NestedObject, isForeign: (name: string) => boolean): string[] {
  return Object.keys(value).filter((key) => {
    const prefix = idFieldPrefix(key);
    return prefix ? !TRACING_PREFIX.test(prefix) && !isForeign(normalName(prefix)) : KEY_NAMES.includes(key);
  });
}

/** Whether an object is in a list with others, as when a create responds with the whole collection. */
function isOneOfMany({ path }: NestedObject, { json }: Attempt): boolean {
  return path.some(
    (key, end) => typeof key === 'number' && valueAt(json, [...path.slice(0, end), 1]) !== undefined,
  );
}

function hasMadeUpText({ value }: NestedObject): boolean {
  return Object.values(value).some(isMadeUp);
}

function isSentBack({ value }: NestedObject, key: string, sent: Record<string, unknown>): boolean {
  return getOwn(value, key) === getOwn(sent, key);
}

/** A nested object counts only if the request described it, so that a related resource is not taken for a new one. */
function nestedId({ operation, input }: Attempt, object: NestedObject): FoundId | undefined {
  const name = nameOf(object);
  const key = ownIdKey(object.value, name);
  const id = key === undefined ? undefined : object.value[key];
  if (name === '' || key === undefined || !isId(id)) return undefined;
  const attributes = attributesOf(object.value);
  const wasSent = objectsIn(input.body, 1).some(
    (each) => nameOf(each) === name && ownIdKey(each.value, name) === undefined,
  );
  if (!wasSent && !hasMadeUpText(object)) return undefined;
  const collection = operation.collection.children.find((child) => child.name === name);
  return {
    place: toPointer([...object.path, key]),
    id,
    name,
    collection,
    isMain: false,
    isUnambiguous: false,
    attributes,
  };
}

function linkedIds(attempt: Attempt, main: FoundId | undefined): FoundId[] {
  const { links, collection: own } = attempt.operation;
  return links.flatMap(({ expression, collection }) => {
    const id = evaluate(expression, attempt);
    if (!isId(id)) return [];
    const isUnambiguous =
      collection === own || (main?.isUnambiguous === true && expression === `$response.body#${main.place}`);
    const attributes = isUnambiguous ? (main?.attributes ?? {}) : {};
    return [
      {
        place: expression,
        id,
        name: collection?.name ?? '',
        collection,
        isMain: false,
        isUnambiguous,
        attributes,
      },
    ];
  });
}

/** The value of a link's runtime expression. */
function evaluate(expression: string, { input, json, response }: Attempt): unknown {
  const [, side, location = '', rest = ''] = /^\$(request|response)\.(\w+)\.?(.*)$/.exec(expression) ?? [];
  if (location === 'body')
    return valueAt(side === 'request' ? input.body : json, keysOfReference(rest) ?? []);
  return side === 'request' ? valueAt(input, [location, rest]) : headerOf(response, rest.toLowerCase());
}

/** The last two segments of a URL: the collection and the id. */
function lastSegmentsOf(url: string): [collection: string, id: string | undefined] {
  const [, collection = '', id] = /([^/]*)\/([^/]+)\/?$/.exec(url.replace(/[?#].*/, '')) ?? [];
  return [collection, id && unescape(id)];
}
