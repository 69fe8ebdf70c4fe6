import { isJsonMediaType } from '../../../model/media-types';
import { bodyParameterOf } from '../../../model/operations';
import { isOpen, isScalar } from '../../../model/schema-kinds';
import type { RouteParam } from '../../../scanner/route';
import { isObject } from '../../../support/json';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isModelClass } from '../../schemas/reflected';
import { admitsText } from '../../schemas/values';
import { declaredFor, describedParams, isBody, isFile, schemaOfParam } from '../parameters/bound-params';
import { bodyMediaTypes, readsJson } from '../media-types';

/** Warns of a body that the server's parsers cannot pass to the handler as it is documented. */
export const bodyParsingCheck: OperationBuilderPlugin = {
  name: 'body-parsing',
  supports: ({ route }) =>
    route.params.some((param) => isFile(param) || (isBody(param) && !isModelClass(param.type))),
  apply(context) {
    const uploads = context.route.params.filter(isFile).map(({ name }) => `'${name}'`);
    if (uploads.length > 1) {
      const message = `The uploads ${uploads.join(' and ')} each get a parser of their own, and the first refuses the other's file, so the server responds with an error. Use one @UploadedFiles, or @UseBefore(multer().fields([…])) with @Req().`;
      context.warn(message, 'several-uploads');
    }
    for (const param of describedParams(context, isBody)) {
      if (param.name !== undefined) checkField(param, context);
      else checkWholeBody(param, context);
    }
  },
};

function checkWholeBody(param: RouteParam, context: OperationContext): void {
  const { operation, route, contentOf, warn } = context;
  const body = bodyParameterOf(operation);
  const content = contentOf(body?.schema ?? {});
  if (!isScalar(content)) return;
  if (!readsJson(route) || !bodyMediaTypes(content, context).some(isJsonMediaType)) return;
  const options: unknown = route.source.params.find(({ index }) => index === param.index)?.extraOptions;
  if (route.driver === 'express' && isObject(options) && options.strict === false) return;
  const remedy = route.driver === 'express' ? ', or write @Body({ options: { strict: false } })' : '';
  warn(
    `The body is a bare ${String(content.type)}, but the JSON parser takes only objects and lists, and refuses it. Wrap it in an object${remedy}.`,
    'scalar-body',
  );
}

function checkField(param: RouteParam, context: OperationContext): void {
  if (param.type !== Object || param.parsed !== 'by-type') return;
  const schema = schemaOfParam(context, param, declaredFor(context, param));
  if (!admitsText(schema, context.contentOf)) return;
  const hint = isOpen(schema) ? ' If it holds no text, say so with @ApiParam({ type }).' : '';
  const message = `The field '${param.name}' reflects as Object, as a union or any does, so the server parses its text as JSON and responds with 400 to plain text. Write @BodyParam('${param.name}', { type: String }).${hint}`;
  context.warn(message, 'parsed-field');
}
