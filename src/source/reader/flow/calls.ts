import type ts from 'typescript';
import { declaredName, hasModifier, isFunctionNode, textOf, unwrapped } from '../syntax';
import { calleesOf } from './callees';
import { raisedBy } from './errors';
import { isResponseMethod, type Draft } from './exchange';
import type { Flow } from './flow';
import { construct } from './instances';
import { createdError } from './library-errors';
import { GIVEN, known, mayBe, UNKNOWN, type Lazy, type Possibility, type Raised, type Value } from './values';

/** How a promise can fail. */
export interface Promised {
  rejected: Raised[];
  /** False if it is sure to be rejected. */
  canSucceed: boolean;
}

/** A value that is no promise, or one that does not fail. */
export const SETTLED: Promised = { rejected: [], canSucceed: true };

/** A value that holds two others, and so can fail as either does. */
export function withRejections(first: Promised, second: Promised): Promised {
  const count = first.rejected.length + second.rejected.length;
  return count === 0 ? SETTLED : { rejected: [...first.rejected, ...second.rejected], canSucceed: true };
}

/** Functions whose callback runs later, where what it throws reaches no caller. */
const DEFERRING =
  /^(setTimeout|setInterval|setImmediate|nextTick|queueMicrotask|on|once|addListener|addEventListener|subscribe)$/;
/** Functions that do not pass a rejection on. */
const ABSORBING = /^(allSettled|forEach)$/;
const UNKNOWN_ARGUMENTS = Array.from({ length: 4 }, () => known(UNKNOWN));

/** Goes through the calls in one function: into the app's own code, and past a library's. */
export class Calls {
  constructor(private readonly flow: Flow) {}

  call(node: ts.CallExpression): Promised {
    const { flow } = this;
    const { evaluator, frame, exchange } = flow;
    const { ts } = evaluator.project;
    const callee = unwrapped(node.expression, ts);
    const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const name = receiver ? (declaredName(callee) ?? '') : ts.isIdentifier(callee) ? callee.text : '';
    const args = evaluator.argumentsOf(node, frame);
    if (receiver && /^(then|catch|finally)$/.test(name)) return this.chain(receiver, name, args);

    let carried = flow.perform(receiver ?? callee);
    for (const argument of node.arguments) carried = withRejections(carried, flow.perform(argument));
    if (exchange.drafts.length === 0 || (receiver && this.useResponse(receiver, name, args))) return SETTLED;
    if (receiver && name === 'push') flow.keepPromise(evaluator.names.declarationOf(receiver), carried);

    const callees = calleesOf(callee, frame, evaluator);
    const isOwn = callees.some(isFollowed);
    const { rejected, canSucceed } = isOwn
      ? this.invoke(callees, args)
      : this.callLibrary(callees, name, args);
    if (!isOwn && ABSORBING.test(name)) return SETTLED;
    return { rejected: [...carried.rejected, ...rejected], canSucceed };
  }

  construct(node: ts.NewExpression): Promised {
    const { flow } = this;
    const { evaluator, frame } = flow;
    for (const argument of node.arguments ?? []) flow.perform(argument);
    const args = evaluator.argumentsOf(node, frame);
    if (textOf(node.expression) !== 'Promise' || !args[0]) return SETTLED;
    const errors: Raised[] = [];
    const executor = args[0].value();
    const promised = this.apart(() =>
      this.invoke(executor, [known(UNKNOWN), known([{ kind: 'reject', errors }])]),
    );
    return { rejected: [...promised.rejected, ...errors], canSucceed: true };
  }

  /** The errors that a value may be. Where only its class is known, they are that class's. */
  errorsIn(error: Lazy): Raised[] {
    const { evaluator } = this.flow;
    const { project } = evaluator;
    const value = error.value();
    if (!mayBe(value, 'unknown') || !error.origin) return raisedBy(value);
    const node = project.now(project.classOf(project.query('getTypeAtLocation', error.origin.expression)));
    const made = node && evaluator.valueOfClass(node);
    const instance = made && construct(made, UNKNOWN_ARGUMENTS, evaluator);
    return raisedBy(instance ? [...value, instance] : value);
  }

  /** Calls each function that a value may be. */
  private invoke(callees: Value, args: readonly Lazy[]): Promised {
    const { exchange } = this.flow;
    const before = exchange.drafts;
    const endings: Draft[][] = [];
    const promised: Promised = { rejected: [], canSucceed: callees.length === 0 };
    for (const callee of callees) {
      exchange.drafts = before;
      const { rejected, canSucceed } = this.invokeOne(callee, args);
      promised.rejected.push(...rejected);
      promised.canSucceed ||= canSucceed;
      endings.push(exchange.drafts);
    }
    exchange.join(...endings);
    return promised;
  }

