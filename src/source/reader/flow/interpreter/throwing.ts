// Throwing and catching errors.
import type ts from 'typescript';
import { textOf } from '../../syntax';
import { constructLibraryError } from '../libraries/errors';
import { construct } from './classes';
import type { Execution, ThrownValue } from './execution';
import { joinStates, type State } from './state';
import { execute } from './statements';
import { mapValue, union } from './union';
import {
  asWritten,
  FOREIGN_ERROR,
  isNullish,
  UNKNOWN,
  type CallArgument,
  type Possibility,
  type Value,
} from './values';
import { declare } from './variables';

/** The errors that throwing a value raises. One that the source does not show makes the handler partly known. */
export function throwableOf({ value, node }: CallArgument, place: ts.Node, run: Execution): Value {
  const written = asWritten(value);
  const errors = mapValue(written.length > 0 ? written : UNKNOWN, (each) => {
    if (each.kind === 'object' || each.kind === 'symbolic') return [each];
    if (isNullish(each)) return [];
    const isLost = each.kind === 'library' || (each.kind === 'unknown' && each.label !== 'library');
    return isLost ? errorsOfType(each, node, place, run) : FOREIGN_ERROR;
  });
  return errors.length > 0 ? errors : FOREIGN_ERROR;
}

/** Follows a `try` statement. */
export function executeTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, run: Execution): void {
  const [exitCount, jumpCount] = [run.exits.length, run.jumps.length];
  const attempt = (): Value => {
    execute(tryBlock, run);
    return [];
  };
  const { thrown } = run.catching(() => {
    if (!catchClause) return attempt();
    const { variableDeclaration: variable, block } = catchClause;
    return recover(run.catching(attempt).thrown, run, (error) => {
      if (variable) declare(variable, error, run);
      execute(block, run);
      return [];
    });
  });
  if (!finallyBlock) return run.rethrow(thrown);

  const [exits, jumps] = [run.exits.splice(exitCount), run.jumps.splice(jumpCount)];
  const afterFinally = new Map<State, State | undefined>();
  const through = <Path extends { state: State }>(path: Path): Path[] => {
    if (!afterFinally.has(path.state)) {
      run.state = path.state;
      execute(finallyBlock, run);
      afterFinally.set(path.state, run.state);
    }
    const state = afterFinally.get(path.state);
    return state ? [{ ...path, state }] : [];
  };
  const normal = run.state ? through({ state: run.state }) : [];
  run.rethrow(thrown.flatMap(through));
  const [leftByReturn, leftByJump] = [exits.flatMap(through), jumps.flatMap(through)];
  run.exits.push(...leftByReturn);
  run.jumps.push(...leftByJump);
  run.state = normal[0]?.state;
}

/**
 * Runs a `catch` once for each error, so that its tests on the error are decided. The paths that leave it join those
 * on which nothing was thrown.
 */
export function recover(
  thrown: readonly ThrownValue[],
  run: Execution,
  handle: (error: Value) => Value,
): Value {
  let after = run.state;
  const values: Value[] = [];
  for (const { error, state } of thrown) {
    run.state = state;
    if (error.kind === 'foreign error')
      run.changeResponse((response) => ({ ...response, isAfterForeignError: true }));
    const value = handle([error]);
    if (run.state) values.push(value);
    after = joinStates(after, run.state);
  }
  run.state = after;
  return union(...values);
}

/** The errors of the class that a thrown expression is typed as. */
function errorsOfType(
  lost: Possibility,
  node: ts.Expression | undefined,
  place: ts.Node,
  run: Execution,
): Value {
  const { project, hierarchy, names } = run.interpreter;
  if (lost.kind === 'unknown' && lost.brokenImport) {
    run.giveUp(lost.brokenImport.node, lost.brokenImport.reason);
    return FOREIGN_ERROR;
  }
  const type = node && project.query('getNonNullableType', project.query('getTypeAtLocation', node));
  const call = { node: place, args: [{ value: UNKNOWN, isSpread: true }] };
  const classes = type ? hierarchy.classesOf(type).filter((each) => hierarchy.isErrorClass(each)) : [];
  if (classes.length > 0)
    return run.either(classes, (each) => construct({ kind: 'class', node: each }, call, run));

  const meaning = type && names.meaningOfSymbol(project.now(project.program.symbolOf(type)));
  const library = meaning?.kind === 'library' && meaning.package !== '' ? meaning : undefined;
  const errors = library && constructLibraryError(library, call, run);
  // The type `HttpError` does not tell which status is meant.
  if (!errors || library.name === 'HttpError') {
    const name = node ? textOf(node).replace(/\s+/g, ' ').slice(0, 60) : 'a value';
    run.giveUp(node ?? place, `the source does not show which error ${name} is`);
  }
  return union(errors ?? [], FOREIGN_ERROR);
}
