import { operationFragmentsReader } from '../../compat/operation/apply-openapi';
import { schemaFragmentsReader } from '../../compat/schema/apply-json-schema';
import type { Schema } from '../../model/swagger';
import { ruleProblems } from '../../model/validate/rules';
import { documentProblems } from '../../model/validate/validate-document';
import { mergeTemplates } from '../../scanner/merge-templates';
import { placeOf, type Omission, type Route } from '../../scanner/route';
import type { Scan } from '../../scanner/scan-routes';
import { ApiDocsError, type Warning } from '../../support/errors';
import { show } from '../../support/wording';
import type { Build } from '../core/build';
import type { ApiDocsOptions } from '../core/options';
import { Pipeline } from '../core/pipeline';
import type { Report } from '../core/report';
import { foldWarnings, isFatal } from '../core/warnings';
import { Registry } from '../definitions/registry';
import { buildModel } from '../models/build-model';
import { modelReaders } from '../models/built-in';
import { buildOperation, type BuiltOperation } from '../operations/build-operation';
import { operationReaders } from '../operations/built-in';
import { checkLibraryBranches } from '../operations/errors/library-branches';
import { routesWrappedTwice } from '../operations/envelopes/wrapped-twice';
import { settleOperationIds } from '../operations/operation-ids';
import { RoleNames } from '../operations/role-names';
import { isIgnored } from '../operations/route-annotations';
import { Orms } from '../orms/orms';
import { Scope } from '../schemas/scope';
import { schemaOf } from '../schemas/type-schema';
import { readBase } from './base';
import { checkBase } from './check-base';
import { readDictionary, readResultFields } from './dictionary';
import { finishDocuments, isSelected, type Documents } from './groups';
import { linkDocument } from './link-document';
import { checkMinifiedNames } from './minified-names';
import { openSource } from './open-source';
import { linkModelsInBase } from './openapi-references';
import { checkSchemesInUse } from './unused-schemes';

/** The finished documents, and what the router needs to know about their operations. */
export interface BuildResult {
  documents: Documents;
  warnings: Warning[];
  roles: RoleNames;
  operations: BuiltOperation[];
}

/**
 * Builds the documents of a scanned app. Throws one `ApiDocsError` with every problem in the report.
 * `unwrapped` are the routes whose envelope a document plugin adds.
 */
export function buildDocuments(
  scan: Scan,
  options: ApiDocsOptions,
  report: Report,
  unwrapped: readonly Route[] = [],
): BuildResult {
  const roles = new RoleNames();
  const routes = documentedRoutes(scan, options, report);
  const build = startBuild(scan, routes, options, roles, report);
  build.envelopes.skipped = new Set(unwrapped.map(placeOf));
  // Listed models are registered first, so that a reference by name resolves to them.
  const models = listedModels(options, build);
  linkModelsInBase(build);
  checkBase(build, routes);

  const built = routes.map((route) => buildOperation(route, build));
  checkLibraryBranches(routes, build);
  settleOperationIds(built, build);

  const { document: whole, listedNames } = linkDocument(built, models, options, build);
  checkSchemesInUse(whole, report);
  const documents = finishDocuments(whole, routes, listedNames, options, report);
  const twice = routesWrappedTwice(build.envelopes.wrapped, whole, documents.get(undefined) ?? whole);
  if (twice.length > 0) return buildDocuments(scan, options, report, [...unwrapped, ...twice]);

  const warnings = foldWarnings(report.warnings, build.source !== undefined);
  const fatal = warnings.filter((warning) => isFatal(warning, options.strict));
  if (options.strict) applyStrict(documents, fatal, report);
  if (report.problems.length > 0) throw new ApiDocsError(report.problems);
  return { documents, warnings, roles, operations: built };
}

function startBuild(
  scan: Scan,
  routes: Route[],
  options: ApiDocsOptions,
  roles: RoleNames,
  report: Report,
): Build {
  const { document: base, fragments, models } = readBase(options, routes, report);
  const dictionary = readDictionary(options, report);
  const resultFields = readResultFields(options, dictionary, report);
  const orms = new Orms();
  const source = openSource(options, scan, orms, report);
  const readers = [
    operationFragmentsReader(fragments),
    ...operationReaders(roles, resultFields, source, () => build),
  ];
  const build: Build = {
    report,
    base,
    handWrittenModels: models,
    usages: scan.usages,
    source,
    orms,
    dictionary,
    registry: new Registry(base.definitions ?? {}),
    classSchema: (model, definition) => buildModel(model, definition, build),
    operationPipeline: new Pipeline(readers, options.plugins ?? []),
    modelPipeline: new Pipeline([schemaFragmentsReader, ...modelReaders(orms)], options.modelPlugins ?? []),
    substitutes: new Map(options.substitutes),
    errorBody: options.errorBody,
    errorBodies: new Map(),
    operationIdOf: options.operationId,
    checkedRecords: new Map(),
    namedEnums: new Map(),
    envelopes: { wrapped: new Map(), skipped: new Set() },
    tags: new Map(),
    gaps: new Map(),
    initialDefaults: new Set(),
    wireNames: new Map(),
  };
  return build;
}

function documentedRoutes(scan: Scan, { select }: ApiDocsOptions, report: Report): Route[] {
  const isWanted = (route: Route): boolean =>
    !isIgnored(route) && (!select || isSelected(select, route, 'select', report));
  const omit = ({ handler, route, code, message }: Omission): void => {
    if (route ? isWanted(route) : !isIgnored(handler))
      report.warn({ code, where: placeOf(handler), message });
  };
  scan.omissions.forEach(omit);
  const routes = mergeTemplates(scan.routes.filter(isWanted), omit);
  checkMinifiedNames(routes, report);
  const bare = routes.find((route) => !route.hasTypeMetadata);
  if (bare) report.warn({ code: 'no-metadata', where: placeOf(bare), message: '' });
  return routes;
}

function listedModels({ models = [] }: ApiDocsOptions, build: Build): Schema[] {
  return models.map((type, index) => {
    const scope = new Scope(build, `models[${index}]`, 'Model', build.usages.response);
    const { failures } = build.report;
    const schema = schemaOf(type, scope);
    if (schema.$ref !== undefined || build.report.failures > failures) return schema;
    return scope.fail(
      'invalid-type',
      `${show(type)} is not a named model. List a class, or a type helper with a name.`,
    );
  });
}

function applyStrict(documents: Documents, warnings: Warning[], report: Report): void {
  // A build with problems is unfinished, so validating it would only repeat them.
  const invalidParts =
    report.problems.length > 0
      ? []
      : [...documents.values()].flatMap((document) => documentProblems(document, '2.0', [ruleProblems]));
  for (const warning of warnings) report.fail(warning);
  for (const { pointer, message } of invalidParts)
    report.fail({ code: 'invalid-document', where: pointer || '/', message });
}
