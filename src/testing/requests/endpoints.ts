import { isFormMediaType, isJsonMediaType } from '../../model/media-types';
import type { OpenApiMediaType, OpenApiParameter, OpenApiRequestBody } from '../../model/openapi';
import { effectiveParameters, listOperations, parameterKey } from '../../model/operations';
import { follow } from '../../model/references';
import { overlayOf } from '../../model/overlay';
import type {
  HttpMethod,
  Operation,
  PathItem,
  Schema,
  SecurityRequirement,
  SwaggerDocument,
} from '../../model/swagger';
import { fragmentConversion } from '../../model/to-openapi3/conversion';
import { convertOperation } from '../../model/to-openapi3/to-operation';
import { setOwn } from '../../support/json';
import { apiKeysOf } from './api-keys';

/** The locations of a request's parameters, whose values are sent as text. */
export const TEXT_PLACES = ['path', 'query', 'header', 'cookie'] as const;

/** The values of one request, by location. */
export type Input = Partial<Record<(typeof TEXT_PLACES)[number], Record<string, unknown>>> & {
  body?: unknown;
};

/** An operation as a client sees it. */
export interface Endpoint {
  /** `GET /books/{id}` */
  name: string;
  method: HttpMethod;
  path: string;
  operation: Operation;
  parameters: OpenApiParameter[];
  /** The media type that the body is sent as, and the encoding of its parts. */
  body?: { type: string; encoding: OpenApiMediaType['encoding'] };
  /** One schema for the whole `Input`. */
  schema: Schema;
  /** Whether the operation requires credentials. */
  isGuarded: boolean;
}

/** The operations of a document. */
export function endpointsOf(document: SwaggerDocument): Endpoint[] {
  return listOperations(document).map(({ path, method, pathItem, operation }) => {
    const { parameters: declared, requestBody } = inOpenApiForm(document, pathItem, operation);
    const [type, media] = preferred(requestBody?.content ?? {}) ?? [];
    const security = operation.security ?? document.security ?? [];
    const needsScheme = security.length > 0 && security.every((each) => Object.keys(each).length > 0);
    const undeclared = apiKeyParameters(document, security).filter(
      (key) => !declared.some((each) => parameterKey(each) === parameterKey(key)),
    );
    const parameters = [...declared, ...undeclared];
    const schema = inputSchema(parameters);
    if (media) {
      schema.properties = { ...schema.properties, body: (media.schema as Schema | undefined) ?? {} };
      if (requestBody?.required) schema.required?.push('body');
    }
    const body = type === undefined ? undefined : { type, encoding: media?.encoding };
    const isGuarded = needsScheme || (operation['x-roles'] !== undefined && operation.security?.length !== 0);
    return {
      name: `${method.toUpperCase()} ${path}`,
      method,
      path,
      operation,
      parameters,
      body,
      schema,
      isGuarded,
    };
  });
}

/** Whether an option means an operation, as `'GET /books'` or by its `operationId`. */
export function isNamed({ name, operation }: Endpoint, written: string): boolean {
  return name === written || operation.operationId === written;
}

/** The schema of a parameter's value. */
function schemaOfParameter({ schema, content }: OpenApiParameter): Schema {
  return (schema ?? Object.values(content ?? {})[0]?.schema ?? {}) as Schema;
}

/** Whether a parameter's value is sent as JSON text. */
export function isJsonParameter(parameter: OpenApiParameter | undefined): boolean {
  return Object.keys(parameter?.content ?? {}).some(isJsonMediaType);
}

/** The API keys in the query or a cookie that an operation's security asks for, as optional parameters that `values` can fill. */
function apiKeyParameters(document: SwaggerDocument, security: SecurityRequirement[]): OpenApiParameter[] {
  return apiKeysOf(document)
    .filter(({ scheme, location }) => location !== 'header' && security.some((each) => scheme in each))
    .map(({ name, location }) => ({ name, in: location, schema: { type: 'string' } }));
}

/** The parameters and body in OpenAPI 3's form, which includes the `x-openapi` overlay. Their schemas stay Swagger's. */
function inOpenApiForm(
  document: SwaggerDocument,
  pathItem: PathItem,
  operation: Operation,
): { parameters: OpenApiParameter[]; requestBody?: OpenApiRequestBody } {
  const whole = {
    ...operation,
    parameters: effectiveParameters(document, pathItem, operation),
    responses: {},
  };
  const converted = convertOperation(whole, {}, fragmentConversion(document));
  const shared = overlayOf(pathItem)?.parameters;
  const listed = [...(Array.isArray(shared) ? shared : []), ...(converted.parameters ?? [])];
  const all = listed.flatMap((entry) => follow<OpenApiParameter>(document, entry) ?? []);
  // A shared parameter that Swagger can hold is in Swagger's form, and is among the converted ones too.
  const parameters = new Map(
    all.filter((each) => each.schema ?? each.content).map((each) => [`${each.in} ${each.name}`, each]),
  );
  return {
    parameters: [...parameters.values()].filter(
      (each) => !(each.in === 'header' && /^(content-type|accept)$/i.test(each.name)),
    ),
    requestBody: converted.requestBody && follow<OpenApiRequestBody>(document, converted.requestBody),
  };
}

function preferred(content: Record<string, OpenApiMediaType>): [string, OpenApiMediaType] | undefined {
  const all = Object.entries(content);
  return all.find(([type]) => isJsonMediaType(type)) ?? all.find(([type]) => isFormMediaType(type)) ?? all[0];
}

function inputSchema(parameters: OpenApiParameter[]): Schema {
  const places = TEXT_PLACES.map((place) => {
    const own = parameters.filter((each) => each.in === place);
    const properties: Record<string, Schema> = {};
    for (const parameter of own) {
      const example = parameter.example ?? Object.values(parameter.examples ?? {})[0]?.value;
      setOwn(properties, parameter.name, {
        ...schemaOfParameter(parameter),
        ...(example !== undefined && { example }),
      });
    }
    return [
      place,
      { type: 'object', properties, required: own.filter((each) => each.required).map(({ name }) => name) },
    ];
  });
  return { type: 'object', properties: Object.fromEntries(places), required: [...TEXT_PLACES] };
}
