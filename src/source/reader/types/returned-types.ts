import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { resultsOf, unwrapped } from '../syntax';
import { awaited } from './awaited';
import type { Part } from './reading';
import type { WrittenTypes } from './written-types';

/** The type of an expression that a function returns. For a call, `inner` has what the callee returns in turn. */
export interface Returned {
  type: Part;
  inner?: Returned[];
}

/** What the code around an expression tells of it. */
export interface Surroundings {
  declarationOf(name: ts.Node): ts.Node | undefined;
  calleesOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[];
  /** The same for a call on `this` or on one of its fields, which takes no question; else none. */
  methodsOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[];
}

/** A function, and the class that `this` is in it. */
export interface Callee {
  node: ts.FunctionLikeDeclaration;
  self?: ts.ClassLikeDeclaration;
}

/** Finds the types of what functions return, which an annotation may understate. */
export class ReturnedTypes {
  private readonly known = new Map<ts.Node, Returned[]>();
  private readonly asked = new Set<ts.Node>();

  constructor(
    private readonly project: Project,
    private readonly surroundings: Surroundings,
    private readonly written: WrittenTypes,
  ) {}

  /** Those of each function. The questions of a level travel together. */
  of(functions: Callee[]): Returned[][] {
    let level = functions;
    while (level.length > 0) {
      const next: Callee[] = [];
      const questions = level.flatMap((callee) => this.questionsOn(callee, next));
      this.project.program.run(questions);
      level = next;
    }
    return functions.map(({ node }) => this.listOf(node));
  }

  private listOf(node: ts.Node): Returned[] {
    return getOrAdd(this.known, node, () => []);
  }

  private questionsOn({ node, self }: Callee, next: Callee[]): Query<void>[] {
    const { ts, isLoose } = this.project;
    if (this.asked.has(node)) return [];
    this.asked.add(node);
    const results = resultsOf(node, ts).flatMap((result) => this.branchesOf(result));
    return results.map((expression) => {
      const returned: Returned = { type: 'any' };
      this.listOf(node).push(returned);
      // Only without `strictNullChecks` can a callee's annotation hide a null.
      const [callee, ...rivals] =
        isLoose && ts.isCallExpression(expression) ? this.surroundings.calleesOf(expression, self) : [];
      if (callee && rivals.length === 0) {
        next.push(callee);
        returned.inner = this.listOf(callee.node);
      }
      return this.readInto(returned, expression, self);
    });
  }

  private *readInto(returned: Returned, expression: ts.Expression, self: Callee['self']): Query<void> {
    const { project } = this;
    const { ts } = project;
    const isPlainCall = ts.isCallExpression(expression) && !(expression.flags & ts.NodeFlags.OptionalChain);
    const [method, ...rivals] = isPlainCall ? this.surroundings.methodsOf(expression, self) : [];
    const question = method && rivals.length === 0 ? this.written.resultOf(method.node) : undefined;
    returned.type = yield* (
      question ?? awaited(yield* project.program.query('getTypeAtLocation', expression), project)
    );
  }

  /** The compiler reduces `a ? full : brief` to the narrower type, so each branch is asked of alone. */
  private branchesOf(expression: ts.Expression): ts.Expression[] {
    const { ts } = this.project;
    const node = unwrapped(expression, ts, false);
    if (ts.isAwaitExpression(node)) return this.branchesOf(node.expression);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((each) => this.branchesOf(each));
    // `const result: Result = { error: null }`. One typed any is usually filled in later.
    const variable = this.surroundings.declarationOf(node);
    if (!variable || !ts.isVariableDeclaration(variable) || !variable.type) return [node];
    const { initializer, type, parent } = variable;
    const isFixed = parent.flags & ts.NodeFlags.Const && type.kind !== ts.SyntaxKind.AnyKeyword;
    return [isFixed && initializer && ts.isObjectLiteralExpression(initializer) ? initializer : node];
  }
}

/** All the types in such a list, each once. */
export function typesReturned(list: Returned[], seen = new Set<Returned[]>()): Part[] {
  if (seen.has(list)) return [];
  seen.add(list);
  return list.flatMap(({ type, inner }) => [type, ...(inner ? typesReturned(inner, seen) : [])]);
}
