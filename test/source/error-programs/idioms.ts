// The idioms that generated handlers are made of. `n` is the request's parameter, and is in scope everywhere.

/** What an idiom needs to write its code. */
export interface Site {
  /** A suffix that makes a name unique in the program. */
  id: number;
  /** `async ` and `await ` in asynchronous code, and empty in synchronous code. */
  async: string;
  await: string;
  /** The return type of a function that returns nothing here. */
  void: string;
  /** Adds a declaration to the top level of the program. */
  declare(code: string): void;
  /** A status that nothing else in this handler uses. */
  newStatus(): number;
}

/** Helpers that all handlers share, so that one is often used inside itself with another argument. */
export const SHARED_CODE = `
import { Get, HttpError, JsonController, Param } from 'routing-controllers';

class AppError extends Error {
  constructor(readonly httpCode: number, readonly code = 'FAILED') { super(code); }
}
class Skipped extends AppError {}
const errorWith = (status: number) => new HttpError(status, 'Failed');
function fail(status: number): never { throw errorWith(status); }
function ensure(condition: boolean, status: number): void { if (!condition) fail(status); }
function orThrow<T>(value: T | undefined, makeError: () => Error): T {
  if (value === undefined) throw makeError();
  return value;
}
const run = <T>(work: () => T): T => work();
async function transaction<T>(work: () => Promise<T>): Promise<T> {
  try { return await work(); } catch (error) { await Promise.resolve('rolled back'); throw error; }
}
async function retry<T>(work: () => Promise<T>, attempts = 2): Promise<T> {
  try { return await work(); } catch (error) {
    if (attempts > 1) return retry(work, attempts - 1);
    throw error;
  }
}
async function orNull<T>(promise: Promise<T>): Promise<T | null> {
  try { return await promise; } catch { return null; }
}
function quietly(work: () => void): void { try { work(); } catch { /* ignored */ } }
`;

type Raise = (when: string, status: number, site: Site) => string;

/** Statements that raise an error of the given status when the condition holds. */
export const RAISES: Record<string, Raise> = {
  httpError: (when, status) => `if (${when}) throw new HttpError(${status}, 'Failed');`,
  ownError: (when, status) => `if (${when}) throw new AppError(${status}, 'CODE_${status}');`,
  subclass(when, status, { id, declare }) {
    declare(`class Failure${id} extends AppError { constructor() { super(${status}); } }`);
    return `if (${when}) throw new Failure${id}();`;
  },
  fieldInitializer(when, status, { id, declare }) {
    declare(`class Failure${id} extends Error { readonly httpCode = ${status}; }`);
    return `if (${when}) throw new Failure${id}();`;
  },
  staticFactory(when, status, { id, declare }) {
    declare(`class Errors${id} { static make() { return new AppError(${status}); } }`);
    return `if (${when}) throw Errors${id}.make();`;
  },
  factory: (when, status) => `if (${when}) throw errorWith(${status});`,
  neverHelper: (when, status) => `if (${when}) fail(${status});`,
  assertion: (when, status) => `ensure(!(${when}), ${status});`,
  errorFromCallback: (when, status) => `orThrow(${when} ? undefined : n, () => errorWith(${status}));`,
  variable: (when, status, { id }) =>
    `const error${id} = errorWith(${status}); if (${when}) throw error${id};`,
  assigned: (when, status) =>
    `if (${when}) throw Object.assign(new Error('Failed'), { httpCode: ${status} });`,
  enumMember(when, status, { id, declare }) {
    declare(`enum Status${id} { Failed = ${status} }`);
    return `if (${when}) throw new AppError(Status${id}.Failed);`;
  },
  enumTable(when, status, { id, declare }) {
    declare(`enum Code${id} { Failed = 'FAILED' }`);
    declare(`const STATUSES${id} = { [Code${id}.Failed]: ${status} };`);
    return `if (${when}) fail(STATUSES${id}[Code${id}.Failed]);`;
  },
};

