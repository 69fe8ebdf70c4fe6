import type { Case } from './support';

export const controlFlow: Record<string, Case> = {
  'what a helper swallows is not listed': {
    code: `const orNull = <T>(promise: Promise<T>) => promise.catch(() => null);
      const settle = <T>(promise: Promise<T>) => promise.then((value) => [null, value], (error) => [error]);`,
    body: 'await orNull(load(n, 404)); await settle(load(n, 409)); await Promise.allSettled([load(n, 410)]); void load(n, 423);',
    expected: [],
  },
  'an error that is returned as a value and thrown later': {
    code: `const settle = <T>(promise: Promise<T>) => promise.then((value) => [null, value], (error) => [error]);
      const validate = (n: number) => (n ? { ok: true } : { ok: false, error: new HttpError(422) });`,
    body: `const [error] = await settle(load(n, 409)); if (error) throw error;
      const result = validate(n); if (!result.ok) throw result.error;
      for (const each of await Promise.allSettled([load(n, 410)])) if (each.status === 'rejected') throw each.reason;`,
    expected: [409, 422, 410],
  },
  'a promise that is returned passes the catch by': {
    body: 'try { check(n, 409); return load(n, 404); } catch { return null; }',
    expected: [404],
  },
  'a catch that tests the class, the status or the code': {
    code: 'class Coded extends Error { constructor(readonly code: string, readonly httpCode = 409) { super(); } }',
    body: `try { if (n > 3) throw new Coded('A'); if (n > 2) throw new Coded('B'); if (n > 1) throw new NotFoundError(); check(n, 410); check(n, 503); }
      catch (error: any) {
        if (error instanceof NotFoundError || error.httpCode >= 500) return;
        switch (error.code) { case 'A': return; default: throw error; }
      }`,
    expected: ["409 Coded code='B'", 410],
  },
  'a catch that makes a new error of each': {
    body: `try { if (n) throw new HttpError(403, 'Closed'); await fetch(''); throw new HttpError(409, 'Full'); }
      catch (error: any) { throw new HttpError(error?.httpCode ?? 500, error?.message); }`,
    expected: ["403 message='Closed'", '500 message=?', "409 message='Full'"],
  },
  'a finally that returns swallows the error': {
    code: 'function quiet(n: number) { try { check(n, 404); } finally { return; } }',
    body: 'try { quiet(n); check(n, 409); } finally { check(n, 423); }',
    expected: [423, 409],
  },
  'a retry loop that throws its last error': {
    code: `async function retry(work: () => Promise<unknown>) {
        let last: unknown;
        for (let attempt = 0; attempt < 3; attempt++) try { return await work(); } catch (error) { last = error; }
        throw last;
      }`,
    body: 'await retry(() => load(n, 404));',
    expected: [404],
  },
  'promises that are collected, chained or reduced': {
    body: `const jobs = []; for (const each of String(n)) jobs.push(load(+each, 404)); await Promise.all(jobs);
      await Promise.race([load(n, 408)]);
      await [...String(n)].reduce((last, each) => last.then(() => load(+each, 409)), Promise.resolve({ n }));
      [n].forEach(async () => check(n, 410));`,
    expected: [404, 408, 409],
  },
  'forty conditional calls of then': {
    body: `let promise: Promise<unknown> = load(n, 404);
      ${Array.from({ length: 40 }, (_, index) => `if (n > ${index}) promise = promise.then(() => load(n, 409));`).join('\n')}
      await promise;`,
    expected: [404, 409],
  },
  'forty conditional assignments to one object': {
    body: `const where: any = {};
      ${Array.from({ length: 40 }, (_, index) => `if (n > ${index}) where.key${index} = ${index};`).join('\n')}
      if (where.key7) fail(404);`,
    expected: [404],
  },
  'a rejection from a callback inside a promise': {
    code: "import { readFile } from 'node:fs';",
    body: `await new Promise((resolve, reject) => readFile('', (error, data) => (error ? reject(error) : data.length ? resolve(data) : reject(new HttpError(422)))));`,
    expected: [422],
  },
  'a rejection that a timer passes on': {
    body: "await Promise.race([fetch(''), new Promise((_, reject) => setTimeout(reject, 9, new HttpError(504)))]);",
    expected: [504],
  },
  'an option that turns an error off': {
    code: 'function find(n: number, { required = true, status = 404 } = {}) { if (required) check(n, status); }',
    body: 'find(n, { required: false, status: 409 }); find(n, { status: 410 });',
    expected: [410],
  },
  'code after a throw, and a labelled break': {
    body: 'outer: while (true) { for (;;) { if (n) break outer; fail(404); check(n, 409); } } fail(410); fail(423);',
    expected: [404, 410],
  },
  'state that changes between requests': {
    code: `let isClosed = false; export const close = () => { isClosed = true; };
      const stock = { left: 1 }; export const sell = () => stock.left--;
      const seats = ['a']; export const take = () => seats.pop();
      const limit = (() => { let hits = 0; return () => { if (hits > 9) fail(429); hits++; }; })();
      const counts: Record<string, number> = { a: 0 }; export const count = (key: string) => counts[key]++;`,
    members: 'private isBusy = false; start() { this.isBusy = true; }',
    body: `if (isClosed) fail(503); if (!stock.left) fail(409); if (!seats.includes('a')) fail(410); limit();
      if (counts.a) fail(402); if (this.isBusy) fail(423);`,
    expected: [503, 409, 410, 429, 402, 423],
  },
  'variables that a callback, a helper or a library changes': {
    code: `const mark = (state: { isSeen: boolean }) => { state.isSeen = true; };
      declare function fill(target: object): void;`,
    body: `let isFound = false; String(n).split('').forEach(() => { isFound = true; }); if (isFound) fail(409);
      const state = { isSeen: false }; if (n) mark(state); if (state.isSeen) fail(410);
      const draft = { isHidden: false }; fill(draft); if (draft.isHidden) fail(403);`,
    expected: [409, 410, 403],
  },
  'closures that are made in a loop': {
    body: 'const steps = []; for (const status of [404, 409]) steps.push(() => check(n, status)); for (const step of steps) step();',
    expected: [404, 409],
  },
};
