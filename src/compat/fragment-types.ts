/** An OpenAPI 3 schema. */
export interface SchemaObject {
  $ref?: string;
  type?: string | string[];
  description?: string;
  properties?: Record<string, SchemaObject>;
  items?: SchemaObject;
  required?: string[];
  [keyword: string]: unknown;
}

/** An OpenAPI 3 response or request body. */
interface BodyObject {
  description?: string;
  content?: Record<string, { schema?: SchemaObject; [field: string]: unknown }>;
  [field: string]: unknown;
}

/** An OpenAPI 3 parameter or header. */
export interface ParameterObject {
  name?: string;
  in?: string;
  description?: string;
  required?: boolean;
  schema?: SchemaObject;
  [field: string]: unknown;
}

/** An OpenAPI 3 operation. */
export interface OperationObject {
  tags?: string[];
  summary?: string;
  description?: string;
  operationId?: string;
  parameters?: ParameterObject[];
  requestBody?: BodyObject;
  responses: Record<string, BodyObject>;
  deprecated?: boolean;
  security?: Record<string, string[]>[];
  [field: string]: unknown;
}

/** Options of `ResponseSchema`. */
export interface ResponseSchemaOptions {
  contentType?: string;
  description?: string;
  statusCode?: string | number;
  isArray?: boolean;
}

/** The second argument of a function that is passed to `JSONSchema`. */
export interface JSONSchemaOptions {
  /** The prefix that turns a model's name into a `$ref`. */
  refPointerPrefix: string;
}
