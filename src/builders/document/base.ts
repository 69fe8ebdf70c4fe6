import { fragmentAsJson, leaveOut } from '../../compat/schema/convert-schema';
import { definitionName } from '../../model/components';
import { isInOpenApiDialect, isInOpenApiForm } from '../../model/from-openapi3/detect';
import { fromDocument } from '../../model/from-openapi3/from-openapi3';
import { fromSchema, type SchemaTranslation } from '../../model/from-openapi3/from-schema';
import { mapSchemas } from '../../model/grammar';
import type { OpenApiDocument, OpenApiPathItem } from '../../model/openapi';
import { isPath } from '../../model/operations';
import { addOverlay } from '../../model/overlay';
import { rewriteOverlayReferences, swaggerAddress } from '../../model/overlay-references';
import { COMPONENT_SCHEMAS, DEFINITIONS } from '../../model/references';
import { fromSecurityScheme, isOpenApiScheme, keepScopesInOverlay } from '../../model/security';
import type { Paths, Schema, SwaggerDocument } from '../../model/swagger';
import { visitNode } from '../../model/visit';
import type { Route } from '../../scanner/route';
import {
  compact,
  getOwn,
  isEmptyObject,
  isObject,
  mapValues,
  pickFields,
  unlessEmpty,
} from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { ApiDocsOptions, BaseDocument } from '../core/options';
import { reporting } from '../core/pipeline';
import type { Report } from '../core/report';
import { moveUnknownFields } from './unknown-fields';

/** The parts of the document that come from the options. */
export interface Base {
  document: SwaggerDocument;
  /** The OpenAPI 3 fragments that `base.paths` has for generated operations, by method and path. */
  fragments: Map<string, object>;
  /** The names in `components.schemas`, which replace the classes of the same names. */
  models: Set<string>;
}

type Paths3 = Record<string, OpenApiPathItem>;

/** Copies the hand-written parts of the document out of the options, and converts them to Swagger 2.0's form. */
export function readBase(options: ApiDocsOptions, routes: readonly Route[], report: Report): Base {
  const { base = {}, info, securityDefinitions, servers = base.servers } = options;
  const { warn } = reporting(report, 'base');
  // The schemas of class-validator-jsonschema can contain a RegExp or undefined, which JSON cannot hold.
  const components = base.components && (fragmentAsJson(base.components, { warn }) as object);
  const given = { base: { ...base, components }, info, securityDefinitions, servers };
  const written: Partial<typeof given> = report.copy('createApiDocs', 'the options', given) ?? {};
  const {
    openapi,
    servers: _,
    components: parts,
    webhooks,
    jsonSchemaDialect,
    ...swagger
  }: BaseDocument = written.base ?? {};
  const schemes = { ...swagger.securityDefinitions, ...written.securityDefinitions };
  const document = compact({
    swagger: '2.0',
    ...swagger,
    info: { title: 'API', version: '1.0.0', ...swagger.info, ...written.info },
    paths: swagger.paths ?? {},
    securityDefinitions: unlessEmpty(
      mapValues(schemes, (scheme) => (isOpenApiScheme(scheme) ? fromSecurityScheme(scheme) : scheme)),
    ),
  }) as SwaggerDocument;

  const translation: SchemaTranslation = {
    reference: (target) => referenceInBase(target, document),
    refuse: (message) => leaveOut({ warn }, message),
  };
  translateSchemas(document, translation);
  const { paths, fragments } = takeOpenApiPaths(document, routes, Boolean(openapi ?? parts ?? base.servers));
  const rest = compact({
    servers: written.servers,
    components: parts,
    webhooks,
    jsonSchemaDialect,
    paths: unlessEmpty(paths),
  });
  const hasNewerInfo = 'summary' in document.info || 'identifier' in (document.info.license ?? {});
  if (!isEmptyObject(rest) || hasNewerInfo)
    addOpenApiParts(
      document,
      { openapi: '3.1.0', info: document.info, ...rest } as OpenApiDocument,
      translation,
    );
  rewriteOverlayReferences('document', document, (reference) => swaggerAddress(reference, document));
  keepScopesInOverlay(document, document.securityDefinitions);
  moveUnknownFields(document, report);
  return { document, fragments, models: new Set(Object.keys(valueAt(parts, ['schemas']) ?? {})) };
}

/** The Swagger form of a reference. One to a name that `base` lacks stays as it is, for `linkModelsInBase`. */
function referenceInBase(target: string, { definitions }: SwaggerDocument): Schema {
  const own = target.replace(COMPONENT_SCHEMAS, DEFINITIONS);
  return { $ref: getOwn(definitions, definitionName(own) ?? '') ? own : target };
}

function translateSchemas(document: SwaggerDocument, translation: SchemaTranslation): void {
  const hasOpenApiKeywords = (schema: Schema): boolean => {
    let found = false;
    visitNode('schema', schema, { schema: (part) => void (found ||= isInOpenApiDialect(part)) });
    return found;
  };
  const { paths, ...shared } = document;
  const translate = (schema: Schema): Schema =>
    hasOpenApiKeywords(schema) ? fromSchema(schema, translation) : schema;
  Object.assign(document, mapSchemas('document', shared, translate));
  document.paths = mapValues(paths as unknown as Paths3, (item, path) =>
    isPath(path) && !isInOpenApiForm(item) ? mapSchemas('pathItem', item, translate) : item,
  ) as Paths;
}

/** Collects the paths that are in OpenAPI 3's form, and removes the fragments for generated operations. */
function takeOpenApiPaths(
  document: SwaggerDocument,
  routes: readonly Route[],
  isOpenApi: boolean,
): { paths: Paths3; fragments: Map<string, object> } {
  const [paths, fragments]: [Paths3, Map<string, object>] = [{}, new Map()];
  const written = document.paths as unknown as Paths3;
  for (const { path, method } of routes) {
    const item = getOwn(written, path);
    const operation = item?.[method];
    if (!item || !isObject(operation) || !(isOpenApi || isInOpenApiForm(item) || !operation.responses))
      continue;
    fragments.set(`${method} ${path}`, operation);
    delete item[method];
  }
  for (const [path, item] of Object.entries(written)) {
    if (isPath(path) && isInOpenApiForm(item)) paths[path] = item;
  }
  return { paths, fragments };
}

function addOpenApiParts(
  document: SwaggerDocument,
  parts: OpenApiDocument,
  translation: SchemaTranslation,
): void {
  // class-validator-jsonschema writes `#/definitions/…` references by default, even for use in `components`.
  const reference = (target: string): Schema => {
    const name = definitionName(target);
    if (name !== undefined && getOwn(parts.components?.schemas, name)) return { $ref: target };
    return translation.reference(target.replace(DEFINITIONS, COMPONENT_SCHEMAS));
  };
  const { paths, host, basePath, schemes, ...converted } = fromDocument(parts, document, {
    ...translation,
    reference,
  });
  Object.assign(
    document,
    converted,
    compact({
      host,
      basePath,
      schemes,
      ...pickFields(document, (key) => ['host', 'basePath', 'schemes'].includes(key)),
    }),
  );
  Object.assign(document.paths, paths);
  if (parts.servers) addOverlay(document, { servers: parts.servers });
}
