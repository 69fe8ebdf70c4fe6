export { JSONSchema } from './json-schema';
export { OpenAPI, ResponseSchema } from './openapi';
export type {
  IRoute,
  JSONSchemaOptions,
  OperationObject,
  ResponseSchemaOptions,
  SchemaObject,
} from './types';
