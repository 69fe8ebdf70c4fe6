import { apiDocsError } from '../../support/errors';
import { compact, copyJson, isExtension, isObject, mapValues, pickFields, setOwn } from '../../support/json';
import { show } from '../../support/wording';
import { mapSchemas } from '../grammar';
import type { OpenApiDocument, OpenApiPathItem, OpenApiVersion } from '../openapi';
import { HTTP_METHODS, isInBody } from '../operations';
import { openApiAddress, rewriteOverlayReferences } from '../overlay-references';
import { applyOverlay, NESTING, OVERLAY, overlayOf } from '../overlay';
import { convertSecurityScheme } from '../security';
import type { PathItem, SimpleParameter, SwaggerDocument } from '../swagger';
import { visit } from '../visit';
import { startConversion, type Conversion } from './conversion';
import { documentIn30, documentIn31 } from './dialects';
import { liftReservedHeaders } from './reserved-headers';
import { convertOperation, convertParameters, convertResponse, serversOf } from './to-operation';
import { convertBody, convertParameter } from './to-parameters';
import { convertSchema } from './to-schema';

/** Options of `toOpenApi3`. */
export interface OpenApiOptions {
  /** `'3.1'` by default. */
  version?: OpenApiVersion;
}

const FULL_VERSIONS = new Map([
  ['3.0', '3.0.3'],
  ['3.1', '3.1.0'],
]);

/** Converts a Swagger 2.0 document to OpenAPI 3. apidocket's extensions and overlays become native fields. */
export function toOpenApi3(
  document: SwaggerDocument,
  { version = '3.1' }: OpenApiOptions = {},
): OpenApiDocument {
  const openapi = FULL_VERSIONS.get(version);
  if (!openapi)
    throw apiDocsError('invalid-option', 'version', `${show(version)} is not known. Use '3.0' or '3.1'.`);
  if (!isObject(document?.paths)) {
    throw apiDocsError(
      'invalid-document',
      '/paths',
      'A Swagger document has an object of paths, even if it is empty: paths: {}.',
    );
  }
  const source = copyJson(document);
  liftReservedHeaders(source);
  rewriteOverlayReferences('document', source, openApiAddress);
  const conversion = startConversion(source, version);
  renameInPlace(conversion);
  const structure = convertDocument(openapi, conversion);
  const names = new Map(Object.entries(source.definitions ?? {}).map(([name, schema]) => [schema, name]));
  const result = mapSchemas('document3', structure, (schema) =>
    convertSchema(schema, conversion, names.get(schema)),
  );
  for (const [name, schema] of conversion.hoisted) {
    setOwn(((result.components ??= {}).schemas ??= {}), name, convertSchema(schema, conversion));
  }
  return version === '3.0' ? documentIn30(result) : documentIn31(result);
}

/** The document's objects in OpenAPI 3's form, with their schemas still in Swagger's. */
export function convertDocument(openapi: string, conversion: Conversion): OpenApiDocument {
  const { source } = conversion;
  const paths = mapValues(source.paths as unknown as Record<string, PathItem>, (item, path) =>
    isExtension(path) ? (item as OpenApiPathItem) : convertPathItem(item, conversion),
  );
  const { info, security, tags, externalDocs } = source;
  const converted = compact({
    openapi,
    info,
    servers: serversOf(source.schemes, source),
    tags,
    paths,
    components: convertComponents(conversion),
    security,
    externalDocs,
    ...pickFields(source, isExtension),
  });
  return applyOverlay(converted as OpenApiDocument, NESTING.document);
}

/** Applies the new component names inside extensions and security requirements, which are otherwise copied unchanged. */
function renameInPlace({ source, componentName, schemaReference }: Conversion): void {
  visit(source, {
    embeddedReference(node) {
      node.$ref = schemaReference(node.$ref);
    },
    securityRequirement(requirement) {
      for (const [name, scopes] of Object.entries(requirement)) {
        delete requirement[name];
        setOwn(requirement, componentName('securityDefinitions', name), scopes);
      }
    },
  });
}

/** The operations of one path. */
function convertPathItem(item: PathItem, conversion: Conversion): OpenApiPathItem {
  const parameters = convertParameters(item.parameters, conversion);
  const result = { ...item, parameters: parameters.length > 0 ? parameters : undefined } as OpenApiPathItem;
  for (const method of HTTP_METHODS) {
    const operation = item[method];
    if (operation) result[method] = convertOperation(operation, item, conversion);
  }
  return applyOverlay(compact(result));
}

function convertComponents(conversion: Conversion): OpenApiDocument['components'] {
  const { source, version } = conversion;
  const section = <T, U>(
    name: string,
    entries: Record<string, T> | undefined,
    convert: (entry: T, key: string) => U | undefined,
  ): Record<string, U> =>
    Object.fromEntries(
      Object.entries(entries ?? {}).flatMap(([key, entry]) => {
        const converted = convert(entry, key);
        return converted ? [[conversion.componentName(name, key), converted]] : [];
      }),
    );
  const components = {
    schemas: section('definitions', source.definitions, (schema) => schema),
    parameters: section('parameters', source.parameters, (parameter) =>
      isInBody(parameter) ? undefined : convertParameter(parameter as SimpleParameter),
    ),
    requestBodies: section('parameters', source.parameters, (parameter) =>
      convertBody([parameter], source.consumes),
    ),
    responses: section('responses', source.responses, (response) =>
      convertResponse(response, source.produces),
    ),
    securitySchemes: section('securityDefinitions', source.securityDefinitions, (scheme) =>
      // OpenAPI 3.0 has no scheme for client certificates either, so it keeps Swagger's approximation.
      convertSecurityScheme(
        version === '3.0' && overlayOf(scheme)?.type === 'mutualTLS' ? { ...scheme, [OVERLAY]: {} } : scheme,
      ),
    ),
  };
  const filled = Object.entries(components).filter(([, entries]) => Object.keys(entries).length > 0);
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}
