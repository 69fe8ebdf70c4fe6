import type ts from 'typescript';
import { LIMITS } from '../../../../support/limits';
import { unwrapped } from '../../syntax';
import { branch, branchOn } from './conditions';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { executeLoop, isLoop, takeJumps } from './loops';
import { compare } from './operators';
import { joinStates, type State } from './state';
import { executeTry, throwableOf } from './throwing';
import { UNDEFINED } from './values';
import { declare } from './variables';

/** The reason that is given for code beyond the budget of a handler. */
export const TOO_MUCH_CODE = 'it runs too much code to follow all of it. Name its other errors with @throws';

/** Follows a statement. Declarations of functions, classes and types do nothing: they are looked up by name. */
export function execute(node: ts.Statement, run: Execution): void {
  const { interpreter, session } = run;
  if (!run.state) return;
  // Calls stop at the budget. The bodies that are open then get as much again, to find the errors that they throw.
  if (++session.steps > 2 * session.budget || interpreter.nesting >= LIMITS.codeNesting) {
    session.hasHitLimit = true;
    return run.giveUp(session.entryPoint, TOO_MUCH_CODE);
  }
  interpreter.nesting++;
  executeByKind(node, run);
  interpreter.nesting--;
}

/** Follows the declarations of a `const`, `let` or `var`. */
export function executeDeclarations({ declarations }: ts.VariableDeclarationList, run: Execution): void {
  for (const declaration of declarations) {
    const { initializer } = declaration;
    declare(declaration, initializer ? evaluate(initializer, run) : UNDEFINED, run);
  }
}

/** Returns from the function. Each arm of a conditional is an exit of its own, as its type may differ. */
export function executeReturn(result: ts.Expression | undefined, run: Execution): void {
  const node = result && unwrapped(result, run.ts, false);
  if (node && run.ts.isConditionalExpression(node)) {
    return branchOn(
      node.condition,
      () => executeReturn(node.whenTrue, run),
      () => executeReturn(node.whenFalse, run),
      run,
    );
  }
  const value = result ? evaluate(result, run) : UNDEFINED;
  if (run.state) run.exits.push({ value, state: run.state, node: result });
  run.state = undefined;
}

function executeByKind(node: ts.Statement, run: Execution): void {
  const { ts } = run;
  if (ts.isBlock(node)) for (const statement of node.statements) execute(statement, run);
  else if (ts.isExpressionStatement(node)) evaluate(node.expression, run);
  else if (ts.isVariableStatement(node)) executeDeclarations(node.declarationList, run);
  else if (ts.isReturnStatement(node)) executeReturn(node.expression, run);
  else if (ts.isIfStatement(node)) executeIf(node, run);
  else if (ts.isThrowStatement(node)) executeThrow(node, run);
  else if (ts.isTryStatement(node)) executeTry(node, run);
  else if (ts.isSwitchStatement(node)) executeSwitch(node, run);
  else if (ts.isBreakStatement(node)) jump('break', node, run);
  else if (ts.isContinueStatement(node)) jump('continue', node, run);
  else if (ts.isLabeledStatement(node)) executeLabeled(node, run);
  else if (ts.isExportAssignment(node)) evaluate(node.expression, run);
  else if (isLoop(node, ts)) executeLoop(node, run);
}

function executeIf({ expression, thenStatement, elseStatement }: ts.IfStatement, run: Execution): void {
  branchOn(
    expression,
    () => execute(thenStatement, run),
    () => elseStatement && execute(elseStatement, run),
    run,
  );
}

function executeThrow({ expression }: ts.ThrowStatement, run: Execution): void {
  run.throw(throwableOf({ value: evaluate(expression, run), node: expression }, expression, run));
}

function jump(kind: 'break' | 'continue', { label }: ts.BreakOrContinueStatement, run: Execution): void {
  if (run.state) run.jumps.push({ kind, label: label?.text, state: run.state });
  run.state = undefined;
}

function executeLabeled({ label, statement }: ts.LabeledStatement, run: Execution): void {
  const start = run.jumps.length;
  execute(statement, run);
  run.state = joinStates(run.state, takeJumps('break', [label.text], start, run));
}

function executeSwitch({ expression, caseBlock }: ts.SwitchStatement, run: Execution): void {
  const subject = evaluate(expression, run);
  const clauses = [...caseBlock.clauses];
  const entries = new Map<ts.Node, State | undefined>();
  for (const clause of clauses) {
    if (!run.state || !run.ts.isCaseClause(clause)) continue;
    const enter = (): void => {
      entries.set(clause, run.state);
      run.state = undefined;
    };
    branch(compare('===', subject, evaluate(clause.expression, run)), enter, () => undefined, run);
  }
  const unmatched = run.state;
  const defaultClause = clauses.find((clause) => !run.ts.isCaseClause(clause));
  if (defaultClause) entries.set(defaultClause, unmatched);

  const start = run.jumps.length;
  run.state = undefined;
  for (const clause of clauses) {
    run.state = joinStates(run.state, entries.get(clause));
    for (const statement of clause.statements) execute(statement, run);
  }
  run.state = joinStates(run.state, takeJumps('break', [undefined], start, run));
  if (!defaultClause) run.state = joinStates(run.state, unmatched);
}
