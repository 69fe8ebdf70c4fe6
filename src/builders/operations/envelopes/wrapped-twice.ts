import { inlineResponse, isPath } from '../../../model/operations';
import { contentIn } from '../../../model/schema-content';
import type { Schema, SwaggerDocument } from '../../../model/swagger';
import type { Route } from '../../../scanner/route';

/**
 * The routes whose envelope from the source a document plugin has wrapped again. Such a plugin describes the same
 * envelope, so the document must be built once more without adding one to these routes.
 */
export function routesWrappedTwice(
  wrapped: ReadonlyMap<Route, ReadonlySet<number>>,
  before: SwaggerDocument,
  after: SwaggerDocument,
): Route[] {
  if (before === after) return [];
  const contentOf = contentIn(after);
  const isNested = (route: Route, status: number): boolean => {
    const [inner, outer] = [before, after].map((document) => JSON.stringify(bodyIn(document, route, status)));
    if (!inner || inner === outer) return false;
    return JSON.stringify(contentOf(bodyIn(after, route, status) ?? {}).properties ?? {}).includes(inner);
  };
  return [...wrapped].flatMap(([route, statuses]) =>
    [...statuses].some((status) => isNested(route, status)) ? route : [],
  );
}

function bodyIn({ paths }: SwaggerDocument, { path, method }: Route, status: number): Schema | undefined {
  const operation = isPath(path) ? paths[path]?.[method] : undefined;
  return operation && inlineResponse(operation, status)?.schema;
}