/** The same, for asynchronous code only. */
export const ASYNC_RAISES: Record<string, Raise> = {
  rejectedPromise: (when, status) => `if (${when}) await Promise.reject(errorWith(${status}));`,
  rejectCallback: (when, status) =>
    `await new Promise<void>((resolve, reject) => (${when} ? reject(errorWith(${status})) : resolve()));`,
};

type Wrapper = (body: string, site: Site) => string;

/** Code that runs a body, which is synchronous or asynchronous as the code around it is. */
export const WRAPPERS: Record<string, Wrapper> = {
  functionCall(body, s) {
    s.declare(`${s.async}function step${s.id}(n: number) { ${body} }`);
    return `${s.await}step${s.id}(n);`;
  },
  arrowFunction(body, s) {
    s.declare(`const step${s.id} = ${s.async}(n: number) => { ${body} };`);
    return `${s.await}step${s.id}(n);`;
  },
  innerFunction: (body, s) => `${s.async}function inner${s.id}() { ${body} } ${s.await}inner${s.id}();`,
  immediateCall: (body, s) => `${s.await}(${s.async}() => { ${body} })();`,
  method(body, s) {
    s.declare(`class Service${s.id} { ${s.async}run(n: number) { ${body} } }`);
    return `${s.await}new Service${s.id}().run(n);`;
  },
  staticMethod(body, s) {
    s.declare(`class Service${s.id} { static ${s.async}run(n: number) { ${body} } }`);
    return `${s.await}Service${s.id}.run(n);`;
  },
  objectMethod(body, s) {
    s.declare(`const service${s.id} = { ${s.async}run(n: number) { ${body} } };`);
    return `${s.await}service${s.id}.run(n);`;
  },
  abstractMethod(body, s) {
    s.declare(`abstract class Base${s.id} {
      run(n: number) { return this.step(n); }
      protected abstract step(n: number): ${s.void};
    }
    class Service${s.id} extends Base${s.id} { protected ${s.async}step(n: number) { ${body} } }`);
    return `${s.await}new Service${s.id}().run(n);`;
  },
  superCall(body, s) {
    s.declare(`class Base${s.id} { ${s.async}run(n: number) { ${body} } }
    class Service${s.id} extends Base${s.id} { override run(n: number) { return super.run(n); } }`);
    return `${s.await}new Service${s.id}().run(n);`;
  },
  injectedInterface: (body, s) => injected(`interface Port${s.id}`, body, s),
  injectedTypeAlias: (body, s) => injected(`type Port${s.id} =`, body, s),
  enumTable(body, s) {
    s.declare(`enum Kind${s.id} { Only = 'only' }
    const steps${s.id} = { [Kind${s.id}.Only]: ${s.async}(n: number) => { ${body} } };`);
    return `${s.await}steps${s.id}[Kind${s.id}.Only](n);`;
  },
  functionValue(body, s) {
    s.declare(`${s.async}function step${s.id}(n: number) { ${body} }
    const apply${s.id} = (step: (n: number) => ${s.void}, n: number) => step(n);`);
    return `${s.await}apply${s.id}(step${s.id}, n);`;
  },
  optionsObject(body, s) {
    s.declare(`const perform${s.id} = ({ work }: { work: () => ${s.void} }) => work();`);
    return `${s.await}perform${s.id}({ work: ${s.async}() => { ${body} } });`;
  },
  returnedFunction(body, s) {
    s.declare(`const makeStep${s.id} = (n: number) => ${s.async}() => { ${body} };`);
    return `${s.await}makeStep${s.id}(n)();`;
  },
  call: (body, s) => `${s.await}(${s.async}function (n: number) { ${body} }).call(undefined, n);`,
  apply: (body, s) => `${s.await}(${s.async}function (n: number) { ${body} }).apply(undefined, [n]);`,
  bind: (body, s) => `${s.await}(${s.async}function (n: number) { ${body} }).bind(undefined, n)();`,
  sharedHelper: (body, s) => `${s.await}run(${s.async}() => { ${body} });`,
  recursion(body, s) {
    s.declare(`${s.async}function step${s.id}(n: number, depth: number): ${s.void} {
      if (depth > 0) return step${s.id}(n, depth - 1);
      ${body}
    }`);
    return `${s.await}step${s.id}(n, 2);`;
  },
  generator(body, s) {
    s.declare(`${s.async}function* steps${s.id}(n: number) { yield 1; ${body} }`);
    return `for ${s.await}(const each of steps${s.id}(n)) void each;`;
  },
  loop: (body, s) => `for (let index${s.id} = 0; index${s.id} < 2; index${s.id}++) { ${body} }`,
  switchCase: (body) => `switch (Math.sign(n)) { case -1: break; default: { ${body} } }`,
  tryFinally: (body) => `try { ${body} } finally { void n; }`,
  rethrow: (body) => `try { ${body} } catch (error) { void n; throw error; }`,
  catchOneClass: (body) => `try { ${body} } catch (error) { if (!(error instanceof Skipped)) throw error; }`,
  catchAll: (body) => `try { ${body} } catch { void n; }`,
  translate: (body, s) => `try { ${body} } catch { fail(${s.newStatus()}); }`,
  // The reader need not follow a registry that is filled at run time, but must then say so.
  registry(body, s) {
    s.declare(`const registry${s.id} = new Map<string, (n: number) => ${s.void}>();
    registry${s.id}.set('step', ${s.async}(n) => { ${body} });`);
    return `${s.await}registry${s.id}.get('step')!(n);`;
  },
};

