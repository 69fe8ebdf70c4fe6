import express, { type Express } from 'express';
import { useExpressServer } from 'routing-controllers';
import { docs } from './docs';
import { refuseLists } from './refuse-lists';
import { requestId } from './request-id';
import { routing } from './routing';

/** The lending library's API and its documentation, on a new Express app or on the one given. */
export function createApp(app: Express = express()): Express {
  app.use(requestId);
  app.use(docs.router({ authorize: true }));
  app.use('/api', express.json(), refuseLists);
  return useExpressServer(app, routing);
}
