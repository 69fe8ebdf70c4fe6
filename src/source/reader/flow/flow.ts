import type ts from 'typescript';
import type { TypeScript } from '../compilers/compiler';
import { hasModifier, isClassNode, isFunctionNode, literalValue, unwrapped } from '../syntax';
import { Calls, SETTLED, withRejections, type Promised } from './calls';
import { distinct } from './errors';
import type { Evaluator } from './evaluator';
import type { Draft, Exchange } from './exchange';
import { narrowingBy } from './narrowing';
import type { Outcome, Outcomes } from './outcomes';
import { frameAround, GIVEN, mayBe, type Frame, type Raised, type Value } from './values';

/** A place where a function returns, and the paths that reach it. */
export interface Exit {
  drafts: Draft[];
  result?: ts.Expression;
  frame: Frame;
}

/** All the ways in which one call of a function ends. */
export interface Ending {
  outcome: Outcome;
  exits: Exit[];
}

/** Goes through one call of a function in order, along every path. */
export class Flow {
  readonly evaluator: Evaluator;
  /** What is thrown to the nearest `catch`, or else to the caller. */
  thrown: Raised[] = [];
  /** Counts the calls but those of `next`. Any of them may throw what the source does not show. */
  callCount = 0;
  private readonly ts: TypeScript;
  private readonly calls: Calls;
  private readonly rejected: Raised[] = [];
  private readonly exits: Exit[] = [];
  /** The paths that have left the nearest loop or `switch`. */
  private leaving: Draft[] = [];

  constructor(
    readonly frame: Frame,
    readonly exchange: Exchange,
    readonly outcomes: Outcomes,
  ) {
    this.evaluator = outcomes.evaluator;
    this.ts = this.evaluator.project.ts;
    this.calls = new Calls(this);
  }

  run(code: ts.FunctionLikeDeclaration): Ending {
    const { ts, thrown, rejected, exits } = this;
    const { body } = code;
    if (body && !ts.isBlock(body)) this.leaveWith(body);
    else if (body) this.perform(body);
    this.leaveWith(undefined);
    const isAsync = hasModifier(code, ts.SyntaxKind.AsyncKeyword);
    const outcome = {
      thrown: isAsync ? [] : distinct(thrown),
      rejected: distinct(isAsync ? [...thrown, ...rejected] : rejected),
      canSucceed: exits.length > 0,
    };
    return { outcome, exits };
  }

  /** Goes through a statement or an expression. Returns how the promise that it gives can fail. */
  perform(node: ts.Node): Promised {
    const { ts, exchange, evaluator, frame } = this;
    if (exchange.drafts.length === 0) return SETTLED;
    if (ts.isIdentifier(node)) return this.promiseIn(node);
    if (isFunctionNode(node, ts) || isClassNode(node, ts)) return SETTLED;
    if (ts.isCallExpression(node)) return this.calls.call(node);
    if (ts.isNewExpression(node)) return this.calls.construct(node);
    if (ts.isConditionalExpression(node))
      return this.branch(
        node.condition,
        () => this.perform(node.whenTrue),
        () => this.perform(node.whenFalse),
      );
    if (ts.isBinaryExpression(node)) return this.performBinary(node);
    if (ts.isAwaitExpression(node)) {
      const { rejected, canSucceed } = this.perform(node.expression);
      this.thrown.push(...rejected);
      if (!canSucceed) exchange.drafts = [];
    } else if (ts.isThrowStatement(node)) {
      this.perform(node.expression);
      this.thrown.push(...this.calls.errorsIn(evaluator.lazy(node.expression, frame)));
      exchange.drafts = [];
    } else if (ts.isVariableDeclaration(node)) {
      if (node.initializer) this.keepPromise(node, this.perform(node.initializer));
    } else if (!this.performControl(node)) {
      return this.performParts(node);
    }
    return SETTLED;
  }

  /** Notes that a variable holds a promise, for whatever awaits it later. */
  keepPromise(variable: ts.Node | undefined, { rejected }: Promised): void {
    const promises = variable && rejected.length > 0 && frameAround(variable, this.frame)?.promises;
    if (promises) promises.set(variable, [...(promises.get(variable) ?? []), ...rejected]);
  }

  /** Runs a `catch` or its like: once for the error that the framework gives, and once for all others. */
  recover(errors: Raised[], mayHaveOthers: boolean, before: Draft[], handle: (error: Value) => void): void {
    const { exchange } = this;
    const own = distinct(errors.filter((error) => error !== GIVEN));
    const endings = [exchange.drafts];
    if (errors.includes(GIVEN)) {
      exchange.drafts = before;
      exchange.change({ when: [] });
      handle([GIVEN]);
      endings.push(exchange.drafts);
    }
    if (!errors.includes(GIVEN) || own.length > 0 || mayHaveOthers) {
      exchange.drafts = before;
      handle([...own, { kind: 'foreign' }]);
    }
    exchange.join(...endings);
  }

  private performParts(node: ts.Node): Promised {
    const { ts } = this;
    let promised = SETTLED;
    node.forEachChild((child) => {
      promised = withRejections(promised, this.perform(child));
    });
    const isDropped = ts.isExpressionStatement(node) || ts.isVoidExpression(node);
    return isDropped ? SETTLED : promised;
  }

