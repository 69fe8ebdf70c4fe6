import { byKey, setOwn } from '../../model/json';
import { listResponses } from '../../model/operations';
import type { Header, Response } from '../../model/swagger';
import type { OperationBuilderPlugin } from '../plugins';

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

/** Adds a header unless the response has one of that name, in any letter case. */
export function addHeader(response: Response, name: string, header: Header): void {
  const headers = (response.headers ??= {});
  if (!Object.keys(headers).some((other) => other.toLowerCase() === name.toLowerCase()))
    setOwn(headers, name, header);
}
