// `apidocket/compat`: the decorators of routing-controllers-openapi and class-validator-jsonschema. Their arguments are
// fragments of OpenAPI 3, so an operation or schema is converted to that form, edited, and converted back.
export { JSONSchema, OpenAPI, ResponseSchema, type IRoute } from './decorators';
export type {
  JSONSchemaOptions,
  OperationObject,
  ResponseSchemaOptions,
  SchemaObject,
} from './fragment-types';
