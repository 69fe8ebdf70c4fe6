import type { Case } from './support';

export const calls: Record<string, Case> = {
  'a helper that is used inside itself': {
    code: `const transaction = async <T>(work: () => Promise<T>) => work();
      const logged = <T>(work: () => Promise<T>) => transaction(() => work());
      const find = (n: number) => logged(() => logged(() => logged(() => load(n, 404))));`,
    body: 'await logged(async () => { await find(n); check(n, 409); });',
    expected: [404, 409],
  },
  'a constructor, a getter and a setter': {
    code: `class Email { constructor(n: number) { check(n, 422); } }
      class Session {
        constructor(private n: number) {}
        get user() { check(this.n, 401); return 1; }
        set role(n: number) { check(n, 403); }
      }`,
    body: 'new Email(n); const session = new Session(n); const { user } = session; session.role = user + n;',
    expected: [422, 401, 403],
  },
  'a getter and a method of an entity that a library loads': {
    code: `class Order { paid = false; get total() { if (this.paid) fail(409); return 1; } cancel() { if (this.paid) fail(410); } }
      declare function findOrder(): Promise<Order>;`,
    body: 'const order = await findOrder(); void order.total; order.cancel();',
    expected: [409, 410],
  },
  'a generator throws only when it is iterated': {
    code: 'function* rows(n: number, status: number) { yield 1; check(n, status); }',
    body: 'rows(n, 404); [...rows(n, 409)]; rows(n, 410).next(); Array.from(rows(n, 423));',
    expected: [409, 410, 423],
  },
  'a class that can be iterated': {
    code: 'class Pages { constructor(private n: number) {} *[Symbol.iterator]() { yield check(this.n, 416); } }',
    body: 'for (const page of new Pages(n)) void page;',
    expected: [416],
  },
  'tables with enum keys, and maps': {
    code: `enum Code { Missing = 'MISSING', Denied = 'DENIED', Late = 'LATE' }
      const STATUS = { [Code.Missing]: 404, [Code.Denied]: 403 };
      const OTHERS = new Map([[Code.Late, 408], [Code.Denied, 402]]);`,
    body: 'if (n) fail(STATUS[Code.Missing]); fail(OTHERS.get(Code.Late)!);',
    expected: [404, 408],
  },
  'a table of functions that is read with an unknown key': {
    code: 'const steps: Record<string, (n: number) => void> = { a: (n) => check(n, 404), b: (n) => check(n, 409) };',
    body: 'steps[String(n)](n);',
    expected: [404, 409],
  },
  'functions that are passed as values': {
    code: `class Checks { one = (n: number) => check(n, 404); two(n: number) { check(n, 409); } }
      const checks = new Checks();
      const rules = [(n: number) => check(n, 403)];
      rules.push((n) => check(n, 402));`,
    body: '[n].map(checks.one); [n].forEach(checks.two.bind(checks)); for (const rule of rules) rule(n);',
    expected: [404, 409, 403, 402],
  },
  'call, apply, Reflect.apply and a tagged template': {
    code: 'const sql = (_: TemplateStringsArray, n: number) => check(n, 423);',
    body: 'check.call(null, n, 404); check.apply(null, [n, 409]); Reflect.apply(check, null, [n, 410]); sql`${n}`;',
    expected: [404, 409, 410, 423],
  },
  'an injected interface, type alias and abstract class': {
    code: `interface Shelf { take(n: number): void }
      type Till = { charge(n: number): void };
      abstract class Door { abstract open(n: number): void }
      class WoodenShelf implements Shelf { take(n: number) { check(n, 404); } }
      class CardTill implements Till { charge(n: number) { check(n, 402); } }
      class LockedDoor extends Door { open(n: number) { check(n, 423); } }
      export const emptyShelf: Shelf = { take: (n) => check(n, 410) };`,
    members: 'constructor(private shelf: Shelf, private till: Till, private door: Door) {}',
    body: 'this.shelf.take(n); this.till.charge(n); this.door.open(n);',
    expected: [404, 410, 402, 423],
  },
  'a service that a factory makes, and that is injected by its type': {
    code: `const createPayments = () => ({ refund(n: number) { check(n, 409); } });
      type Payments = ReturnType<typeof createPayments>;`,
    members: 'constructor(private payments: Payments) {}',
    body: 'this.payments.refund(n);',
    expected: [409],
  },
  'a method of a mixin': {
    code: `const Audited = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { audit(n: number) { check(n, 451); } };
      class Ledger extends Audited(class {}) {}`,
    body: 'new Ledger().audit(n);',
    expected: [451],
  },
  'a method whose name is unique, on a value of type any': {
    code: 'export class Parcel { weighExactly(n: number) { check(n, 413); } }',
    body: 'JSON.parse(String(n)).weighExactly(n);',
    expected: [413],
  },
  'a method on a value whose type is lost under strict': {
    code: 'export class Crate { stackCarefully(n: number) { check(n, 422); } } declare const crates: Map<number, unknown>;',
    body: 'const { crate } = crates.get(n); crate.stackCarefully(n);',
    expected: [422],
  },
  'namespaces, default exports and dynamic imports': {
    code: `import Guard, * as shared from './shared';
      namespace Rules { export function run(n: number) { check(n, 409); } }`,
    body: "shared.check(n, 404); Rules.run(n); Guard.check(n); (await import('./shared.js')).check(n, 410);",
    expected: [404, 409, 428, 410],
  },
  'a var belongs to its own function': {
    members: 'other(n: number) { if (n) { var stop = () => fail(404); } stop(); }',
    body: 'if (n > 0) { var stop = () => fail(409); } if (n === 1) stop!();',
    expected: [409],
  },
  'functions that call one another, with a factory that calls itself': {
    code: `function ping(n: number) { check(n, 418); if (n) pong(n - 1); }
      function pong(n: number) { check(n, 429); ping(n - 1); }
      function toHttp(e: any): Error { return e.cause ? toHttp(e.cause) : new NotFoundError(); }`,
    body: "pong(n); throw toHttp(JSON.parse(''));",
    expected: [429, 418, 404],
  },
  'eleven inner functions that all call one another': {
    body: `${Array.from({ length: 11 }, (_, own) => {
      const others = Array.from({ length: 11 }, (_, other) => `if (k === ${other}) f${other}(k - 1);`);
      return `function f${own}(k: number): void { ${own === 10 ? 'check(k, 404);' : ''} ${others.join(' ')} }`;
    }).join('\n')} f0(n);`,
    expected: [404],
  },
  'an error that a library is given to throw': {
    code: `import assert from 'node:assert';
      declare const query: { firstOrThrow(make: () => Error): Promise<1>; orFail(error: Error): Promise<1>; log(error: Error): void };`,
    body: `await query.firstOrThrow(() => new NotFoundError()); await query.orFail(new HttpError(410));
      assert(n, new ForbiddenError()); query.log(new HttpError(409));`,
    expected: [404, 410, 403],
  },
  "a library's callbacks, unless they run later": {
    code: `import { promisify } from 'node:util';
      declare function transaction(work: () => Promise<unknown>): Promise<void>;
      declare function each(work: () => void): void;
      declare function memoize<T>(work: T): T;
      const cached = memoize((n: number) => check(n, 410));`,
    body: `await transaction(() => load(n, 404)); each(() => check(n, 409)); cached(n);
      setTimeout(() => check(n, 408)); await promisify(setTimeout)(1);`,
    expected: [404, 409, 410],
  },
  'decorators that wrap the handler or a service': {
    code: `const Requires = (status: number) => (_: object, __: string, descriptor: PropertyDescriptor) => {
        const inner = descriptor.value;
        descriptor.value = function (n: number) { check(n, status); return inner.apply(this, arguments); };
      };
      function Quiet(_: object, __: string, { value }: PropertyDescriptor) {
        return { async value(...args: unknown[]) { try { return await value.call(this, ...args); } catch { return null; } } };
      }
      class Vault { @Requires(402) open(n: number) {} @Quiet async peek(n: number) { check(n, 423); } }`,
    before: '@Requires(401) @Requires(403)',
    body: 'new Vault().open(n); await new Vault().peek(n);',
    expected: [401, 403, 402],
  },
  'a parameter decorator and an upload filter': {
    code: `const Tenant = (status: number) => createParamDecorator({ value: async ({ request }) => load(request.id, status) });
      const options = { fileFilter(_: any, file: any, done: any) { done(file.ok ? null : new HttpError(415), true); } };`,
    parameters: "@Tenant(403) tenant: string, @UploadedFile('f', { options }) file: unknown",
    expected: ['403 from parameter-decorator', '415 from file-filter'],
  },
};
