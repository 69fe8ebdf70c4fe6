import type { Case } from './support';

const PARTLY = 'partly known';
const levels = (count: number, write: (level: number) => string) =>
  Array.from({ length: count }, (_, level) => write(level)).join('\n');

export const partlyKnown: Record<string, Case> = {
  'an import that does not resolve': {
    code: "import { Clash, service } from './not-built';",
    body: 'service.find(n); if (n) throw new Clash(409); fail(404);',
    expected: [404, PARTLY],
  },
  'a service whose type does not resolve': {
    code: "import type { Archive } from '@company/not-installed';",
    members: 'constructor(private archive: Archive) {}',
    body: 'this.archive.retrieveFromTape(n);',
    expected: [PARTLY],
  },
  'a function that is looked up by an unknown key': {
    code: 'type Step = () => void; declare function registry(): Map<number, Step>;',
    body: 'const step = registry().get(n)!; step();',
    expected: [PARTLY],
  },
  'a method that is chosen by its name': { body: '(this as any)[`on${n}`]();', expected: [PARTLY] },
  'an interface that nothing implements': {
    code: 'interface Courier { dispatchParcel(n: number): void }',
    members: 'constructor(private courier: Courier) {}',
    body: 'this.courier.dispatchParcel(n);',
    expected: [PARTLY],
  },
  'an injected function': {
    members: 'constructor(private authorize: (n: number) => void) {}',
    body: 'this.authorize(n); [n].forEach(this.authorize);',
    expected: [PARTLY],
  },
  'a thrown value of no known class': { body: "throw JSON.parse('{}');", expected: [PARTLY] },
  'a promise that is rejected outside of its executor': {
    body: 'let refuse: any; const promise = new Promise((_, reject) => (refuse = reject)); refuse(new NotFoundError()); await promise;',
    expected: [PARTLY],
  },
  'a class decorator that wraps every method': {
    code: `const Audited = (type: any) => {
        for (const key of Object.getOwnPropertyNames(type.prototype)) {
          const inner = type.prototype[key];
          type.prototype[key] = function (n: number) { check(n, 403); return inner.call(this, n); };
        }
      };
      @Audited`,
    expected: [PARTLY],
  },
  'a @throws of an unknown class': { before: '/** @throws {Vanished} */', expected: [PARTLY] },
  'calls that double at each level end at the budget': {
    code: `${levels(40, (level) => `function f${level}(path: string, n: number) { f${level + 1}(path + 'a', n); f${level + 1}(path + 'b', n); }`)}
      function f40(path: string, n: number) { check(n, 409); }`,
    body: "f0('', n); if (n) throw new NotFoundError();",
    expected: [409, 404, PARTLY],
  },
  'a constant that takes too much work is unknown': {
    code: `${levels(40, (level) => `const f${level} = (path: string): any => [f${level + 1}(path + 'a'), f${level + 1}(path + 'b')][1];`)}
      const f40 = (path: string) => () => path;
      const step = f0('');`,
    body: 'step();',
    expected: [PARTLY],
  },
  'calls that are too deep': {
    code: `${levels(150, (level) => `const f${level} = (n: number) => f${level + 1}(n);`)} const f150 = (n: number) => check(n, 409);`,
    body: 'f0(n);',
    expected: [PARTLY],
  },
  'an expression that is too deep': { body: `const total = ${'n + '.repeat(900)}1;`, expected: [PARTLY] },
  'recursion that makes a new callback each time': {
    code: 'function walk(n: number, done: () => void): void { if (n) walk(n - 1, () => done()); else done(); }',
    body: 'walk(n, () => check(n, 404));',
    expected: [404, PARTLY],
  },
  "a library's functions and errors leave the handler fully known": {
    code: "import { readFile } from 'node:fs/promises'; import { z } from 'zod';",
    body: `try { await readFile(''); } catch (error) { console.error(error); throw error; }
      const { max } = Math; max(n, 1); z.string().parse(n); String(n).split('').map(Number).filter(Boolean);`,
    expected: [],
  },
};
