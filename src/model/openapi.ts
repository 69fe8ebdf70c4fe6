import type {
  Extensible,
  ExternalDocs,
  HttpMethod,
  Info,
  Reference,
  SecurityRequirement,
  Tag,
} from './swagger';

/** The OpenAPI versions that can be written. */
export type OpenApiVersion = '3.0' | '3.1';

/** A schema in the dialect of its OpenAPI version. */
export type OpenApiSchema = Record<string, unknown>;

/** An OpenAPI 3 document, as far as a Swagger 2.0 document can fill one. */
export interface OpenApiDocument extends Extensible {
  openapi: string;
  info: Info;
  servers?: { url: string }[];
  paths: Record<string, OpenApiPathItem>;
  components?: {
    schemas?: Record<string, OpenApiSchema>;
    parameters?: Record<string, OpenApiParameter>;
    requestBodies?: Record<string, OpenApiRequestBody>;
    responses?: Record<string, OpenApiResponse>;
    securitySchemes?: Record<string, Record<string, unknown>>;
  };
  security?: SecurityRequirement[];
  tags?: Tag[];
  externalDocs?: ExternalDocs;
}

/** The operations of one path. */
export interface OpenApiPathItem extends Extensible, Partial<Record<HttpMethod, OpenApiOperation>> {
  $ref?: string;
  parameters?: (OpenApiParameter | Reference)[];
}

/** One verb on one path. */
export interface OpenApiOperation extends Extensible {
  tags?: string[];
  summary?: string;
  description?: string;
  externalDocs?: ExternalDocs;
  operationId?: string;
  parameters?: (OpenApiParameter | Reference)[];
  requestBody?: OpenApiRequestBody;
  responses: Record<string, OpenApiResponse | Reference>;
  deprecated?: boolean;
  security?: SecurityRequirement[];
  servers?: { url: string }[];
}

/** A response header, and what a parameter has in common with one. */
export interface OpenApiHeader extends Extensible {
  description?: string;
  required?: boolean;
  deprecated?: boolean;
  allowEmptyValue?: boolean;
  style?: string;
  explode?: boolean;
  schema?: OpenApiSchema;
  example?: unknown;
}

/** A parameter outside the body. */
export interface OpenApiParameter extends OpenApiHeader {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
}

/** A body in one media type. */
export interface OpenApiMediaType extends Extensible {
  schema?: OpenApiSchema;
  example?: unknown;
  encoding?: Record<string, { style?: string; explode?: boolean }>;
}

/** The request body. */
export interface OpenApiRequestBody extends Extensible {
  description?: string;
  required?: boolean;
  content: Record<string, OpenApiMediaType>;
}

/** One response of an operation. */
export interface OpenApiResponse extends Extensible {
  description: string;
  headers?: Record<string, OpenApiHeader>;
  content?: Record<string, OpenApiMediaType>;
}