  /** Goes through a statement that chooses the path; false for any other node. */
  private performControl(node: ts.Node): boolean {
    const { ts, exchange } = this;
    if (ts.isReturnStatement(node)) this.leaveWith(node.expression);
    else if (ts.isIfStatement(node)) {
      const { expression, thenStatement, elseStatement } = node;
      this.branch(
        expression,
        () => this.perform(thenStatement),
        () => elseStatement && this.perform(elseStatement),
      );
    } else if (ts.isTryStatement(node)) this.performTry(node);
    else if (ts.isSwitchStatement(node)) this.performSwitch(node);
    else if (ts.isBreakStatement(node) || ts.isContinueStatement(node)) {
      this.leaving.push(...exchange.drafts);
      exchange.drafts = [];
    } else if ((node as Partial<ts.IterationStatement>).statement) this.performLoop(node);
    else return false;
    return true;
  }

  private leaveWith(result: ts.Expression | undefined): void {
    const { exchange, ts, frame } = this;
    const node = result && unwrapped(result, ts, false);
    if (node && ts.isConditionalExpression(node)) {
      this.branch(
        node.condition,
        () => this.leaveWith(node.whenTrue),
        () => this.leaveWith(node.whenFalse),
      );
      return;
    }
    // A promise that is returned, and not awaited, passes every `catch` by.
    const { rejected, canSucceed } = result ? this.perform(result) : SETTLED;
    this.rejected.push(...rejected);
    if (canSucceed && exchange.drafts.length > 0) this.exits.push({ drafts: exchange.drafts, result, frame });
    exchange.drafts = [];
  }

  private branch(condition: ts.Expression, ...arms: (() => Promised | void)[]): Promised {
    const { exchange } = this;
    this.perform(condition);
    const before = exchange.drafts;
    const narrowing = narrowingBy(condition, this.frame, this.evaluator);
    const ends = arms.map((arm, index) => {
      const held = (index === 0 ? narrowing?.whenTrue : narrowing?.whenFalse) ?? [];
      narrowing?.frame.bound.set(narrowing.variable, held);
      exchange.drafts = narrowing && held.length === 0 ? [] : before;
      if (narrowing?.classes?.isWhenTrue === (index === 0))
        exchange.change({ when: narrowing.classes.names });
      const rejected = arm()?.rejected ?? [];
      return { rejected, drafts: exchange.drafts, held: exchange.drafts.length > 0 ? held : [] };
    });
    narrowing?.frame.bound.set(narrowing.variable, [...new Set(ends.flatMap(({ held }) => held))]);
    exchange.drafts = [];
    exchange.join(...ends.map(({ drafts }) => drafts));
    return { rejected: ends.flatMap(({ rejected }) => rejected), canSucceed: true };
  }

  private performBinary({ left, operatorToken: { kind }, right }: ts.BinaryExpression): Promised {
    const { ts, evaluator, frame } = this;
    const { EqualsToken, BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken } = ts.SyntaxKind;
    const isOptional = [BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken].includes(kind);
    this.perform(left);
    const before = this.exchange.drafts;
    const promised = this.perform(right);
    if (isOptional) this.exchange.join(before);
    if (kind !== EqualsToken) return { ...promised, canSucceed: true };

    this.keepPromise(evaluator.names.declarationOf(left), promised);
    const isOnResponse =
      ts.isPropertyAccessExpression(left) &&
      /^(status|statusCode|body|type)$/.test(left.name.text) &&
      mayBe(evaluator.valueOf(left.expression, frame), 'exchange');
    if (isOnResponse) this.exchange.assign(left.name.text, evaluator.lazy(right, frame));
    return promised;
  }

  private performTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
    const { exchange, thrown: outer, callCount, frame } = this;
    const before = exchange.drafts;
    this.thrown = catchClause ? [] : outer;
    this.perform(tryBlock);
    const errors = this.thrown;
    this.thrown = outer;
    if (catchClause) {
      this.recover(errors, this.callCount > callCount, before, (error) => {
        if (catchClause.variableDeclaration) frame.bound.set(catchClause.variableDeclaration, error);
        this.perform(catchClause.block);
      });
    }
    if (!finallyBlock) return;
    const goesOn = exchange.drafts.length > 0;
    if (!goesOn) exchange.drafts = before;
    this.perform(finallyBlock);
    if (!goesOn) exchange.drafts = [];
  }

  private performSwitch({ expression, caseBlock }: ts.SwitchStatement): void {
    const { exchange, leaving: outer, ts } = this;
    this.perform(expression);
    const before = exchange.drafts;
    const clauses = [...caseBlock.clauses];
    this.leaving = clauses.some(({ kind }) => kind === ts.SyntaxKind.DefaultClause) ? [] : [...before];
    exchange.drafts = [];
    for (const clause of clauses) {
      exchange.join(before);
      for (const statement of clause.statements) this.perform(statement);
    }
    exchange.join(this.leaving);
    this.leaving = outer;
  }

  private performLoop(node: ts.Node): void {
    const { exchange, leaving: outer, ts } = this;
    const before = exchange.drafts;
    const isEndless = ts.isWhileStatement(node)
      ? literalValue(node.expression, ts) === true
      : ts.isForStatement(node) && !node.condition;
    this.leaving = [];
    node.forEachChild((child) => void this.perform(child));
    if (isEndless) exchange.drafts = [];
    exchange.join(this.leaving, isEndless ? [] : before);
    this.leaving = outer;
  }

  private promiseIn(name: ts.Identifier): Promised {
    let hasPromises = false;
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer)
      hasPromises ||= frame.promises.size > 0;
    // The name of a property is no variable.
    const isVariable = hasPromises && (name.parent as ts.PropertyAccessExpression).name !== name;
    const variable = isVariable ? this.evaluator.names.declarationOf(name) : undefined;
    const rejected = variable && frameAround(variable, this.frame)?.promises.get(variable);
    return rejected ? { rejected, canSucceed: true } : SETTLED;
  }
}
