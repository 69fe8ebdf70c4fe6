// The one mechanism for what Swagger 2.0 cannot say. Its OpenAPI 3 fields ride in an extension of the nearest
// Swagger object. Converting up lays them over the result; converting down finds them as the difference.
import { isDeepStrictEqual } from 'node:util';
import { compact, getOwn, isExtension, isObject, mapValues, setOwn } from '../support/json';
import type { OpenApiMediaType } from './openapi';
import { isReference } from './references';
import type { HasOverlay, OpenApiOverlay } from './swagger';

/** The extension that holds an overlay. */
export const OVERLAY = 'x-openapi';

/** The fields that an overlay changes in part, rather than replaces. `*` stands for any key. */
interface Nesting {
  readonly [field: string]: Nesting | undefined;
}

const BODY: Nesting = { content: { '*': {} } };

/** By kind of object. A overlay's `content` always lists every media type, so that `produces` cannot add one. */
export const NESTING = {
  flat: {},
  body: BODY,
  operation: { requestBody: BODY, responses: {} },
  document: { info: { license: {} }, components: { '*': {} } },
} satisfies Record<string, Nesting>;

/** A node's overlay, unless the extension is another tool's. */
export function overlayOf(node: object | undefined): OpenApiOverlay | undefined {
  const overlay = node && OVERLAY in node ? node[OVERLAY] : undefined;
  return isObject(overlay) ? overlay : undefined;
}

/** Adds fields to a node's overlay. */
export function addOverlay(node: HasOverlay, fields: OpenApiOverlay): void {
  node[OVERLAY] = { ...overlayOf(node), ...fields };
}

/** A converted object with the overlay that it was carrying laid over it. */
export function applyOverlay<Converted extends object>(
  converted: Converted,
  nesting: Nesting = NESTING.flat,
): Converted {
  const overlay = overlayOf(converted);
  if (!overlay) return converted;
  const { [OVERLAY]: _, ...own } = converted as OpenApiOverlay;
  return layOver(own, overlay, nesting) as Converted;
}

/** A Swagger object, with an overlay for all in which `converted`, its OpenAPI 3 form, falls short of `wanted`. */
export function withOverlay<Nearest extends HasOverlay>(
  nearest: Nearest,
  converted: object,
  wanted: object,
  nesting: Nesting = NESTING.flat,
): Nearest {
  const overlay = difference(converted as OpenApiOverlay, wanted as OpenApiOverlay, nesting);
  return Object.keys(overlay).length > 0
    ? { ...nearest, [OVERLAY]: { ...overlayOf(nearest), ...overlay } }
    : nearest;
}

/** The media types that a response or body has of its own, each with what rides for it. */
export function ownContentOf(node: object | undefined): Record<string, OpenApiMediaType> | undefined {
  const content = overlayOf(node)?.content;
  return isObject(content) ? (content as Record<string, OpenApiMediaType>) : undefined;
}

/** Those media types, if it has any. */
export function ownMediaTypesOf(node: object | undefined): string[] | undefined {
  const content = ownContentOf(node);
  return content && Object.keys(content);
}

function layOver(converted: OpenApiOverlay, overlay: OpenApiOverlay, nesting: Nesting): OpenApiOverlay {
  if (isReference(overlay)) return overlay;
  const result = { ...converted };
  // OpenAPI 3 allows only one of the two, and a null example is a value.
  if (overlay.examples !== undefined && overlay.examples !== null) delete result.example;
  for (const [field, value] of Object.entries(overlay)) {
    const inner = getOwn(nesting, field) ?? nesting['*'];
    const own = getOwn(result, field);
    if (value === null && field !== 'example' && !isExtension(field)) delete result[field];
    else if (inner && isObject(value) && isObject(own)) setOwn(result, field, layOver(own, value, inner));
    else setOwn(result, field, value);
  }
  return result;
}

function difference(converted: OpenApiOverlay, wanted: OpenApiOverlay, nesting: Nesting): OpenApiOverlay {
  if (isReference(wanted) && wanted.$ref !== converted.$ref) return compact(wanted);
  const overlay: OpenApiOverlay = {};
  for (const field of new Set([...Object.keys(wanted), ...Object.keys(converted)])) {
    const [own, value] = [getOwn(converted, field), getOwn(wanted, field)];
    if (isDeepStrictEqual(own, value) || (field === 'example' && value === undefined)) continue;
    const inner = getOwn(nesting, field) ?? nesting['*'];
    const isPartial = inner && isObject(value) && isObject(own) && !isReference(value);
    const change = isPartial ? difference(own, value, inner) : (value ?? null);
    const listed =
      isPartial && field === 'content'
        ? mapValues(value, (_, type) => getOwn(change as OpenApiOverlay, type) ?? {})
        : change;
    setOwn(overlay, field, listed);
  }
  return overlay;
}
