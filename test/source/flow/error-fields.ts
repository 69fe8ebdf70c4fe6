import type { Case } from './support';

export const errorFields: Record<string, Case> = {
  'a code from an enum, through two constructors': {
    code: `enum Code { SlugTaken = 'SLUG_TAKEN', NameTaken = 'NAME_TAKEN' }
      class ApiError extends HttpError {
        constructor(status: number, readonly code: Code, message: string) { super(status, message); Object.setPrototypeOf(this, new.target.prototype); }
      }
      class Conflict extends ApiError { constructor(code: Code, what: string) { super(409, code, \`That \${what} is taken\`); } }`,
    body: "if (n) throw new Conflict(Code.SlugTaken, 'slug'); throw new Conflict(Code.NameTaken, String(n));",
    expected: [
      "409 Conflict message='That slug is taken' code='SLUG_TAKEN'",
      "409 Conflict code='NAME_TAKEN' message=?",
    ],
  },
  'an object of options, and Object.assign': {
    code: `class Problem extends Error { constructor(options: object) { super(); Object.assign(this, { status: 400 }, options); } }`,
    body: `if (n) throw new Problem({ code: 'A', details: { limit: 3 } });
      throw Object.assign(new Error('Gone'), { status: 410, id: n });`,
    expected: ["400 Problem code='A' details={'limit':3}", "410 message='Gone' id=?"],
  },
  'a catalogue of errors keeps each code with its status': {
    code: `const CATALOGUE = { LATE: { httpCode: 408, text: 'Too late' }, GONE: { httpCode: 410, text: 'Gone' }, SPARE: { httpCode: 418, text: '' } } as const;
      class Listed extends Error {
        httpCode: number;
        constructor(readonly code: keyof typeof CATALOGUE) { super(CATALOGUE[code].text); this.httpCode = CATALOGUE[code].httpCode; }
      }`,
    body: "throw new Listed(n ? 'LATE' : 'GONE');",
    expected: ["408 Listed message='Too late' code='LATE'", "410 Listed message='Gone' code='GONE'"],
  },
  'fields that are set by a method, by a helper or by a getter': {
    code: `class Fluent extends Error { code = 'NONE'; get httpCode() { return 422; } withCode(code: string) { this.code = code; return this; } }
      const tag = (error: any) => { error.status = 409; };`,
    body: "if (n) throw new Fluent().withCode('BAD'); const error = new Error(); tag(error); throw error;",
    expected: ["422 Fluent code='BAD'", 409],
  },
  'a toJSON, unless HttpError takes the prototype away': {
    code: `class Kept extends Error { httpCode = 423; toJSON() { return { type: this.constructor.name, status: this.httpCode }; } }
      class Lost extends HttpError { toJSON() { return {}; } }`,
    body: 'throw n ? new Kept() : new Lost(412);',
    expected: ["423 Kept json={'type':'Kept','status':423}", '412 Lost'],
  },
  'the errors of http-errors': {
    code: "import createError, { Gone } from 'http-errors';",
    body: `if (n > 2) throw createError(404); if (n > 1) throw new Gone('Sold');
      if (n) throw createError.Conflict(); throw createError(402, 'Pay', { code: 'UNPAID' });`,
    expected: [
      "404 message='Not Found'",
      "410 message='Sold'",
      "409 message='Conflict'",
      "402 message='Pay' code='UNPAID'",
    ],
  },
  "a status from a library's constant, or from a literal type": {
    code: 'declare const Status: { Teapot: 418 }; declare function statusOf(): 404 | 410;',
    body: 'if (n) throw new HttpError(Status.Teapot); throw new HttpError(statusOf());',
    expected: [418, 404, 410],
  },
  'a status that is computed': { body: 'throw new HttpError(400 + n);', expected: ['httpCode=?'] },
  'a plain Error is listed only with a code, and a plain object with its fields': {
    body: `if (n > 1) throw new Error('Crash'); if (n) throw Object.assign(new Error(), { code: 'E_FULL' });
      throw { status: 404, reason: 'None' };`,
    expected: ["code='E_FULL'", "404 reason='None'"],
  },
  'a value that is known only by its class': {
    code: 'class Expired extends Error { httpCode = 410; } declare function lastError(): Expired | undefined;',
    body: 'const error = lastError(); if (error) throw error;',
    expected: ['410 Expired message=?'],
  },
  'a @throws of a class, with the default of its status': {
    code: "class Quota extends Error { code = 'QUOTA'; constructor(readonly httpCode = 429) { super(); } }",
    before: '/**\n * @throws {Quota | UnauthorizedError} Slow down\n * @throws If it rains\n */',
    expected: ["429 Quota code='QUOTA' from throws-tag", '401 message=? from throws-tag'],
  },
};
