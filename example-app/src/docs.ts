import { createApiDocs, globalResponseHeaders, globalResponses, responseEnvelope } from 'apidocket';
import { sourceTypes } from './api-types';
import { routing } from './routing';
import { MemberController } from './controllers/members';
import { Envelope } from './envelope';
import { Fields } from './models/fields';
import { rateLimitPlugin } from './rate-limit';

export const docs = createApiDocs({
  routing,
  sourceTypes,
  info: {
    title: 'Lending library',
    version: '1.0.0',
    description: 'Press Authorize and enter `member-key` or `librarian-key` to see more operations.',
  },
  securityDefinitions: { bearer: { type: 'http', scheme: 'bearer' } },
  dictionary: Fields,
  groups: {
    lending: { select: (route) => route.controller !== MemberController },
    staff: { select: (route) => route.roles?.includes('librarian') ?? false, info: { title: 'Staff desk' } },
  },
  plugins: [
    rateLimitPlugin,
    responseEnvelope({ model: Envelope, point: 'data' }),
    globalResponses({
      400: { description: 'The request is not valid' },
      500: { description: 'Something broke on our side' },
    }),
    globalResponseHeaders({
      'x-request-id': { type: 'uuid', description: 'Quote it when you report a fault' },
    }),
  ],
});
