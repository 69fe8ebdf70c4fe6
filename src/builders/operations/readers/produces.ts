import { BINARY_TYPE, JSON_TYPE } from '../../../model/media-types';
import { listResponses } from '../../../model/operations';
import { isBinary } from '../../../model/schema-kinds';
import type { Response, Schema } from '../../../model/swagger';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isOpen } from '../../schemas/content';

/** Says what the server sends each body as. */
export const producesReader: OperationBuilderPlugin = {
  name: 'produces',
  apply(context) {
    const { operation, route } = context;
    const bodies = listResponses<Response>(operation.responses).flatMap(([, { schema }]) => schema ?? []);
    const types = bodies.map((schema) => route.response.contentType ?? mediaTypeOf(schema, context));
    if (types.length > 0) operation.produces ??= [...new Set(types)];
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
