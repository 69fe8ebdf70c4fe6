import type { Case } from './support';

const handler = (name: string, status: number) =>
  `function ${name}(e: any, req: Request, res: Response, next: NextFunction) { res.sendStatus(${status}); }`;

export const appSetUp: Record<string, Case> = {
  'only the error handlers after the routes count, in their order': {
    code: `import express from 'express';
      ${handler('early', 500)} ${handler('second', 502)} ${handler('first', 501)} ${handler('onRouter', 503)} ${handler('elsewhere', 504)}
      const app = express(); const admin = express(); const router = express.Router();
      app.use(early); useExpressServer(app, {}); app.use('/api', first).use(second); router.use(onRouter); admin.use(elsewhere);`,
    expected: ['send 501 statusText', 'send 502 statusText', 'error handlers: /api first,second'],
  },
  'an app that a class sets up in several methods': {
    code: `import express from 'express';
      ${handler('tooSoon', 500)} ${handler('last', 501)}
      class Sessions { async verify(token: string) { await load(+token, 401); } }
      class Server {
        app = express();
        constructor(private sessions: Sessions) { this.addLogging(); this.addRoutes(); this.addErrorHandling(); }
        private addErrorHandling() { for (const each of [last]) this.app.use(each); }
        private addRoutes() {
          useExpressServer(this.app, { authorizationChecker: async ({ request }) => { await this.sessions.verify(request.token); return true; } });
        }
        private addLogging() { this.app.use(tooSoon); }
      }
      new Server(new Sessions());`,
    expected: ['send 501 statusText', 'authorizationChecker: 401', 'error handlers: last'],
  },
  'an app that is made after a connection, with a handler from a factory': {
    code: `const errorsAs = (status: number) => function formatted(e: any, req: Request, res: Response, next: NextFunction) { res.sendStatus(status); };
      declare function connect(): Promise<void>;
      connect().then(() => { const app = createExpressServer({}); app.use(errorsAs(502)); });`,
    expected: ['send 502 statusText', 'error handlers: formatted'],
  },
  'a function that mounts a handler, and options that are only exported': {
    code: `${handler('mounted', 500)}
      export const finish = (app: Express) => app.use(mounted);
      export const routing = { currentUserChecker: ({ request }) => check(request.id, 401) };`,
    expected: ['send 500 statusText', 'error handlers: mounted', 'currentUserChecker: 401'],
  },
  'on Koa the middleware before the routes catches, the innermost first': {
    code: `import Koa from 'koa';
      async function outer(ctx: Context, next: Next) { try { await next(); } catch { ctx.status = 500; } }
      async function inner(ctx: Context, next: Next) { try { await next(); } catch { ctx.status = 501; } }
      async function late(ctx: Context, next: Next) { try { await next(); } catch { ctx.status = 502; } }
      useKoaServer(new Koa().use(outer).use(inner), {}).use(late);`,
    expected: ['send 501 statusText', 'send 500 statusText', 'error handlers: inner,outer'],
  },
};
