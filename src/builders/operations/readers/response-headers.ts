import { listResponses } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { addFixedHeaders, addHeader, successStatus } from '../responses/statuses';

/** Reads `@Header`, `@Location` and `@Redirect`. The server sets the first two on errors as well. */
export const responseHeadersReader: OperationBuilderPlugin = {
  name: 'response-headers',
  supports: ({ route }) => route.response.headers.length > 0 || route.response.redirects,
  apply({ operation, route }) {
    for (const [status, response] of listResponses<Response>(operation.responses)) {
      if (route.response.redirects && status === String(successStatus(route)))
        addHeader(response, 'Location', { type: 'string', description: 'Where to go' });
      addFixedHeaders(response, route);
    }
  },
};
