import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { MiddlewareEntry } from '../../format';
import { mayBeOwn, type DecoratorUse } from '../decorator-origins';
import { effectsOfLibrary, withLibraryCalls } from '../requests/body-effects';
import { interceptorBranches, koaBranches } from '../requests/result-branches';
import { declaredName, isClassNode, parametersOf, textOf } from '../syntax';
import type { Part } from '../types/reading';
import {
  errorsIn,
  joinEffects,
  passedIn,
  responseOf,
  sentByKoa,
  sentIn,
  unresolvedIn,
  type EffectsReading,
} from './effects';
import { readErrorHandler } from './error-handlers';
import { readInstanceMember } from './interpreter/classes';
import { applyDecorator } from './interpreter/decorators';
import type { LibraryCall } from './interpreter/execution';
import type { Interpreter } from './interpreter/interpreter';
import { keyOf } from './interpreter/keys';
import type { ResponseState } from './interpreter/state';
import {
  asWritten,
  flattened,
  onlyOf,
  type ClassValue,
  type FunctionValue,
  type HttpValue,
  type Possibility,
  type Unresolved,
  type Value,
} from './interpreter/values';
import { wrappedBy } from './libraries/library-calls';
import { requestOf } from './libraries/response';
import { isMulter, limitsOf } from './middleware-limits';
import { serverOf } from './middleware-servers';
import type { ErrorReading, RaisedErrors } from './raised-errors';
import type { RequestCallbacks } from './request-callbacks';

type Role = MiddlewareEntry['role'];

/** A middleware, an error handler or an interceptor, with its types still the compiler's. */
export interface MiddlewareReading
  extends
    Omit<MiddlewareEntry<Part, ts.ClassLikeDeclaration>, 'entry' | 'id' | keyof EffectsReading>,
    EffectsReading {
  /** Where it is declared, or else used. */
  node: ts.Node;
  /** Whether its declaration alone does not identify it, as a factory makes a different one for each use. */
  isMade: boolean;
  /** Whether Express calls it only with an error. */
  isErrorHandler?: boolean;
}

/** A value that is used as a middleware, and the argument that it was written as. */
export interface MiddlewareUse {
  value: Possibility;
  argument: ts.Node;
}

/** The function that the framework calls for a middleware. */
interface Code {
  code: FunctionValue;
  server: HttpValue['server'];
  isErrorHandler: boolean;
}

const ROLES = new Map<string, Role>([
  ['UseBefore', 'before'],
  ['UseAfter', 'after'],
  ['UseInterceptor', 'interceptor'],
]);

/** The methods that routing-controllers looks for on a class, in its order. */
const METHODS: Record<Role, string[]> = {
  interceptor: ['intercept'],
  global: ['error', 'use'],
  before: ['use', 'error'],
  after: ['use', 'error'],
};

/** After `next()`, Koa middleware changes the handler's result, unless it gives the response an error status. */
function setsErrorStatus({ status = [] }: ResponseState): boolean {
  return status.some((each) => each.kind === 'literal' && Number(each.value) >= 400);
}

