// OpenAPI 3 fields that Swagger 2.0 cannot express are kept in an overlay: the `x-openapi` extension of the nearest
// Swagger object. Converting to OpenAPI 3 merges the overlay into the result. Converting from OpenAPI 3 computes it,
// as the difference between the original and what the Swagger object alone would give.
import { isDeepStrictEqual } from 'node:util';
import { compact, getOwn, isExtension, isObject, mapValues, setOwn } from '../support/json';
import type { OpenApiMediaType } from './openapi';
import { isReference } from './references';
import type { HasOverlay, OpenApiOverlay } from './swagger';

/** The extension that holds an overlay. */
export const OVERLAY = 'x-openapi';

/** The fields that an overlay is merged into; it replaces all others. `*` stands for any key. */
interface Nesting {
  readonly [field: string]: Nesting | undefined;
}

const BODY: Nesting = { content: { '*': {} } };

/** The nesting for each kind of object. An overlay's `content` always lists every media type, so that `produces` cannot add one. */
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

/** A converted object with its overlay merged into it. */
export function applyOverlay<Converted extends object>(
  converted: Converted,
  nesting: Nesting = NESTING.flat,
): Converted {
  const overlay = overlayOf(converted);
  if (!overlay) return converted;
  const { [OVERLAY]: _, ...own } = converted as OpenApiOverlay;
  return mergeOverlay(own, overlay, nesting) as Converted;
}

/** A Swagger object with an overlay that turns `converted`, its OpenAPI 3 form, into `wanted`. */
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

/** The `content` in the overlay of a response or body: its own media types, each with its OpenAPI 3 fields. */
export function ownContentOf(node: object | undefined): Record<string, OpenApiMediaType> | undefined {
  const content = overlayOf(node)?.content;
  return isObject(content) ? (content as Record<string, OpenApiMediaType>) : undefined;
}

/** The media types that a response or body lists in its overlay, if it lists any. */
export function ownMediaTypesOf(node: object | undefined): string[] | undefined {
  const content = ownContentOf(node);
  return content && Object.keys(content);
}

function mergeOverlay(converted: OpenApiOverlay, overlay: OpenApiOverlay, nesting: Nesting): OpenApiOverlay {
  if (isReference(overlay)) return overlay;
  const result = { ...converted };
  // OpenAPI 3 allows `example` or `examples`, not both. A null `example` is a value, and removes nothing.
  if (overlay.examples !== undefined && overlay.examples !== null) delete result.example;
  for (const [field, value] of Object.entries(overlay)) {
    const inner = getOwn(nesting, field) ?? nesting['*'];
    const own = getOwn(result, field);
    if (value === null && field !== 'example' && !isExtension(field)) delete result[field];
    else if (inner && isObject(value) && isObject(own))
      setOwn(result, field, mergeOverlay(own, value, inner));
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
