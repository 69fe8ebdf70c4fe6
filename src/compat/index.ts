export { JSONSchema } from './decorators';
export { OpenAPI, ResponseSchema } from './decorators';
export type { IRoute } from './decorators';
export type {
  JSONSchemaOptions,
  OperationObject,
  ResponseSchemaOptions,
  SchemaObject,
} from './fragment-types';
