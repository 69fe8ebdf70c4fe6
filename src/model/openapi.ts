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

/** An OpenAPI 3 document. */
export interface OpenApiDocument extends Extensible {
  openapi: string;
  info: Info;
  servers?: OpenApiServer[];
  paths: Record<string, OpenApiPathItem>;
  webhooks?: Record<string, OpenApiPathItem>;
  jsonSchemaDialect?: string;
  components?: {
    schemas?: Record<string, OpenApiSchema>;
    parameters?: Record<string, OpenApiParameter>;
    requestBodies?: Record<string, OpenApiRequestBody>;
    responses?: Record<string, OpenApiResponse>;
    securitySchemes?: Record<string, Record<string, unknown>>;
    headers?: Record<string, OpenApiHeader>;
    examples?: Record<string, OpenApiExample>;
    links?: Record<string, object>;
    callbacks?: Record<string, object>;
    pathItems?: Record<string, OpenApiPathItem>;
  };
  security?: SecurityRequirement[];
  tags?: Tag[];
  externalDocs?: ExternalDocs;
}

/** The operations of one path. */
export interface OpenApiPathItem extends Extensible, Partial<Record<HttpMethod, OpenApiOperation>> {
  $ref?: string;
  summary?: string;
  description?: string;
  servers?: OpenApiServer[];
  trace?: OpenApiOperation;
  parameters?: (OpenApiParameter | Reference)[];
}

/** One HTTP method on one path. */
export interface OpenApiOperation extends Extensible {
  tags?: string[];
  summary?: string;
  description?: string;
  externalDocs?: ExternalDocs;
  operationId?: string;
  parameters?: (OpenApiParameter | Reference)[];
  requestBody?: OpenApiRequestBody;
  responses: Record<string, OpenApiResponse | Reference>;
  callbacks?: Record<string, object>;
  deprecated?: boolean;
  security?: SecurityRequirement[];
  servers?: OpenApiServer[];
}

/** A response header, and what a parameter has in common with one. */
export interface OpenApiHeader extends Extensible {
  description?: string;
  required?: boolean;
  deprecated?: boolean;
  allowEmptyValue?: boolean;
  style?: string;
  explode?: boolean;
  allowReserved?: boolean;
  schema?: OpenApiSchema;
  content?: Record<string, OpenApiMediaType>;
  example?: unknown;
  examples?: Record<string, OpenApiExample>;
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
  examples?: Record<string, OpenApiExample>;
  encoding?: Record<string, { style?: string; explode?: boolean; contentType?: string }>;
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
  links?: Record<string, object>;
}

/** A named example. */
export interface OpenApiExample extends Extensible {
  summary?: string;
  description?: string;
  value?: unknown;
  externalValue?: string;
}

/** Where the API is served. */
export interface OpenApiServer extends Extensible {
  /** It may hold `{variables}`. */
  url: string;
  description?: string;
  variables?: Record<string, { default: string; enum?: readonly string[]; description?: string }>;
}

/** One way to get an OAuth 2 token. */
export interface OpenApiOAuthFlow extends Extensible {
  authorizationUrl?: string;
  tokenUrl?: string;
  refreshUrl?: string;
  scopes: Record<string, string>;
}

/** A security scheme in OpenAPI 3's form. */
export type OpenApiSecurityScheme = Extensible & { description?: string } & (
    | { type: 'http'; scheme: string; bearerFormat?: string }
    | { type: 'apiKey'; name: string; in: 'header' | 'query' | 'cookie' }
    | {
        type: 'oauth2';
        flows: Partial<
          Record<'implicit' | 'password' | 'clientCredentials' | 'authorizationCode', OpenApiOAuthFlow>
        >;
      }
    | { type: 'openIdConnect'; openIdConnectUrl: string }
    | { type: 'mutualTLS' }
  );
