import type ts from 'typescript';
import type { TypeScript } from '../../compilers/compiler';
import { iterate } from '../libraries/collections';
import { awaitValue } from '../libraries/promises';
import { branchOn } from './conditions';
import type { Execution, Jump } from './execution';
import { evaluate } from './expressions';
import { joinStates, type State } from './state';
import { execute, executeDeclarations } from './statements';
import { arrayOf, literal, onlyOf, UNKNOWN, type Value } from './values';
import { assign, declare } from './variables';

type Loop = ts.ForOfStatement | ts.ForInStatement | ts.ForStatement | ts.WhileStatement | ts.DoStatement;

/** Whether a statement is a loop. */
export function isLoop(node: ts.Node, ts: TypeScript): node is Loop {
  return (
    ts.isForOfStatement(node) ||
    ts.isForInStatement(node) ||
    ts.isForStatement(node) ||
    ts.isWhileStatement(node) ||
    ts.isDoStatement(node)
  );
}

/** Follows a loop. */
export function executeLoop(node: Loop, run: Execution): void {
  const { ts } = run;
  const start = run.jumps.length;
  const label = ts.isLabeledStatement(node.parent) ? node.parent.label.text : undefined;
  const body = (): void => {
    execute(node.statement, run);
    run.state = joinStates(run.state, takeJumps('continue', [undefined, label], start, run));
  };
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) executeForEach(node, body, run);
  else executeWhile(node, body, run);
  run.state = joinStates(run.state, takeJumps('break', [undefined], start, run));
}

/** Removes the jumps, from index `start` on, that end at a statement. Returns the state in which they get there. */
export function takeJumps(
  kind: Jump['kind'],
  labels: (string | undefined)[],
  start: number,
  run: Execution,
): State | undefined {
  let state: State | undefined;
  for (const jump of run.jumps.splice(start)) {
    if (jump.kind === kind && labels.includes(jump.label)) state = joinStates(state, jump.state);
    else run.jumps.push(jump);
  }
  return state;
}

function executeWhile(
  node: ts.ForStatement | ts.WhileStatement | ts.DoStatement,
  body: () => void,
  run: Execution,
): void {
  const { ts } = run;
  const { initializer, condition, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, condition: node.expression, incrementor: undefined };
  if (initializer && ts.isVariableDeclarationList(initializer)) executeDeclarations(initializer, run);
  else if (initializer) evaluate(initializer, run);

  let finished: State | undefined;
  const finish = (): void => {
    finished = joinStates(finished, run.state);
    run.state = undefined;
  };
  const test = (): void => condition && branchOn(condition, () => undefined, finish, run);
  run.repeat(() => {
    if (!ts.isDoStatement(node)) test();
    body();
    if (incrementor) evaluate(incrementor, run);
    if (ts.isDoStatement(node)) test();
  });
  run.state = finished;
}

function executeForEach(node: ts.ForOfStatement | ts.ForInStatement, body: () => void, run: Execution): void {
  const { ts } = run;
  const { initializer } = node;
  const source = evaluate(node.expression, run);
  let everyPass: State | undefined;
  iterate(ts.isForOfStatement(node) ? source : keysOf(source), run, (element) => {
    const value = ts.isForOfStatement(node) && node.awaitModifier ? awaitValue(element, run) : element;
    if (!ts.isVariableDeclarationList(initializer)) assign(initializer, value, run);
    else for (const declaration of initializer.declarations) declare(declaration, value, run);
    body();
    everyPass = joinStates(everyPass, run.state);
  });
  if (!run.state || !everyPass) return;
  // Closures that were made in the loop may be called after it, each with the variables of its own pass.
  const own = [...everyPass.variables].filter(
    ([, { frameId, declaration }]) =>
      frameId === run.frame.id && declaration.pos >= node.pos && declaration.end <= node.end,
  );
  if (own.length > 0) run.state = { ...run.state, variables: new Map([...run.state.variables, ...own]) };
}

/** The keys of an object, as an array. */
export function keysOf(value: Value): Value {
  const only = onlyOf(value);
  if (only?.kind !== 'object' || only.isOpen || only.spread) return arrayOf(UNKNOWN);
  return [{ kind: 'array', items: [...only.fields.keys()].map(literal), rest: [] }];
}
