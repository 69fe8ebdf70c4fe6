import { createApiDocs } from 'apidocket';
import { sourceTypes } from './api-types'; // Written by `apidocket types`.
import { rateLimitPlugin } from './rate-limit';
import { routing } from './routing';

export const docs = createApiDocs({
  routing,
  sourceTypes,
  info: {
    title: 'Lending library',
    version: '1.0.0',
    description: 'Press Authorize and enter `member-key` or `librarian-key` to see more operations.',
  },
  securityDefinitions: { bearer: { type: 'http', scheme: 'bearer' } },
  shortModelNames: true,
  operationId: (route) => route.handlerName,
  groups: {
    lending: { select: (route) => !route.path.startsWith('/api/members') },
    staff: { select: (route) => route.roles?.includes('librarian') ?? false, info: { title: 'Staff desk' } },
  },
  plugins: [rateLimitPlugin],
});
