// The one mechanism for what Swagger 2.0 cannot say. Its OpenAPI 3 fields ride in an extension of the nearest
// Swagger object. Converting up lays them over the result; converting down finds them as the difference.
import { isDeepStrictEqual } from 'node:util';
import { compact, getOwn, isExtension, isObject, mapValues, setOwn } from '../support/json';
import type { OpenApiMediaType } from './openapi';
import { isReference } from './references';
import type { Carrier, Rider } from './swagger';

/** The extension that holds a rider. */
export const RIDER = 'x-openapi';

/** The fields that a rider changes in part, rather than replaces. `*` stands for any key. */
interface Nesting {
  readonly [field: string]: Nesting | undefined;
}

const BODY: Nesting = { content: { '*': {} } };

/** By kind of object. A rider's `content` always lists every media type, so that `produces` cannot add one. */
export const NESTING = {
  flat: {},
  body: BODY,
  operation: { requestBody: BODY, responses: {} },
  document: { info: { license: {} }, components: { '*': {} } },
} satisfies Record<string, Nesting>;

/** A node's rider, unless the extension is another tool's. */
export function riderOf(node: object | undefined): Rider | undefined {
  const rider = node && RIDER in node ? node[RIDER] : undefined;
  return isObject(rider) ? rider : undefined;
}

/** Adds fields to a node's rider. */
export function addRider(node: Carrier, fields: Rider): void {
  node[RIDER] = { ...riderOf(node), ...fields };
}

/** A converted object with the rider that it was carrying laid over it. */
export function applyRider<Converted extends object>(
  converted: Converted,
  nesting: Nesting = NESTING.flat,
): Converted {
  const rider = riderOf(converted);
  if (!rider) return converted;
  const { [RIDER]: _, ...own } = converted as Rider;
  return layOver(own, rider, nesting) as Converted;
}

/** A Swagger object, with a rider for all in which `converted`, its OpenAPI 3 form, falls short of `wanted`. */
export function withRider<Nearest extends Carrier>(
  nearest: Nearest,
  converted: object,
  wanted: object,
  nesting: Nesting = NESTING.flat,
): Nearest {
  const rider = difference(converted as Rider, wanted as Rider, nesting);
  return Object.keys(rider).length > 0 ? { ...nearest, [RIDER]: { ...riderOf(nearest), ...rider } } : nearest;
}

/** The media types that a response or body has of its own, each with what rides for it. */
export function ownContentOf(node: object | undefined): Record<string, OpenApiMediaType> | undefined {
  const content = riderOf(node)?.content;
  return isObject(content) ? (content as Record<string, OpenApiMediaType>) : undefined;
}

/** Those media types, if it has any. */
export function ownMediaTypesOf(node: object | undefined): string[] | undefined {
  const content = ownContentOf(node);
  return content && Object.keys(content);
}

function layOver(converted: Rider, rider: Rider, nesting: Nesting): Rider {
  if (isReference(rider)) return rider;
  const result = { ...converted };
  // OpenAPI 3 allows only one of the two, and a null example is a value.
  if (rider.examples !== undefined && rider.examples !== null) delete result.example;
  for (const [field, value] of Object.entries(rider)) {
    const inner = getOwn(nesting, field) ?? nesting['*'];
    const own = getOwn(result, field);
    if (value === null && field !== 'example' && !isExtension(field)) delete result[field];
    else if (inner && isObject(value) && isObject(own)) setOwn(result, field, layOver(own, value, inner));
    else setOwn(result, field, value);
  }
  return result;
}

function difference(converted: Rider, wanted: Rider, nesting: Nesting): Rider {
  if (isReference(wanted) && wanted.$ref !== converted.$ref) return compact(wanted);
  const rider: Rider = {};
  for (const field of new Set([...Object.keys(wanted), ...Object.keys(converted)])) {
    const [own, value] = [getOwn(converted, field), getOwn(wanted, field)];
    if (isDeepStrictEqual(own, value) || (field === 'example' && value === undefined)) continue;
    const inner = getOwn(nesting, field) ?? nesting['*'];
    const isPartial = inner && isObject(value) && isObject(own) && !isReference(value);
    const change = isPartial ? difference(own, value, inner) : (value ?? null);
    const listed =
      isPartial && field === 'content'
        ? mapValues(value, (_, type) => getOwn(change as Rider, type) ?? {})
        : change;
    setOwn(rider, field, listed);
  }
  return rider;
}
