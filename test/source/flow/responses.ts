import type { Case } from './support';

const onExpress = (body: string, expected: unknown[], code = ''): Case => ({
  parameters: '@Res() res: Response',
  body,
  expected,
  code,
});
const onKoa = (body: string, expected: unknown[]): Case => ({
  parameters: '@Ctx() ctx: Context',
  body: `${body} return ctx;`,
  expected,
});
const guarded = (use: string, code: string, expected: unknown[]): Case => ({
  before: `@UseBefore(${use})`,
  code,
  expected,
});

export const responses: Record<string, Case> = {
  'responses that a helper sends, also in a catch': onExpress(
    "try { await sendRow(res, n); } catch { refuse(res, 404, 'None'); } return res;",
    ['send json', "send 404 json {'reason':'None'}"],
    `const refuse = (res: Response, status: number, reason: string) => res.status(status).json({ reason });
    async function sendRow(res: Response, n: number) { res.json(await load(n, 410)); }`,
  ),
  'a status is dropped when the result is null': onExpress('res.status(404); return null;', []),
  'an attachment': onExpress("return res.attachment(`reports/${n}.csv`).send('a,b');", ['send value csv']),
  'an event stream': onExpress(
    "res.writeHead(200, { 'Content-Type': 'text/event-stream' }); setInterval(() => res.write('data: 1')); return res;",
    ['send 200 eventStream text/event-stream'],
  ),
  "Koa's redirect keeps only the status of a redirect": onKoa(
    "if (n) ctx.status = 301; else ctx.status = 201; ctx.redirect('/');",
    ['send 301 redirect', 'send 302 redirect'],
  ),
  "Koa's empty body": onKoa('ctx.body = new Map<number, object>().get(n);', ['send value', 'send 204 empty']),
  "Koa's throw and assertions": onKoa(
    "ctx.assert(n, 401, 'Sign in'); ctx.assert.equal(n, 2, 403); if (n) ctx.throw(409, 'Taken', { code: 'TAKEN' }); ctx.status = 204;",
    [
      "401 message='Sign in'",
      "403 message='Forbidden'",
      "409 message='Taken' code='TAKEN'",
      'send 204 statusText',
    ],
  ),
  'how an error leaves a middleware': guarded(
    'guard',
    `function guard(req: Request, _: Response, next: NextFunction) {
      if (req.query.a) fail(401); if (req.query.b) return next(new ForbiddenError()); if (req.query.c) return next('route');
      return load(req.body.n, 404);
    }`,
    [401, '404 via rejection', '403 via next'],
  ),
  'an Express middleware that names only two parameters': guarded(
    'closed',
    'const closed = (_: any, out: any) => out.sendStatus(410);',
    ['send 410 statusText'],
  ),
  "an async middleware under a library's wrapper": guarded(
    'asyncHandler(async (req: Request, _: Response, next: NextFunction) => check(req.body.n, 401))',
    'declare function asyncHandler(inner: Function): Function;',
    ['401 via next'],
  ),
  'an async middleware under a wrapper that passes its errors on': guarded(
    'caught(async (req: Request) => check(req.body.n, 401))',
    'const caught = (inner: any) => (req: Request, res: Response, next: NextFunction) => Promise.resolve(inner(req, res, next)).catch(next);',
    ['401 via next'],
  ),
  'a guard factory in a list, and one that returns a class': guarded(
    '...auth.admin(), Limit(429)',
    `const requireRole = (role: string) => (req: Request, res: Response, next: NextFunction) =>
      req.query.role === role ? next() : res.status(403).json({ role });
    const auth = { admin: () => [requireRole('admin')] };
    const Limit = (status: number) => class Limited { use(req: Request, _: Response, next: NextFunction) { check(req.body.n, status); next(); } };`,
    [429, "send 403 json {'role':'admin'}"],
  ),
  "multer's filter as a middleware": guarded(
    "upload.single('file')",
    "import multer from 'multer'; const upload = multer({ fileFilter: (_, __, done) => done(new HttpError(415)) });",
    ['415 via next'],
  ),
  'Koa middleware that replaces the body after next()': guarded(
    'envelope',
    'async function envelope(ctx: Context, next: Next) { await next(); if (ctx.status < 300) ctx.body = { data: ctx.body }; }',
    ['changes the result'],
  ),
};
