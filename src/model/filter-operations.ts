import { copyJson, isObject } from '../support/json';
import { toPointer, valueAt } from '../support/pointer';
import { definitionId, deleteUnused, reachComponents } from './components';
import { HTTP_METHODS, listOperations, type OperationPlace } from './operations';
import { follow, keysOfReference } from './references';
import { OVERLAY } from './overlay';
import type { Operation, Paths, SwaggerDocument } from './swagger';
import { visitNode } from './visit';

/** Options of `filterOperations`. */
export interface FilterOptions {
  /** Definitions that stay even when only dropped operations used them. */
  keepDefinitions?: readonly string[];
}

/**
 * A copy with only the operations that `keep` accepts, and without the paths, tags, definitions,
 * shared parameters and shared responses that only the others used.
 */
export function filterOperations(
  document: SwaggerDocument,
  keep: (operation: Operation, place: OperationPlace) => boolean,
  { keepDefinitions = [] }: FilterOptions = {},
): SwaggerDocument {
  const result = copyJson(document);
  const dropped: Paths = {};
  for (const { operation, ...place } of listOperations(result)) {
    if (keep(operation, place)) continue;
    const { method, pathItem } = place;
    const path = place.path as `/${string}`;
    (dropped[path] ??= { parameters: pathItem.parameters, [OVERLAY]: pathItem[OVERLAY] })[method] = operation;
    delete pathItem[method];
    if (!HTTP_METHODS.some((other) => pathItem[other])) delete result.paths[path];
  }

  dropLinksTo(dropped, result);
  const candidates = reachComponents(result, { root: { paths: dropped }, siblings: true });
  for (const name of keepDefinitions) candidates.delete(definitionId(name));
  deleteUnused(result, candidates);

  const [droppedTags, keptTags] = [tagsIn(dropped), tagsIn(result.paths)];
  if (result.tags?.length) {
    result.tags = result.tags.filter(({ name }) => keptTags.has(name) || !droppedTags.has(name));
    if (result.tags.length === 0) delete result.tags;
  }
  return result;
}

function tagsIn(paths: Paths): Set<string> {
  return new Set(listOperations({ paths }).flatMap(({ operation }) => operation.tags ?? []));
}

/** Removes the links to dropped operations, as a link would reveal a hidden operation's name. */
function dropLinksTo(dropped: Paths, document: SwaggerDocument): void {
  const targets = new Set<unknown>(
    listOperations({ paths: dropped }).flatMap(({ path, method, operation }) =>
      [operation.operationId ?? [], toPointer(['paths', path, method])].flat(),
    ),
  );
  const isDead = (entry: unknown): boolean => {
    const link = isObject(entry) ? follow(document, entry) : undefined;
    if (!isObject(link)) return false;
    return (
      targets.has(link.operationId) ||
      targets.has(toPointer(keysOfReference(String(link.operationRef)) ?? []))
    );
  };
  const dropFrom = ({ links }: { links?: unknown }): void => {
    if (!isObject(links)) return;
    for (const [name, link] of Object.entries(links)) if (isDead(link)) delete links[name];
  };
  if (targets.size === 0) return;
  visitNode('document', document, { response3: dropFrom });
  dropFrom(valueAt(document, [OVERLAY, 'components']) ?? {});
}
