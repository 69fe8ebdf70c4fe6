import { connectedGroups } from '../support/cycles';
import { apiDocsError } from '../support/errors';
import { copyJson, isObject, setOwn } from '../support/json';
import { LIMITS } from '../support/limits';
import { valueAt } from '../support/pointer';
import { keysOfReference } from './references';
import type { SwaggerDocument } from './swagger';
import { visit, type Place } from './visit';

type JsonObject = Record<string, unknown>;

interface LocalReference {
  node: JsonObject;
  target: JsonObject;
  place: Place;
}

/**
 * A copy with local references replaced by what they name. A `$ref` stays where it is part of a
 * cycle or names another file; no file or URL is opened. Uses of one target share its children.
 */
export function dereference(document: SwaggerDocument): SwaggerDocument {
  const result = copyJson(document);
  const links = findLinks(result);
  const linksWithin = groupByEnclosingTarget(result, links);
  const within = (target: JsonObject): LocalReference[] => linksWithin.get(target) ?? [];
  const groups = connectedGroups(linksWithin.keys(), (target) => within(target).map((link) => link.target));

  const cyclic = new Set<LocalReference>();
  const sizes = new Map<JsonObject, number>();
  for (const group of groups) {
    const members = new Set(group);
    for (const link of group.flatMap(within)) if (members.has(link.target)) cyclic.add(link);
    for (const target of group) {
      const inlined = within(target).filter((link) => !cyclic.has(link));
      const growth = inlined.reduce((sum, link) => sum + (sizes.get(link.target) ?? 0), 0);
      if (inlined[0] && growth > LIMITS.dereferencedObjects) throw tooLarge(inlined[0].place);
      sizes.set(target, countObjects(target) + growth);
    }
  }

  // Targets first, so that a target which is itself a reference is already inlined when it is copied.
  for (const link of new Set([...groups.flat().flatMap(within), ...links])) {
    if (!cyclic.has(link)) inline(link);
  }
  return result;
}

function findLinks(document: SwaggerDocument): LocalReference[] {
  const links: LocalReference[] = [];
  visit(document, {
    reference(node, place) {
      const keys = keysOfReference(node.$ref);
      if (!keys) return;
      const target = valueAt(document, keys);
      if (!isObject(target)) {
        const message = `'${node.$ref}' names nothing in this document. Define it or fix the reference.`;
        throw apiDocsError('dangling-reference', place.pointer, message);
      }
      links.push({ node: node as unknown as JsonObject, target, place });
    },
  });
  return links;
}

function groupByEnclosingTarget(
  document: SwaggerDocument,
  links: LocalReference[],
): Map<JsonObject, LocalReference[]> {
  const linksWithin = new Map<unknown, LocalReference[]>(links.map((link) => [link.target, []]));
  for (const link of links) {
    let enclosing: unknown = document;
    linksWithin.get(enclosing)?.push(link);
    for (const key of link.place.keys) {
      enclosing = valueAt(enclosing, [key]);
      linksWithin.get(enclosing)?.push(link);
    }
  }
  return linksWithin as Map<JsonObject, LocalReference[]>;
}

function inline({ node, target }: LocalReference): void {
  delete node.$ref;
  for (const [key, value] of Object.entries(target)) {
    if (!Object.hasOwn(node, key)) setOwn(node, key, value);
  }
}

function countObjects(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce<number>((sum, child) => sum + countObjects(child), 1);
}

function tooLarge(place: Place): Error {
  const message = `The references here expand past the dereference growth limit of ${LIMITS.dereferencedObjects} objects. Work with the references in place.`;
  return apiDocsError('limit', place.pointer, message);
}
