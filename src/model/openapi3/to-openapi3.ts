import { mistake } from '../../support/errors';
import { compact, copyJson, isExtension, mapValues, setOwn } from '../../support/json';
import { show } from '../../support/wording';
import type { OpenApiDocument, OpenApiPathItem, OpenApiVersion } from '../openapi';
import { HTTP_METHODS, isInBody } from '../operations';
import type { PathItem, SecurityScheme, SimpleParameter, SwaggerDocument } from '../swagger';
import { visit } from '../visit';
import { startConversion, type Conversion } from './conversion';
import { convertOperation, convertParameters, convertResponse, serversOf } from './operation';
import { convertBody, convertParameter } from './parameters';
import { convertSchema } from './schema';

/** Options of `toOpenApi3`. */
export interface OpenApiOptions {
  /** `'3.1'` by default. */
  version?: OpenApiVersion;
}

const FULL_VERSIONS = new Map([
  ['3.0', '3.0.3'],
  ['3.1', '3.1.0'],
]);
const FLOWS = {
  implicit: 'implicit',
  password: 'password',
  application: 'clientCredentials',
  accessCode: 'authorizationCode',
};

/** The same API as an OpenAPI 3 document. What rode in apidocket's extensions is said natively. */
export function toOpenApi3(
  document: SwaggerDocument,
  { version = '3.1' }: OpenApiOptions = {},
): OpenApiDocument {
  const openapi = FULL_VERSIONS.get(version);
  if (!openapi)
    throw mistake('invalid-option', 'version', `${show(version)} is not known. Use '3.0' or '3.1'.`);
  const source = copyJson(document);
  const conversion = startConversion(source, version);
  renameInPlace(conversion);
  const paths = mapValues(source.paths as unknown as Record<string, PathItem>, (item, path) =>
    isExtension(path) ? (item as OpenApiPathItem) : convertPathItem(item, conversion),
  );
  const { info, security, tags, externalDocs } = source;
  return compact({
    openapi,
    info,
    servers: serversOf(source.schemes, conversion),
    tags,
    paths,
    components: convertComponents(conversion),
    security,
    externalDocs,
    ...Object.fromEntries(Object.entries(source).filter(([key]) => isExtension(key))),
  });
}

/** Renames what is otherwise carried over as it is. */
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

function convertPathItem(item: PathItem, conversion: Conversion): OpenApiPathItem {
  const parameters = convertParameters(item.parameters, conversion);
  const result = { ...item, parameters: parameters.length > 0 ? parameters : undefined } as OpenApiPathItem;
  for (const method of HTTP_METHODS) {
    const operation = item[method];
    if (operation) result[method] = convertOperation(operation, item, conversion);
  }
  return compact(result);
}

function convertComponents(conversion: Conversion): OpenApiDocument['components'] {
  const { source, hoisted } = conversion;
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
    schemas: section('definitions', source.definitions, (schema, name) =>
      convertSchema(schema, conversion, name),
    ),
    parameters: section('parameters', source.parameters, (parameter) =>
      isInBody(parameter) ? undefined : convertParameter(parameter as SimpleParameter, conversion),
    ),
    requestBodies: section('parameters', source.parameters, (parameter) =>
      convertBody([parameter], source.consumes, conversion),
    ),
    responses: section('responses', source.responses, (response) =>
      convertResponse(response, source.produces, conversion),
    ),
    securitySchemes: section('securityDefinitions', source.securityDefinitions, convertSecurityScheme),
  };
  for (const [name, schema] of hoisted) setOwn(components.schemas, name, convertSchema(schema, conversion));
  const filled = Object.entries(components).filter(([, entries]) => Object.keys(entries).length > 0);
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}

function convertSecurityScheme(scheme: SecurityScheme): Record<string, unknown> {
  if (scheme.type === 'basic') return { ...scheme, type: 'http', scheme: 'basic' };
  if (scheme.type === 'apiKey') return { ...scheme };
  const { flow, authorizationUrl, tokenUrl, scopes = {}, ...rest } = scheme;
  return { ...rest, flows: { [FLOWS[flow]]: compact({ authorizationUrl, tokenUrl, scopes }) } };
}
