import express, { type Express } from 'express';
import { useExpressServer } from 'routing-controllers';
import { docs } from './docs';
import { rejectArrayBody } from './reject-array-body';
import { routing } from './routing';

/** Mounts the lending library's API and its documentation, on a new Express app or on the one given. */
export function createApp(app: Express = express()): Express {
  app.get('/', (_request, response) => response.redirect('swagger-ui/'));
  // With `authorize`, each caller sees only the operations that they may call.
  app.use(docs.router({ authorize: true }));
  app.use('/api', express.json(), rejectArrayBody);
  return useExpressServer(app, routing);
}
