import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { MiddlewareEntry } from '../../format';
import type { DecoratorUse } from '../decorator-origins';
import { declaredName, textOf, unwrapped } from '../syntax';
import type { Part } from '../types/reading';
import { Flow } from './flow';
import { assignedReply, errorsAmong } from './handler-answers';
import type { Outcomes } from './outcomes';
import {
  elementsOf,
  EXCHANGE,
  frameOf,
  GIVEN,
  known,
  mayBe,
  UNKNOWN,
  type FunctionValue,
  type Lazy,
  type Possibility,
  type Value,
} from './values';

/** A middleware or interceptor, with its types still the compiler's. */
export type MiddlewareReading = Omit<MiddlewareEntry<Part, ts.ClassLikeDeclaration>, 'entry' | 'id'>;

type Role = MiddlewareEntry['role'];

const ROLES = new Map<string, Role>([
  ['UseBefore', 'before'],
  ['UseAfter', 'after'],
  ['UseInterceptor', 'interceptor'],
]);

/** Reads middleware, error handlers and interceptors. One that many routes share is read once. */
export class MiddlewareReader {
  private readonly readings = new Map<ts.Node, Map<Role, MiddlewareReading | undefined>>();

  constructor(private readonly outcomes: Outcomes) {}

  /** Those that the decorators on a class or method register, themselves or inside a decorator of the app's. */
  usedBy(decorators: DecoratorUse[]): MiddlewareReading[] {
    const { outcomes } = this;
    const { evaluator } = outcomes;
    return decorators.filter(mayRegister).flatMap(({ expression }) => {
      const registered = outcomes.settle((exchange) => {
        new Flow(frameOf({ node: expression }), exchange, outcomes).perform(expression);
        for (const decorator of evaluator.valueOf(expression, undefined))
          if (decorator.kind === 'function') outcomes.call(decorator, [], exchange);
        return exchange.registered;
      });
      return registered.flatMap(({ decorator, argument }) => {
        const label = argument.origin && textOf(argument.origin.expression).replace(/\([^]*/, '(…)');
        return this.valueOf(argument).flatMap(
          (each) => this.read(each, ROLES.get(decorator) ?? 'before', label) ?? [],
        );
      });
    });
  }

  /** A class that `@Middleware` or `@Interceptor` applies to every route. */
  global(node: ts.ClassLikeDeclaration, isInterceptor: boolean): MiddlewareReading | undefined {
    return this.read({ kind: 'class', node }, isInterceptor ? 'interceptor' : 'global');
  }

  /** A library that is given one function, as `asyncHandler` is, is taken to wrap it. */
  private valueOf(argument: Lazy): Value {
    const { evaluator } = this.outcomes;
    const { ts } = evaluator.project;
    const value = argument.value().flatMap(elementsOf);
    if (!argument.origin || !mayBe(value, 'unknown')) return value;
    const written = unwrapped(argument.origin.expression, ts);
    const variable = evaluator.names.declarationOf(written);
    const call = variable && ts.isVariableDeclaration(variable) ? variable.initializer : written;
    const [only, ...others] =
      call && ts.isCallExpression(call) ? evaluator.argumentsOf(call, argument.origin.frame) : [];
    return only && others.length === 0 ? only.value() : value;
  }

  private read(used: Possibility, role: Role, label?: string): MiddlewareReading | undefined {
    if (used.kind !== 'class' && used.kind !== 'function') return undefined;
    const name = declaredName(used.node) ?? declaredName(used.node.parent) ?? '';
    const read = (): MiddlewareReading | undefined => {
      const code = used.kind === 'class' ? this.methodOf(used.node, role) : used;
      const answers = code && (role === 'interceptor' ? this.changesBy(code) : this.answersOf(code));
      return (
        answers && {
          name,
          label: name ? undefined : label,
          role,
          isClass: used.kind === 'class' || undefined,
          ...answers,
        }
      );
    };
    if (used.kind === 'function' && used.outer) return read();
    return getOrAdd(
      getOrAdd(this.readings, used.node, () => new Map()),
      role,
      read,
    );
  }

  private methodOf(
    node: ts.ClassLikeDeclaration,
    role: Role,
  ): (FunctionValue & { isForErrors: boolean }) | undefined {
    const { evaluator } = this.outcomes;
    const keys = {
      interceptor: ['intercept'],
      global: ['error', 'use'],
      before: ['use', 'error'],
      after: ['use', 'error'],
    }[role];
    const key = keys.find((each) => evaluator.hierarchy.memberOf(node, each)) ?? '';
    const [code] = evaluator.fieldOf({ kind: 'object', fields: new Map(), class: node }, key) ?? [];
    return code?.kind === 'function' ? { ...code, isForErrors: key === 'error' } : undefined;
  }

  private answersOf(code: FunctionValue & { isForErrors?: boolean }): Partial<MiddlewareReading> {
    const { length } = code.node.parameters;
    const isForErrors = code.isForErrors ?? length === 4;
    // Koa passes the context and `next`; Express puts the request first, and an error before that.
    const leading = isForErrors ? [[GIVEN], UNKNOWN] : length === 3 ? [UNKNOWN] : [];
    const { outcome, exits, exchange } = this.outcomes.answerOf(
      code,
      [...leading, EXCHANGE, EXCHANGE].map(known),
    );
    const assigned = exits
      .flatMap(({ drafts }) => drafts)
      .filter((draft) => draft.isAssigned && !draft.isSent && !draft.isContinued);
    const replies = [...exchange.replies, ...assigned.map(assignedReply)];
    if (isForErrors) return { replies: replies.map((reply) => ({ ...reply, when: reply.when ?? [] })) };
    const passed = errorsAmong(exchange.passed).map((error) => ({ ...error, isPassed: true }));
    return { errors: [...errorsAmong([...outcome.thrown, ...outcome.rejected]), ...passed], replies };
  }

  private changesBy(code: FunctionValue): Partial<MiddlewareReading> {
    const results = this.outcomes.evaluator.resultOf(code, [known(UNKNOWN), known([GIVEN])]);
    return { changesResult: results.some(({ kind }) => kind !== 'given' && kind !== 'absent') || undefined };
  }
}

/** False for a decorator such as `@Get()`, as nearly all are. */
function mayRegister({ origin, name }: DecoratorUse): boolean {
  return origin !== 'routing-controllers' || ROLES.has(name);
}
