import type ts from 'typescript';
import type { Thrown } from '../../format';
import { readApps, type AppReading } from '../app/read-apps';
import type { Callee, CodeIndex } from '../code-index';
import type { DecoratorOrigins } from '../decorator-origins';
import type { Project } from '../project';
import type { ControllerReading } from '../read-controller';
import type { HandlerReading } from '../read-handler';
import { parametersOf } from '../syntax';
import { calleesOf, methodsOf } from './callees';
import { joinEffects } from './effects';
import { readHandlerEffects, type HandlerEffects } from './handlers';
import { wrapsAllMethods } from './interpreter/decorators';
import { Interpreter } from './interpreter/interpreter';
import type { Unresolved } from './interpreter/values';
import { MiddlewareReader, type MiddlewareReading } from './middleware';
import { RaisedErrors } from './raised-errors';
import { RequestCallbacks } from './request-callbacks';
import { readThrowsTags } from './throws-tags';

/** What a handler can raise and send, and the middleware on its method. */
export interface HandlerFlow extends HandlerEffects {
  /** The statuses that its `@throws` tags name. */
  stated: Thrown[];
  uses: MiddlewareReading[];
  /** The places that could not be followed in the code that runs around it: middleware, checkers and error handlers. */
  unresolvedAround: Unresolved[];
}

/** A controller with the flow of its handlers, and the middleware on its class. */
export interface ControllerFlow extends Omit<ControllerReading, 'handlers' | 'uses'> {
  handlers: (HandlerReading & HandlerFlow)[];
  uses: MiddlewareReading[];
}

/** Reads what the code of one project can raise and send. */
export class FlowReader implements CodeIndex {
  /** The apps that the project sets up. */
  readonly apps: AppReading[];
  /** The middleware and interceptors that apply to every route. */
  readonly globals: MiddlewareReading[];
  private readonly interpreter: Interpreter;
  private readonly errors: RaisedErrors;
  private readonly callbacks: RequestCallbacks;
  private readonly middleware: MiddlewareReader;

  /** `files` and `classes` are the project's own. */
  constructor(
    project: Project,
    files: readonly ts.SourceFile[],
    classes: readonly ts.ClassLikeDeclaration[],
    private readonly origins: DecoratorOrigins,
  ) {
    this.interpreter = new Interpreter(project, files);
    this.errors = new RaisedErrors(this.interpreter);
    this.callbacks = new RequestCallbacks(this.interpreter, this.errors);
    this.middleware = new MiddlewareReader(this.interpreter, this.errors, this.callbacks);
    this.apps = readApps(this.interpreter, this.middleware, this.callbacks);
    this.globals = classes.flatMap((node) => {
      const mark = origins.on(node).find(({ name }) => name === 'Middleware' || name === 'Interceptor');
      const use = { value: { kind: 'class', node }, argument: node } as const;
      return mark ? this.middleware.read(use, mark.name === 'Interceptor' ? 'interceptor' : 'global') : [];
    });
  }

  ofController(controller: ControllerReading): ControllerFlow {
    const { uses, unresolved } = this.middleware.usedBy(controller.decorators);
    const wrapping = controller.decorators
      .filter(
        ({ origin, expression }) => origin === undefined && wrapsAllMethods(expression, this.interpreter),
      )
      .map(({ name, expression }) => ({
        node: expression,
        reason: `@${name} wraps every method, which is not followed`,
      }));
    const errorHandlers = [
      ...this.globals.filter(({ branches }) => branches?.length),
      ...this.appsOf(controller).flatMap((app) => app.errorHandlers.map(({ reading }) => reading)),
    ];
    const onClass = [...unresolved, ...wrapping];
    const handlers = controller.handlers.map((handler) =>
      Object.assign(handler, this.ofHandler(handler, controller, onClass, [...uses, ...errorHandlers])),
    );
    return { ...controller, handlers, uses };
  }

  declarationOf(name: ts.Node): ts.Node | undefined {
    return this.interpreter.names.declarationOf(name);
  }

  calleesOf(call: ts.CallExpression, self: Callee['self']): Callee[] {
    return calleesOf(call, self, this.interpreter);
  }

  methodsOf(call: ts.CallExpression, self: Callee['self']): Callee[] {
    return methodsOf(call, self, this.interpreter);
  }

  /** `onClass` are the class's decorators that could not be followed, and `around` the middleware of all its handlers. */
  private ofHandler(
    handler: HandlerReading,
    controller: ControllerReading,
    onClass: Unresolved[],
    around: MiddlewareReading[],
  ): HandlerFlow {
    const { interpreter, errors } = this;
    const { node, code, comment, decorators } = handler;
    // The server ignores the middleware and the parameters of an inherited method.
    const isOwn = node.parent === controller.node;
    const onParameters = isOwn ? parametersOf(code).flatMap((parameter) => this.origins.on(parameter)) : [];
    const { uses, unresolved } = this.middleware.usedBy(isOwn ? decorators : []);
    const own = readHandlerEffects(handler, controller.node, interpreter, errors);
    const tags = readThrowsTags(comment, node, interpreter, errors);
    const parameters = onParameters.flatMap((use) => this.callbacks.ofParameterDecorator(use));
    const has = (wanted: string): boolean =>
      [controller.decorators, decorators, onParameters].some((list) =>
        list.some(({ name }) => name === wanted),
      );
    const checkers = this.appsOf(controller).map((app) => [
      has('Authorized') && app.authorizationChecker,
      has('CurrentUser') && app.currentUserChecker,
    ]);
    const joined = joinEffects([own, ...parameters, tags, { unresolved }, { unresolved: onClass }]);
    const { unresolved: unresolvedAround } = joinEffects([
      ...around,
      ...uses,
      ...checkers.flat().map((each) => each || {}),
    ]);
    const { canSucceed, results, bodies } = own;
    return Object.assign(joined, {
      canSucceed,
      results,
      bodies,
      stated: tags.statuses,
      uses,
      unresolvedAround,
    });
  }

  private appsOf({ name }: ControllerReading): AppReading[] {
    return this.apps.filter(({ controllers }) => controllers?.includes(name) ?? true);
  }
}
