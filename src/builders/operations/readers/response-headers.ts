import { listResponses } from '../../../model/operations';
import type { Response } from '../../../model/swagger';
import { byKey } from '../../../support/json';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { addHeader } from '../statuses';

/** Reads `@Header`, `@Location` and `@Redirect`. The server sets the first two on errors as well. */
export const responseHeadersReader: OperationBuilderPlugin = {
  name: 'response-headers',
  supports: ({ route }) => route.response.headers.length > 0 || route.response.redirects,
  apply({ operation, route }) {
    const fixed = route.response.headers.toSorted(byKey);
    for (const [status, response] of listResponses<Response>(operation.responses)) {
      if (route.response.redirects && status === '302')
        addHeader(response, 'Location', { type: 'string', description: 'Where to go' });
      for (const [name, value] of new Map(fixed))
        addHeader(response, name, { type: 'string', enum: [value] });
    }
  },
};
