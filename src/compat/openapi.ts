import { UsePlugin } from '../builders/core/pipeline';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../builders/core/plugins';
import { successStatus } from '../builders/operations/statuses';
import { composeDecorators, createAnnotation } from '../decorators/custom';
import { JSON_TYPE } from '../model/media-types';
import { convertOperation } from '../model/openapi3/operation';
import { convertSchema } from '../model/openapi3/schema';
import type { Class } from '../support/class';
import { replaceContent } from '../support/json';
import { draftConversion } from './dialect';
import { fromOperation } from './from-operation';
import { modelNamed } from './from-schema';
import { mergeFragment } from './merge';
import type { IRoute, OperationObject, ResponseSchemaOptions, SchemaObject } from './types';

/** One decorator's change to the operation. `given` holds the schemas that `ResponseSchema` has set so far. */
type Step = (
  operation: OperationObject,
  context: OperationContext,
  given: Map<string, SchemaObject[]>,
) => OperationObject;

const OpenApiStep = createAnnotation<Step>('OpenAPI');

const openApiPlugin: OperationBuilderPlugin = {
  name: 'compat-openapi',
  order: PluginOrder.AFTER_READERS,
  apply(context) {
    const { operation, base, findAllAnnotations } = context;
    const steps = [
      ...findAllAnnotations(OpenApiStep, 'controller'),
      ...findAllAnnotations(OpenApiStep, 'method'),
    ];
    const given = new Map<string, SchemaObject[]>();
    const start = convertOperation(operation, {}, draftConversion(base)) as OperationObject;
    const result = steps.reduce((current, step) => step(current, context, given), start);
    replaceContent(operation, fromOperation(result, context));
  },
};

function decoratorFor(step: Step): ClassDecorator & MethodDecorator {
  return composeDecorators(UsePlugin(openApiPlugin), OpenApiStep(step));
}

/** Merges an OpenAPI 3 fragment into the operation, or lets a function rewrite it. As in `routing-controllers-openapi`. */
export function OpenAPI<Operation extends object = OperationObject>(
  spec:
    ((source: Operation, route: IRoute) => object) | (object & { call?: never }) | Partial<OperationObject>,
): ClassDecorator & MethodDecorator {
  return decoratorFor((operation, { route }) =>
    typeof spec === 'function'
      ? ((spec(operation as Operation, route.source) as OperationObject | undefined) ?? operation)
      : (mergeFragment(operation, spec) as OperationObject),
  );
}

/** Sets a response's schema from a class or a model's name. Several for one status make a union. */
export function ResponseSchema(
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the signature of the original
  responseClass: Function | string,
  { contentType, description, statusCode, isArray }: ResponseSchemaOptions = {},
): ClassDecorator & MethodDecorator {
  return decoratorFor((operation, context, given) => {
    const { route, schemaFor, warn } = context;
    if (!responseClass) {
      warn(
        '@ResponseSchema got no class, as in a circular import, so it has no effect. Pass the name of the class.',
        'unknown-model',
      );
      return operation;
    }
    const model =
      typeof responseClass === 'string'
        ? modelNamed(responseClass, context)
        : schemaFor(responseClass as Class);
    const status = String(statusCode ?? successStatus(route));
    const isText = !route.json && model.type === 'string';
    const type = contentType ?? route.response.contentType ?? (isText ? 'text/html' : JSON_TYPE);
    const schema = convertSchema(isArray ? { type: 'array', items: model } : model, draftConversion());

    const schemas = [...(given.get(`${status} ${type}`) ?? []), schema];
    given.set(`${status} ${type}`, schemas);
    const response = operation.responses[status] ?? {};
    const media = { ...response.content?.[type], schema: schemas.length > 1 ? { oneOf: schemas } : schema };
    operation.responses[status] = {
      ...response,
      ...(description && { description }),
      content: { ...response.content, [type]: media },
    };
    return operation;
  });
}
