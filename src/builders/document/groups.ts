import { definitionId, deleteUnused, reachComponents } from '../../model/components';
import { filterOperations } from '../../model/filter-operations';
import type { SwaggerDocument } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { copyJson } from '../../support/json';
import type { ApiDocsOptions } from '../core/options';
import { Pipeline, reporting } from '../core/pipeline';
import type { Report } from '../core/report';

/** The whole API's document under `undefined`, then each group's under its name. */
export type Documents = ReadonlyMap<string | undefined, SwaggerDocument>;

/** Calls a user's `select` function for a route. If it throws, that is reported as a problem. */
export function isSelected(
  select: (route: Route) => boolean,
  route: Route,
  what: string,
  report: Report,
): boolean {
  return Boolean(report.attempt('select-failed', placeOf(route), what, () => select(route)));
}

/**
 * Filters each group's document out of the whole API's, so that model names agree, and runs the document plugins on
 * every document.
 */
export function finishDocuments(
  whole: SwaggerDocument,
  routes: readonly Route[],
  keepDefinitions: readonly string[],
  { groups = {}, documentPlugins = [] }: ApiDocsOptions,
  report: Report,
): Documents {
  const documents = new Map<string | undefined, SwaggerDocument>([[undefined, whole]]);
  for (const [name, { select, info }] of Object.entries(groups)) {
    const outside = routes.filter(
      (route) => !isSelected(select, route, `The select of the group '${name}'`, report),
    );
    const dropped = new Set(outside.map(({ method, path }) => `${method} ${path}`));
    const document = filterOperations(whole, (_, { method, path }) => !dropped.has(`${method} ${path}`), {
      keepDefinitions,
    });
    document.info = { ...document.info, ...report.copy(`groups.${name}`, 'info', info) };
    documents.set(name, document);
  }

  const pipeline = new Pipeline([], documentPlugins);
  for (const [group, original] of pipeline.hasAddedPlugins ? documents : []) {
    const where = group === undefined ? 'document' : `groups.${group}`;
    const context = { document: copyJson(original), group, ...reporting(report, where) };
    pipeline.run(context, (plugin, cause) => report.pluginFailed(where, plugin, 'the document', cause));
    const edited = report.copy(where, 'the document', context.document) ?? original;
    // When a plugin removes an operation, the components that only that operation used are removed too.
    const used = reachComponents(original, { root: { paths: original.paths }, siblings: false });
    for (const name of keepDefinitions) used.delete(definitionId(name));
    deleteUnused(edited, used);
    documents.set(group, edited);
  }
  return documents;
}
