import assert from 'node:assert';
import { ApiDocsError, createApiDocs } from 'apidocket';
import { OpenAPI } from 'apidocket/compat';
import {
  ApiDocsError as ModelError,
  parseSwagger,
  validateSwagger,
  type SwaggerDocument,
} from 'apidocket/model';
import { checkResponse } from 'apidocket/testing';
import { createExpressServer } from 'routing-controllers';
import { docs, routing } from './app.js';

assert.equal(ApiDocsError, ModelError);
assert.deepEqual([typeof createApiDocs, typeof OpenAPI], ['function', 'function']);

const server = createExpressServer(routing)
  .use(docs.router())
  .listen(0, '127.0.0.1', async () => {
    const get = (path: string): Promise<Response> =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`);
    const document: SwaggerDocument = parseSwagger(await (await get('/v2/api-docs.yaml')).text());
    const user = await get('/api/users/1');
    const response = {
      status: user.status,
      headers: Object.fromEntries(user.headers),
      text: await user.text(),
      req: { method: 'GET', path: '/api/users/1' },
    };
    assert.deepEqual([validateSwagger(document), checkResponse(document, response)], [[], []]);
    for (const file of ['', 'apidocket.js', 'swagger-ui-bundle.js'])
      assert.equal((await get(`/swagger-ui/${file}`)).status, 200);
    console.log(document.paths['/api/users/{id}']?.put?.description);
    process.exit();
  });
