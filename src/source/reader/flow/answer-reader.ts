import type ts from 'typescript';
import type { Thrown } from '../../format';
import type { DecoratorOrigins } from '../decorator-origins';
import type { Project } from '../project';
import type { ControllerReading } from '../read-controller';
import type { HandlerReading } from '../read-handler';
import type { Callee, CodeIndex } from '../code-index';
import { calleesOf, methodsOnThis } from './callees';
import { Evaluator } from './evaluator';
import { readHandlerAnswers, statedStatuses, type HandlerAnswers } from './handler-answers';
import { Hierarchy } from './hierarchy';
import { MiddlewareReader, type MiddlewareReading } from './middleware-answers';
import { Names } from './names';
import { Outcomes } from './outcomes';
import { frameOf } from './values';

/** What a handler, and the middleware on its method, can answer. */
export interface RouteAnswers extends HandlerAnswers {
  stated: Thrown[];
  uses: MiddlewareReading[];
}

/** Reads what the functions of one project can answer. */
export class AnswerReader implements CodeIndex {
  private readonly outcomes: Outcomes;
  private readonly middleware: MiddlewareReader;

  /** `declarations` are the app's classes and interfaces. */
  constructor(
    project: Project,
    files: readonly ts.SourceFile[],
    declarations: readonly (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[],
  ) {
    const names = new Names(project, files);
    this.outcomes = new Outcomes(new Evaluator(project, names, new Hierarchy(project, names, declarations)));
    this.middleware = new MiddlewareReader(this.outcomes);
  }

  ofHandler(
    { node, decorators, code, comment, exchanges }: HandlerReading,
    controller: ts.ClassLikeDeclaration,
  ): RouteAnswers {
    return Object.assign(readHandlerAnswers({ code, controller, exchanges }, this.outcomes), {
      stated: statedStatuses(comment, node, this.outcomes.evaluator),
      // The server ignores a base class's middleware.
      uses: node.parent === controller ? this.middleware.usedBy(decorators) : [],
    });
  }

  declarationOf(name: ts.Node): ts.Node | undefined {
    return this.outcomes.evaluator.names.declarationOf(name);
  }

  calleesOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[] {
    const callees = calleesOf(call.expression, frameOf({ node: call, self }), this.outcomes.evaluator);
    return callees.filter((callee) => callee.kind === 'function');
  }

  methodsOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[] {
    const methods = methodsOnThis(call.expression, self, this.outcomes.evaluator);
    return methods.filter((method) => method.kind === 'function');
  }

  ofController({ decorators }: ControllerReading): MiddlewareReading[] {
    return this.middleware.usedBy(decorators);
  }

  /** The middleware and interceptors among some classes that apply to every route. */
  ofGlobals(classes: ts.ClassLikeDeclaration[], origins: DecoratorOrigins): MiddlewareReading[] {
    return classes.flatMap((node) => {
      const mark = origins.on(node).find(({ name }) => name === 'Middleware' || name === 'Interceptor');
      return (mark && this.middleware.global(node, mark.name === 'Interceptor')) ?? [];
    });
  }
}