  private invokeOne(callee: Possibility, args: readonly Lazy[]): Promised {
    const { flow } = this;
    const { exchange, evaluator } = flow;
    const [first] = args;
    if (callee.kind === 'exchange') {
      exchange.change({ isContinued: true });
      if (first) exchange.passed.push(...this.errorsIn(first));
      // On Koa this is the rest of the request, with whatever that throws.
      return { rejected: first ? [] : [GIVEN], canSucceed: true };
    }
    flow.callCount++;
    if (callee.kind === 'reject' && first) callee.errors.push(...this.errorsIn(first));
    if (callee.kind !== 'function') return SETTLED;
    const { thrown, rejected, canSucceed } = flow.outcomes.call(callee, args, exchange);
    flow.thrown.push(...thrown);
    const isAsync = hasModifier(callee.node, evaluator.project.ts.SyntaxKind.AsyncKeyword);
    if (!canSucceed && !isAsync && rejected.length === 0) exchange.drafts = [];
    return { rejected, canSucceed };
  }

  /** A library is taken to call the callbacks that it gets, and to pass their errors on. */
  private callLibrary(callees: Value, name: string, args: readonly Lazy[]): Promised {
    const { flow } = this;
    const { exchange } = flow;
    const [callee] = callees;
    const exported = callee?.kind === 'library' ? callee : undefined;
    flow.callCount++;
    if (exported?.name === 'Promise.reject')
      return { rejected: args[0] ? this.errorsIn(args[0]) : [], canSucceed: false };
    if (exported?.package === 'routing-controllers') {
      if (!/^Use(Before|After|Interceptor)$/.test(exported.name)) return SETTLED;
      exchange.uses++;
      exchange.registered.push(...args.map((argument) => ({ decorator: exported.name, argument })));
      return SETTLED;
    }
    const rejected: Raised[] = [];
    for (const value of args.map((argument) => this.valueIfNamed(argument))) {
      if (mayBe(value, 'exchange') && /^pipe(line)?$/.test(name)) exchange.send('file');
      else if (mayBe(value, 'exchange')) exchange.change({ isHandedOut: true });
      const callbacks = value.filter(({ kind }) => kind === 'function');
      if (callbacks.length === 0) continue;
      const before = exchange.drafts;
      const run = (): Promised => this.invoke(callbacks, UNKNOWN_ARGUMENTS);
      if (DEFERRING.test(name)) this.apart(run);
      else rejected.push(...run().rejected);
      exchange.join(before);
    }
    return { rejected, canSucceed: true };
  }

  /** An argument of a library matters only as a callback or as the response, and no call's result is traced for that. */
  private valueIfNamed(argument: Lazy): Value {
    const { names, project } = this.flow.evaluator;
    const { ts } = project;
    const node = argument.origin && unwrapped(argument.origin.expression, ts);
    if (!node || isFunctionNode(node, ts)) return argument.value();
    const declaration = names.declarationOf(node);
    if (!declaration) return [];
    const code = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
    return code && (ts.isParameter(code) || isFunctionNode(code, ts)) ? argument.value() : [];
  }

  /** `then`, `catch` and `finally`. */
  private chain(receiver: ts.Expression, name: string, args: readonly Lazy[]): Promised {
    const { flow } = this;
    const { callCount, exchange } = flow;
    const before = exchange.drafts;
    const { rejected: earlier } = flow.perform(receiver);
    const mayHaveOthers = flow.callCount > callCount;
    const [onSuccess, onFailure] = name === 'catch' ? [undefined, args[0]] : args;
    const rejected = onFailure ? [] : [...earlier];
    const run = (callback: Lazy, given: Value): void =>
      void rejected.push(...this.apart(() => this.invoke(callback.value(), [known(given)])).rejected);
    if (onSuccess && exchange.drafts.length > 0) run(onSuccess, UNKNOWN);
    if (onFailure) flow.recover(earlier, mayHaveOthers, before, (error) => run(onFailure, error));
    if (exchange.drafts.length > 0) return { rejected, canSucceed: true };
    exchange.drafts = before;
    return { rejected, canSucceed: false };
  }

  /** Runs code whose throws do not reach this function, and gives them as rejections. */
  private apart(run: () => Promised): Promised {
    const { flow } = this;
    const outer = flow.thrown;
    flow.thrown = [];
    const { rejected, canSucceed } = run();
    const all = [...flow.thrown, ...rejected];
    flow.thrown = outer;
    return { rejected: all, canSucceed };
  }

  /** Whether the call is one of a method of the response or context. */
  private useResponse(receiver: ts.Expression, name: string, args: readonly Lazy[]): boolean {
    const { evaluator, frame, exchange, thrown } = this.flow;
    // As in `promisify(res.download.bind(res))`.
    if (name === 'bind' && evaluator.project.ts.isPropertyAccessExpression(receiver))
      return (
        /^(sendFile|download)$/.test(receiver.name.text) &&
        this.useResponse(receiver.expression, 'download', [])
      );
    if (!isResponseMethod(name) || !mayBe(evaluator.valueOf(receiver, frame), 'exchange')) return false;
    exchange.uses++;
    if (name === 'throw' || name === 'assert')
      thrown.push(...raisedBy([createdError(args.slice(Number(name === 'assert')))]));
    else exchange.call(name, args);
    if (name === 'throw') exchange.drafts = [];
    return true;
  }
}

function isFollowed({ kind }: Possibility): boolean {
  return kind === 'function' || kind === 'exchange' || kind === 'reject';
}
