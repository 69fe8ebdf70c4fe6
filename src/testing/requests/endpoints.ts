import { isFormMediaType, isJsonMediaType } from '../../model/media-types';
import type { OpenApiMediaType, OpenApiParameter, OpenApiRequestBody } from '../../model/openapi';
import { effectiveParameters, listOperations } from '../../model/operations';
import { follow } from '../../model/references';
import { overlayOf } from '../../model/overlay';
import type { HttpMethod, Operation, PathItem, Schema, SwaggerDocument } from '../../model/swagger';
import { fragmentConversion } from '../../model/to-openapi3/conversion';
import { convertOperation } from '../../model/to-openapi3/to-operation';
import { setOwn } from '../../support/json';

/** The places of a request whose values travel as text. */
export const TEXT_PLACES = ['path', 'query', 'header', 'cookie'] as const;

/** The values of one request, by their places. */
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
  /** The media type that the body is sent as, with what the document says of it. */
  body?: { type: string; encoding: OpenApiMediaType['encoding'] };
  /** The schema of its `Input`. */
  schema: Schema;
  /** Whether it asks for credentials. */
  isGuarded: boolean;
}

/** The operations of a document. */
export function endpointsOf(document: SwaggerDocument): Endpoint[] {
  return listOperations(document).map(({ path, method, pathItem, operation }) => {
    const { parameters, requestBody } = inOpenApiForm(document, pathItem, operation);
    const [type, media] = preferred(requestBody?.content ?? {}) ?? [];
    const security = operation.security ?? document.security ?? [];
    const needsScheme = security.length > 0 && security.every((each) => Object.keys(each).length > 0);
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

/** The schema of a parameter's value. */
export function schemaOfParameter({ schema, content }: OpenApiParameter): Schema {
  return (schema ?? Object.values(content ?? {})[0]?.schema ?? {}) as Schema;
}

/** OpenAPI 3's parameters and body, which say all that rides. Their schemas stay Swagger's. */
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
