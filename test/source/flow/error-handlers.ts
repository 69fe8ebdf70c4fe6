import type { Case } from './support';

const onExpress = (body: string, code = '') =>
  `${code}\n@Middleware({ type: 'after' }) export class Handler { error(e: any, req: Request, res: Response, next: NextFunction) { ${body} } }`;
const onKoa = (body: string) =>
  `@Middleware({ type: 'before' }) export class Handler { async use(ctx: Context, next: Next) { ${body} } }`;

export const errorHandlers: Record<string, Case> = {
  'fields of the error, with fallbacks': {
    code: onExpress(`if (res.headersSent) return next(e);
      const { code = 'INTERNAL', message } = e;
      res.status(e.httpCode || 500).json({ code, title: \`Failed: \${message}\`, path: req.path });`),
    expected: [
      "send (e.httpCode || 500) json {code:(e.code ?? 'INTERNAL'),title:text('Failed: ',e.message,''),path:?}",
    ],
  },
  'a switch on the code that sets variables': {
    code: onExpress(`let status = 500;
      switch (e.code) { case 'P2025': status = 404; break; case 'P2002': case 'P2003': status = 409; }
      if (e.isLoud) console.error(e);
      res.sendStatus(status);`),
    expected: [
      "if (e.code === 'P2025') send 404 statusText",
      "if (e.code === 'P2002') send 409 statusText",
      "if (e.code === 'P2003') send 409 statusText",
      'send 500 statusText',
    ],
  },
  'a table of statuses, and a helper that maps the error': {
    code: onExpress(
      'const { status, body } = describe(e); res.status(status).json(body);',
      `const STATUS = { GONE: 410 };
      function describe(error: any) {
        if ('errors' in error && Array.isArray(error.errors)) return { status: 422, body: { fields: error.errors } };
        return { status: STATUS[error.code] ?? 500, body: { ...error } };
      }`,
    ),
    expected: [
      "if ('errors' in e && isArray(e.errors)) send 422 json {fields:e.errors}",
      "send ({'GONE':410}[e.code] ?? 500) json {...e}",
    ],
  },
  'a list of classes with their statuses': {
    code: onExpress(
      'const match = STATUSES.find(([type]) => e instanceof type); if (!match) return next(e); res.status(match[1]).end();',
      'class Sold extends Error {} const STATUSES = [[Sold, 410], [SyntaxError, 400]] as const;',
    ),
    expected: ['if e instanceof Sold send 410 empty', 'if e instanceof SyntaxError send 400 empty'],
  },
  "libraries' classes are told apart by their package": {
    code: onExpress(
      `if (e instanceof createError.NotFound) res.sendStatus(404); else if (isHttpError(e)) res.sendStatus(e.status);
      else if (e instanceof HttpError) res.sendStatus(e.httpCode); else if (e instanceof z.ZodError) res.sendStatus(422);
      else if (e instanceof multer.MulterError) res.sendStatus(413);`,
      "import createError, { isHttpError } from 'http-errors'; import { z } from 'zod'; import multer from 'multer';",
    ),
    expected: [
      'if e instanceof http-errors:NotFound send 404 statusText',
      'if e instanceof http-errors:HttpError send e.status statusText',
      'if e instanceof routing-controllers:HttpError send e.httpCode statusText',
      'if e instanceof zod:ZodError send 422 statusText',
      'if e instanceof multer:MulterError send 413 statusText',
    ],
  },
  'an error that is replaced, passed on or changed': {
    code: onExpress(`if (e.name === 'TokenExpiredError') return next(new HttpError(401)); if (!e.expose) return next(e);
      e.message = 'Hidden'; res.status(e.status).json({ message: e.message, name: e.name });`),
    expected: [
      "if (e.name === 'TokenExpiredError') raise 401",
      "if e.expose send e.status json {message:'Hidden',name:e.name}",
    ],
  },
  'an error that is normalized before it is sent': {
    code: onExpress(
      'const error = e instanceof Known ? e : new Known(); res.status(error.status).json({ code: error.code });',
      "class Known extends Error { status = 500; code = 'INTERNAL'; }",
    ),
    expected: ['if e instanceof Known send e.status json {code:e.code}', "send 500 json {'code':'INTERNAL'}"],
  },
  'a condition that is not on the error': {
    code: onExpress(
      "if (req.accepts('html')) res.status(500).render('error'); else res.status(500).json(e.toJSON());",
    ),
    expected: ['if ? send 500 page', 'send 500 json toJSON(e)'],
  },
  'problem details as stringified text': {
    code: onExpress(
      "res.status(e.httpCode).type('application/problem+json').send(JSON.stringify({ title: STATUS_CODES[e.httpCode] }));",
      "import { STATUS_CODES } from 'node:http';",
    ),
    expected: ['send e.httpCode json application/problem+json {title:statusText(e.httpCode)}'],
  },
  'thirty independent conditions': {
    code: onExpress(
      `${Array.from({ length: 30 }, (_, index) => `if (e.flag${index}) console.log(e);`).join('\n')} res.sendStatus(500);`,
    ),
    expected: ['send 500 statusText'],
  },
  'a catch around next() on Koa': {
    code: onKoa(`try { console.log(Date.now()); await next(); } catch (e: any) {
        if (!(e instanceof HttpError)) throw e;
        ctx.status = e.httpCode; ctx.body = { status: ctx.status }; ctx.app.emit('error', e, ctx);
      }`),
    expected: ['if e instanceof routing-controllers:HttpError send e.httpCode value {status:e.httpCode}'],
  },
  'Koa middleware that does not catch is no error handler': {
    code: onKoa("try { await next(); } finally { ctx.set('x-time', '1'); }"),
    expected: [],
  },
};
