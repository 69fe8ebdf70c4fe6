import type { RouteSource } from '../scanner/route';
import type {
  JSONSchemaOptions,
  OperationObject,
  ResponseSchemaOptions,
  SchemaObject,
} from './fragment-types';
import { OperationFragment, SchemaFragment } from './records';

/**
 * Merges an OpenAPI 3 fragment into the operation, or lets a function rewrite the operation. It replaces the decorator
 * of the same name in `routing-controllers-openapi`.
 */
export function OpenAPI<Operation extends object = OperationObject>(
  spec:
    ((source: Operation, route: IRoute) => object) | (object & { call?: never }) | Partial<OperationObject>,
): ClassDecorator & MethodDecorator {
  return OperationFragment({ fragment: spec });
}

/** Sets a response's schema from a class or a model's name. Several uses for one status make a union. */
export function ResponseSchema(
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the signature of the original
  responseClass: Function | string,
  options: ResponseSchemaOptions = {},
): ClassDecorator & MethodDecorator {
  return OperationFragment({ model: responseClass, options });
}

/**
 * Merges a schema into that of a class or property, or lets a function rewrite it. It replaces the decorator of the
 * same name in `class-validator-jsonschema`.
 */
export function JSONSchema<Source extends object = SchemaObject>(
  schema:
    ((source: Source, options: JSONSchemaOptions) => object) | (object & { call?: never }) | SchemaObject,
): ClassDecorator & PropertyDecorator {
  return SchemaFragment({ fragment: schema });
}

/** The route, as `routing-controllers-openapi` passes it. */
export type IRoute = RouteSource;