/** Reads middleware, error handlers and interceptors. One that many routes share is read once. */
export class MiddlewareReader {
  private readonly readings = new Map<string, MiddlewareReading>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly errors: RaisedErrors,
    private readonly callbacks: RequestCallbacks,
  ) {}

  /** What the decorators on a class or method register, themselves or inside a decorator of the app, in that order. */
  usedBy(decorators: DecoratorUse[]): { uses: MiddlewareReading[]; unresolved: Unresolved[] } {
    const effects = decorators
      .filter((use) => mayBeOwn(use) || ROLES.has(use.name))
      .toReversed()
      .flatMap(
        ({ expression }) =>
          this.interpreter.run(expression, { isStartUp: true }, (run) => applyDecorator(expression, run))
            .effects,
      );
    const uses = effects.flatMap((effect) => {
      const role = effect.kind === 'call' ? ROLES.get(effect.callee.name) : undefined;
      return effect.kind === 'call' && role ? this.usesIn(effect).map((use) => this.read(use, role)) : [];
    });
    return { uses, unresolved: unresolvedIn(effects) };
  }

  /** The values that a call such as `UseBefore(a, [b, c])` or `app.use(a)` is given. */
  usesIn({ node, args }: LibraryCall): MiddlewareUse[] {
    const written = this.interpreter.project.ts.isCallExpression(node) ? [...node.arguments] : [];
    return args.flatMap((value, index) =>
      asWritten(flattened(value))
        .filter(({ kind }) => kind !== 'literal')
        .map((each) => ({ value: each, argument: written[index] ?? written.at(-1) ?? node })),
    );
  }

  read({ value, argument }: MiddlewareUse, role: Role): MiddlewareReading {
    const wrapped = value.kind === 'library' ? onlyOf(wrappedBy(value)) : undefined;
    const own = [wrapped, value].find((each) => each?.kind === 'class' || each?.kind === 'function');
    const name = (own && (declaredName(own.node) ?? declaredName(own.node.parent))) ?? '';
    const label = name ? undefined : textOf(argument).replace(/\([^]*/, '(…)');
    const read = (): MiddlewareReading => {
      const code = own && this.codeOf(own, role);
      const found = code ? this.follow(code, role, own === wrapped) : this.ofUnreadable(value, argument);
      const isMade = !own || !name || own === wrapped || own.closure !== undefined;
      const isClass = own?.kind === 'class' || undefined;
      return {
        name,
        label,
        role,
        isClass,
        node: own?.node ?? argument,
        isMade,
        limits: limitsOf(value),
        ...joinEffects([]),
        ...found,
      };
    };
    return value.kind === 'unknown'
      ? read()
      : getOrAdd(this.readings, `${role} ${label} ${keyOf(value)}`, read);
  }

  private codeOf(used: FunctionValue | ClassValue, role: Role): Code | undefined {
    const { hierarchy, project } = this.interpreter;
    const key =
      used.kind === 'class' ? METHODS[role].find((each) => hierarchy.memberOf(used.node, each)) : undefined;
    const code = used.kind === 'class' ? this.methodOf(used, key) : used;
    if (!code || isClassNode(code.node, project.ts)) return undefined;
    const parameters = parametersOf(code.node).slice(code.boundArguments?.length);
    const isErrorHandler = key ? key === 'error' : parameters.length === 4;
    return {
      code,
      server: isErrorHandler ? 'express' : serverOf(parameters, this.interpreter),
      isErrorHandler,
    };
  }

  private methodOf({ node, closure }: ClassValue, key: string | undefined): FunctionValue | undefined {
    const { interpreter } = this;
    const instance = { ...interpreter.statics.anyInstanceOf(node), closure };
    const method =
      key && onlyOf(interpreter.run(node, {}, (run) => readInstanceMember(instance, key, run)).result);
    return method && method.kind === 'function' ? { ...method, self: method.self ?? [instance] } : undefined;
  }

  private follow(
    { code, server, isErrorHandler }: Code,
    role: Role,
    isWrapped: boolean,
  ): Partial<MiddlewareReading> {
    const { interpreter, errors } = this;
    if (role === 'interceptor') return { resultBranches: interceptorBranches(code, interpreter) };
    if (isErrorHandler) return { isErrorHandler, ...readErrorHandler(code, server, interpreter, errors) };

    const http: Value[] = [[{ kind: 'response', server }], [{ kind: 'next', server }]];
    const result = interpreter.call(code, server === 'koa' ? http : [requestOf(server), ...http]);
    const { branches = [] } = server === 'koa' ? readErrorHandler(code, server, interpreter, errors) : {};
    const assigned = result.exits
      .flatMap(({ state }) => state.responses)
      .filter(({ isAssigned, isSent }) => isAssigned && !isSent)
      .filter((response) => !response.hasCalledNext || setsErrorStatus(response));
    // What an error handler's `catch` sends is among its branches.
    const sent = [...sentIn(result.effects), ...assigned.map(sentByKoa)].filter(
      ({ response }) => branches.length === 0 || !response.isAfterForeignError,
    );
    const raised = (thrown: Value, via: ErrorReading['via']): ErrorReading[] =>
      errors.of(thrown).map((error) => ({ ...error, via: isWrapped && server === 'express' ? 'next' : via }));
    const own = {
      raises: [
        ...raised(errorsIn(result.thrown), undefined),
        ...raised(errorsIn(result.rejected), 'rejection'),
        ...raised(passedIn(result.effects), 'next'),
      ],
      responses: sent.map(responseOf),
      unresolved: unresolvedIn(result.effects),
    };
    return {
      ...withLibraryCalls(own, result.effects, interpreter.project),
      branches,
      resultBranches: server === 'koa' ? koaBranches(code, interpreter) : undefined,
    };
  }

  /** A library's middleware, or one that the source does not show. */
  private ofUnreadable(value: Possibility, argument: ts.Node): Partial<MiddlewareReading> {
    if (value.kind === 'library' && isMulter(value)) {
      const effects = this.callbacks.ofUploadOptions(value.call?.args[0] ?? []);
      return {
        ...effects,
        raises: effects.raises.map((error) => ({ ...error, origin: undefined, via: 'next' })),
      };
    }
    const known = effectsOfLibrary(value, argument, this.interpreter.project);
    if (known) return known;
    if (value.kind !== 'unknown' || value.label === 'library') return {};
    if (value.brokenImport) return { unresolved: [value.brokenImport] };
    return { unresolved: [{ node: argument, reason: 'the source does not show which middleware this is' }] };
  }
}