function injected(head: string, body: string, s: Site) {
  s.declare(`${head} { run(n: number): ${s.void} }
  class Adapter${s.id} implements Port${s.id} { ${s.async}run(n: number) { ${body} } }
  class Service${s.id} {
    constructor(private readonly port: Port${s.id}) {}
    run(n: number) { return this.port.run(n); }
  }
  const service${s.id} = new Service${s.id}(new Adapter${s.id}());`);
  return `${s.await}service${s.id}.run(n);`;
}

/** Code that runs a synchronous body. */
export const SYNC_WRAPPERS: Record<string, Wrapper> = {
  classConstructor(body, { id, declare }) {
    declare(`class Value${id} { constructor(n: number) { ${body} } }`);
    return `new Value${id}(n);`;
  },
  getter(body, { id, declare }) {
    declare(`class Value${id} {
      constructor(private readonly n: number) {}
      get checked() { const { n } = this; ${body} return n; }
    }`);
    return `void new Value${id}(n).checked;`;
  },
  forEach: (body) => `[n].forEach((n) => { ${body} });`,
  swallowingHelper: (body) => `quietly(() => { ${body} });`,
};

/** Asynchronous code that runs an asynchronous body. */
export const ASYNC_WRAPPERS: Record<string, Wrapper> = {
  transaction: (body) => `await transaction(async () => { ${body} });`,
  retry: (body) => `await retry(async () => { ${body} });`,
  promiseAll: (body) => `await Promise.all([n].map(async (n) => { ${body} }));`,
  promiseThen: (body) => `await Promise.resolve(n).then(async (n) => { ${body} });`,
  promiseFinally: (body) => `await (async () => { ${body} })().finally(() => void n);`,
  storedPromise: (body, { id }) => `const pending${id} = (async () => { ${body} })(); await pending${id};`,
  promiseCatch: (body) => `await (async () => { ${body} })().catch(() => null);`,
  promiseRethrow: (body) => `await (async () => { ${body} })().catch((error) => { throw error; });`,
  allSettled: (body) => `await Promise.allSettled([(async () => { ${body} })()]);`,
  orNull: (body) => `await orNull((async () => { ${body} })());`,
};
