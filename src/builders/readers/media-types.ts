import { plus } from '../../model/lists';
import { BINARY_TYPE, formMediaType, JSON_TYPE } from '../../model/media-types';
import { isInBody } from '../../model/operations';
import { isBinary } from '../../model/schema-kinds';
import type { Parameter, Response, Schema } from '../../model/swagger';
import type { OperationBuilderPlugin, OperationContext } from '../plugins';
import { isOpen } from '../schemas/content';
import { isBody, isFile } from './bound-params';

/** Says what the server's body parser takes. */
export const consumesReader: OperationBuilderPlugin = {
  name: 'consumes',
  supports: ({ operation }) => (operation.parameters as Parameter[] | undefined)?.some(isInBody) ?? false,
  apply({ operation, route }) {
    const parameters = operation.parameters as Parameter[];
    if (parameters.find(isInBody)?.in === 'body') {
      operation.consumes ??= route.params.find(isBody)?.mediaTypes?.slice() ?? [
        route.json ? JSON_TYPE : 'text/plain',
      ];
    } else {
      const hasFile =
        route.params.some(isFile) ||
        parameters.some((parameter) => 'type' in parameter && parameter.type === 'file');
      operation.consumes ??= [formMediaType(hasFile)];
    }
  },
};

/** Says what the server sends each body as. */
export const producesReader: OperationBuilderPlugin = {
  name: 'produces',
  apply(context) {
    const { operation, route } = context;
    let types: string[] | undefined;
    for (const status in operation.responses) {
      const schema = (operation.responses[status as 'default'] as Response | undefined)?.schema;
      const type = schema && (route.response.contentType ?? mediaTypeOf(schema, context));
      if (type && !types?.includes(type)) types = plus(types, type);
    }
    if (types) operation.produces ??= types;
  },
};

function mediaTypeOf(schema: Schema, { route, contentOf }: OperationContext): string {
  if (isBinary(schema)) return BINARY_TYPE;
  if (route.response.rendersTemplate && schema.type === 'string') return 'text/html';
  if (route.json) return JSON_TYPE;
  // Outside a JSON controller, Express picks by the value: text as HTML, all else as JSON.
  const content = contentOf(schema);
  return isOpen(content) || (content.type === 'string' && content.format !== 'date-time')
    ? 'text/html'
    : JSON_TYPE;
}
