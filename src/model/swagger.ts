/** Vendor extensions, where the specification allows them. */
export interface Extensible {
  [extension: `x-${string}`]: unknown;
}

/** Fields of an OpenAPI 3 object, with their schemas in Swagger's dialect. */
export type OpenApiOverlay = Record<string, unknown>;

/** An object that can hold an `x-openapi` overlay, for what Swagger 2.0 cannot express. */
export interface HasOverlay extends Extensible {
  /** Fields that are merged into the object's OpenAPI 3 form. A null removes a field. */
  'x-openapi'?: OpenApiOverlay;
}

/** @deprecated Use `OpenApiOverlay`. */
export type Rider = OpenApiOverlay;

/** @deprecated Use `HasOverlay`. */
export type Carrier = HasOverlay;

/** The HTTP methods that Swagger 2.0 can describe. */
export type HttpMethod = 'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch';

/** A transfer protocol. */
export type Scheme = 'http' | 'https' | 'ws' | 'wss';

/** A whole Swagger 2.0 document. */
export interface SwaggerDocument extends HasOverlay {
  swagger: '2.0';
  info: Info;
  host?: string;
  basePath?: string;
  schemes?: Scheme[];
  consumes?: string[];
  produces?: string[];
  paths: Paths;
  definitions?: Record<string, Schema>;
  parameters?: Record<string, Parameter>;
  responses?: Record<string, Response>;
  securityDefinitions?: Record<string, SecurityScheme>;
  security?: SecurityRequirement[];
  tags?: Tag[];
  externalDocs?: ExternalDocs;
}

/** The title, version and owner of the API. */
export interface Info extends Extensible {
  title: string;
  version: string;
  description?: string;
  termsOfService?: string;
  contact?: Contact;
  license?: License;
}

/** Whom to ask about the API. */
export interface Contact extends Extensible {
  name?: string;
  url?: string;
  email?: string;
}

/** The licence of the API. */
export interface License extends Extensible {
  name: string;
  url?: string;
}

/** Path templates to their operations. */
export interface Paths extends Extensible {
  [path: `/${string}`]: PathItem;
}

/** The operations of one path. */
export interface PathItem extends HasOverlay, Partial<Record<HttpMethod, Operation>> {
  $ref?: string;
  parameters?: (Parameter | Reference)[];
}

/** One HTTP method on one path. */
export interface Operation extends HasOverlay {
  tags?: string[];
  summary?: string;
  description?: string;
  externalDocs?: ExternalDocs;
  operationId?: string;
  consumes?: string[];
  produces?: string[];
  parameters?: (Parameter | Reference)[];
  responses: Responses;
  schemes?: Scheme[];
  deprecated?: boolean;
  security?: SecurityRequirement[];
  /** Marks the operation as guarded. An empty list admits any signed-in caller. */
  'x-roles'?: unknown[];
  /** Cookie parameters, which Swagger 2.0 lacks. */
  'x-cookies'?: CookieParameter[];
}

/** A link to further reading. */
export interface ExternalDocs extends Extensible {
  url: string;
  description?: string;
}

/** A pointer to an object that is defined elsewhere. */
export interface Reference {
  $ref: string;
}

/** The rules that schemas, parameters and headers have in common. */
export interface Constraints {
  format?: string;
  default?: unknown;
  enum?: unknown[];
  minimum?: number;
  exclusiveMinimum?: boolean;
  maximum?: number;
  exclusiveMaximum?: boolean;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
}

/** The types that fit outside a body. */
export type SimpleType = 'string' | 'number' | 'integer' | 'boolean' | 'array';

/** How an array is written outside a body. */
export type CollectionFormat = 'csv' | 'ssv' | 'tsv' | 'pipes';

/** The elements of an array parameter or header. */
export interface Items extends Constraints, HasOverlay {
  type: SimpleType;
  items?: Items;
  collectionFormat?: CollectionFormat;
}

/** A response header. */
export interface Header extends Items {
  description?: string;
}

/** The request body. */
export interface BodyParameter extends HasOverlay {
  name: string;
  in: 'body';
  description?: string;
  required?: boolean;
  schema: Schema;
}

/** A parameter in the path, the query, a header or a form. */
export interface SimpleParameter extends Constraints, HasOverlay {
  name: string;
  in: 'path' | 'query' | 'header' | 'formData';
  description?: string;
  required?: boolean;
  type: SimpleType | 'file';
  allowEmptyValue?: boolean;
  items?: Items;
  collectionFormat?: CollectionFormat | 'multi';
  /** A file field that takes several files. */
  'x-multiple'?: boolean;
}

/** An entry of `x-cookies`. */
export interface CookieParameter extends Omit<SimpleParameter, 'in'> {
  in: 'cookie';
}

/** Any parameter of an operation. */
export type Parameter = BodyParameter | SimpleParameter;

/** Status codes to their responses. */
export interface Responses extends Extensible {
  [status: number]: Response | Reference;
  default?: Response | Reference;
}

/** One response of an operation. */
export interface Response extends HasOverlay {
  description: string;
  schema?: Schema;
  headers?: Record<string, Header>;
  /** Media types to example bodies. */
  examples?: Record<string, unknown>;
}

/** A schema's `type`. `file` fits only at the top of a response. */
export type SchemaType = SimpleType | 'object' | 'null' | 'file';

/** The shape of a JSON value. */
export interface Schema extends Constraints, HasOverlay {
  $ref?: string;
  type?: SchemaType | SchemaType[];
  title?: string;
  description?: string;
  items?: Schema | Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  allOf?: Schema[];
  discriminator?: string;
  readOnly?: boolean;
  xml?: Xml;
  externalDocs?: ExternalDocs;
  example?: unknown;
  /** The value may also be null. */
  'x-nullable'?: boolean;
  /** The value is one of these. */
  'x-oneOf'?: Schema[];
  /** The rule for a map's keys. */
  'x-propertyNames'?: Schema;
  /** The property should no longer be used. */
  'x-deprecated'?: boolean;
  /** The value of the parent's discriminator that selects this subtype. */
  'x-discriminator-value'?: string;
}

/** How a value is written as XML. */
export interface Xml extends Extensible {
  name?: string;
  namespace?: string;
  prefix?: string;
  attribute?: boolean;
  wrapped?: boolean;
}

/** A heading that operations are listed under. */
export interface Tag extends Extensible {
  name: string;
  description?: string;
  externalDocs?: ExternalDocs;
}

/** HTTP basic authentication. */
export interface BasicSecurity extends HasOverlay {
  type: 'basic';
  description?: string;
}

/** A key in a header or the query. */
export interface ApiKeySecurity extends HasOverlay {
  type: 'apiKey';
  name: string;
  in: 'header' | 'query';
  description?: string;
}

/** An OAuth 2 flow. */
export interface OAuth2Security extends HasOverlay {
  type: 'oauth2';
  flow: 'implicit' | 'password' | 'application' | 'accessCode';
  authorizationUrl?: string;
  tokenUrl?: string;
  /** Scope names to their descriptions. */
  scopes: Record<string, string>;
  description?: string;
}

/** A way to authenticate. */
export type SecurityScheme = BasicSecurity | ApiKeySecurity | OAuth2Security;

/** Security schemes that are required together, each with its scopes. */
export type SecurityRequirement = Record<string, string[]>;
