import { BINARY_TYPE, JSON_TYPE } from '../../../model/media-types';
import { isBinary } from '../../../model/schema-kinds';
import type { Response, Schema } from '../../../model/swagger';
import { plus } from '../../../support/lists';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isOpen } from '../../schemas/content';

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
