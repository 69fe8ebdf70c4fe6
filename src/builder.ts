import { checkAppOptions } from './builders/checks/app-options';
import type { ApiDocsOptions } from './builders/core/options';
import { Report } from './builders/core/report';
import { formatWarnings } from './builders/core/warnings';
import { buildDocuments } from './builders/document/build-documents';
import type { BuiltOperation } from './builders/operations/build-operation';
import type { ApiDocs } from './api-docs';
import { Snapshot } from './model/snapshot';
import type { SwaggerDocument } from './model/swagger';
import { toOpenApi3 } from './model/to-openapi3/to-openapi3';
import { scanRoutes } from './scanner/scan-routes';
import type { RoutingOptions } from './scanner/usage';
import type { Checker } from './server/http-context';
import { createRouter } from './server/express-adapter';
import { groupsOf, placeKey, SOURCES, type DocumentSource } from './server/source';
import { apiDocsError, type Warning } from './support/errors';
import { show, suggest } from './support/wording';

export { globalParameters, globalResponseHeaders, globalResponses } from './builders/shipped/globals';
export { responseEnvelope } from './builders/shipped/response-envelope';

/** The implementation of `createApiDocs`. */
export function buildApiDocs(options: ApiDocsOptions): ApiDocs {
  const report = new Report();
  const checked = checkAppOptions(options, report);
  const { routing = {}, driver = 'express', onWarning } = checked;
  const routings: RoutingOptions[] = [routing].flat();
  const { documents, warnings, roles, operations } = buildDocuments(
    scanRoutes(routings, driver),
    checked,
    report,
  );
  if (onWarning) for (const warning of warnings) onWarning(warning);
  else if (warnings.length > 0) console.warn(formatWarnings(warnings));

  const source: DocumentSource = {
    documents: new Map([...documents].map(([group, document]) => [group, new Snapshot(document)])),
    title: documents.get(undefined)?.info?.title ?? '',
    driver,
    ...checkersOf(routings, operations),
    ownVariableNames: ownVariableNamesOf(operations),
    originalRole: roles.original.bind(roles),
  };
  return toApiDocs(source, warnings);
}

/** Finds each operation's `authorizationChecker`. It is stored by path and by id, as a document plugin may change either. */
function checkersOf(
  routings: RoutingOptions[],
  operations: BuiltOperation[],
): Pick<DocumentSource, 'checkers' | 'checkerIndexes'> {
  const checkers = [...new Set(routings.map((each) => each.authorizationChecker))];
  const checkerIndexes = new Map<string, number>();
  for (const { route, operation } of checkers.length > 1 ? operations : []) {
    const index = checkers.indexOf(route.source.options.authorizationChecker);
    checkerIndexes.set(placeKey(route), index);
    if (operation.operationId) checkerIndexes.set(operation.operationId, index);
  }
  return { checkers: checkers as (Checker | undefined)[], checkerIndexes };
}

/** `/a/:x` and `/a/:y` are one path in the document, but `checkApi` takes values under each handler's own names. */
function ownVariableNamesOf(operations: BuiltOperation[]): DocumentSource['ownVariableNames'] {
  const names = new Map<string, Map<string, string>>();
  for (const { route } of operations)
    for (const { name, key = name } of route.pathParams)
      if (key !== name) names.set(placeKey(route), new Map(names.get(placeKey(route))).set(name, key));
  return names;
}

/** Makes the `ApiDocs` object. It is a separate function so that its closures do not keep the build's state in memory. */
function toApiDocs(source: DocumentSource, warnings: Warning[]): ApiDocs {
  const documentOf = (group: string | undefined): SwaggerDocument => {
    const snapshot = source.documents.get(group);
    if (snapshot) return snapshot.copy();
    throw apiDocsError(
      'unknown-group',
      'group',
      `There is no group ${show(group)}. ${suggest(group, groupsOf(source))}`,
    );
  };
  const docs: ApiDocs = {
    warnings,
    swagger: ({ group } = {}) => documentOf(group),
    openapi: ({ group, version } = {}) => toOpenApi3(documentOf(group), { version }),
    router: (routerOptions = {}) => createRouter(docs, routerOptions),
  };
  SOURCES.set(docs.swagger, source);
  return docs;
}
