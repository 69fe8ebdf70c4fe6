import { copyJson } from '../support/json';
import { deleteUnused, reachComponents } from './components';
import { HTTP_METHODS, listOperations, type OperationPlace } from './operations';
import type { Operation, Paths, SwaggerDocument } from './swagger';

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
    (dropped[path] ??= { parameters: pathItem.parameters })[method] = operation;
    delete pathItem[method];
    if (!HTTP_METHODS.some((other) => pathItem[other])) delete result.paths[path];
  }

  const candidates = reachComponents(result, { root: { paths: dropped }, siblings: true });
  for (const name of keepDefinitions) candidates.delete(`definitions/${name}`);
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
