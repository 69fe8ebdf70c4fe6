import { isDeepStrictEqual } from 'node:util';
import { listResponses } from '../../../model/operations';
import { ownContentOf } from '../../../model/overlay';
import type { Response } from '../../../model/swagger';
import { mediaTypesOf } from '../../../model/to-openapi3/to-operation';
import { unlessEmpty } from '../../../support/json';
import { PluginOrder, type OperationBuilderPlugin } from '../../core/plugins';
import { setOwnContent } from '../examples';
import { responseMediaTypes } from '../media-types';

/** Swagger lists media types for a whole operation. This gives each status its own, once all responses are there. */
export const responseTypesReader: OperationBuilderPlugin = {
  name: 'response-types',
  order: PluginOrder.ENVELOPE - 1,
  apply(context) {
    const { produces = [], responses } = context.operation;
    if (produces.length < 2) return;
    const all = listResponses<Response>(responses).map(([, response]) => ({
      response,
      sent: responseMediaTypes(response, context),
    }));
    // A type that no response accounts for was stated for the operation, and is every response's.
    const accountedFor = new Set(all.flatMap(({ sent }) => sent));
    for (const { response, sent } of all) {
      if (!response.schema || ownContentOf(response)) continue;
      const types =
        unlessEmpty(produces.filter((type) => sent.includes(type) || !accountedFor.has(type))) ?? sent;
      if (!isDeepStrictEqual(types, mediaTypesOf(response.schema, produces)))
        setOwnContent(response, [...new Set([...types, ...Object.keys(response.examples ?? {})])]);
    }
  },
};
