// Serves the app, and prints the responses of its docs routes.
import { serveApiDocs } from 'apidocket/express';
import { createExpressServer } from 'routing-controllers';
import { docs, routing } from './app';

const PATHS = [
  '/v3/api-docs.yaml',
  '/swagger-ui/',
  '/swagger-ui/swagger-ui-bundle.js',
  '/swagger-ui/apidocket.js',
  '/api/users/1',
];

const server = createExpressServer(routing)
  .use(serveApiDocs(docs))
  .listen(0, '127.0.0.1', async () => {
    const get = (path: string): Promise<Response> =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`);
    const statuses = (await Promise.all(PATHS.map(get))).map(({ status }) => status);
    const document = await (await get('/v2/api-docs')).json();
    console.log(JSON.stringify({ statuses, document, warnings: docs.warnings.map(({ code }) => code) }));
    process.exit();
  });
