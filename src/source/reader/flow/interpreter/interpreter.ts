import type ts from 'typescript';
import type { Project } from '../../project';
import { awaitValue } from '../libraries/promises';
import { Hierarchy } from '../lookup/hierarchy';
import { Implementations } from '../lookup/implementations';
import { Names } from '../lookup/names';
import { SourceIndex } from '../lookup/source-index';
import { TypeHints } from '../lookup/type-hints';
import { Execution, type Effect, type Exit, type ThrownValue } from './execution';
import { isAsync, outcomeOf } from './functions';
import { idOf } from './keys';
import { Session, type Outcome, type SessionOptions } from './session';
import { INITIAL_STATE } from './state';
import { StaticValues } from './static-values';
import { union } from './union';
import { asArguments, type FunctionValue, type Value } from './values';

/** Everything that a function can do when the framework calls it and awaits its result. */
export interface CallResult {
  /** The ways in which it succeeds, each with its awaited value. */
  exits: Exit[];
  returned: Value;
  /** What it throws before it returns. */
  thrown: ThrownValue[];
  /** What the promise that it returns is rejected with. */
  rejected: ThrownValue[];
  effects: Effect[];
}

/**
 * An abstract interpreter: it goes through the project's code as the engine would, but along every path at once, and
 * with values that say only what the source shows. It runs none of that code.
 */
export class Interpreter {
  readonly index: SourceIndex;
  readonly names: Names;
  readonly hierarchy: Hierarchy;
  readonly implementations: Implementations;
  readonly types: TypeHints;
  readonly statics = new StaticValues(this);
  /** How many statements and expressions are being read inside one another. It bounds our own call stack. */
  nesting = 0;
  private readonly outcomes = { request: new Map<string, Outcome>(), startUp: new Map<string, Outcome>() };

  /** `files` are the project's own. */
  constructor(
    readonly project: Project,
    files: readonly ts.SourceFile[],
  ) {
    this.index = new SourceIndex(project, files);
    this.names = new Names(project);
    this.hierarchy = new Hierarchy(project, this.names, this.index);
    this.implementations = new Implementations(project, this.names, this.hierarchy, this.index);
    this.types = new TypeHints(project, this.implementations);
  }

  /** Follows a function that the framework calls. */
  call(code: FunctionValue, args: readonly Value[], options: SessionOptions = {}): CallResult {
    const { result, effects } = this.run(code.node, options, (run) => {
      const outcome = outcomeOf(code, { node: code.node, args: asArguments(...args) }, run);
      for (const [key, effect] of outcome.effects) run.effects.set(key, effect);
      const exits: Exit[] = [];
      for (const { value, state, node } of outcome.exits) {
        run.state = state;
        const awaited = awaitValue(value, run);
        if (run.state) exits.push({ value: awaited, state: run.state, node });
      }
      if (!isAsync(code.node, run.ts))
        return { exits, thrown: [...outcome.thrown], rejected: [...run.thrown.values()] };
      return { exits, thrown: [], rejected: [...outcome.thrown, ...run.thrown.values()] };
    });
    const { exits, thrown, rejected } = result;
    return { exits, returned: union(...exits.map(({ value }) => value)), thrown, rejected, effects };
  }

  /** Follows code that is in no call, such as a decorator or the initializer of a constant, which stands at `node`. */
  run<Result>(
    node: ts.Node,
    options: SessionOptions,
    body: (run: Execution) => Result,
  ): { result: Result; effects: Effect[] } {
    const session = new Session(
      this,
      node,
      options.isStartUp ? this.outcomes.startUp : this.outcomes.request,
      options,
    );
    const { result: last, isComplete } = session.solve(() => {
      const frame = {
        id: `@${idOf(node)}`,
        node,
        variables: new Map(),
        origins: new Map(),
        reach: new Set<string>(),
      };
      const run = new Execution(session, frame, INITIAL_STATE);
      return { result: body(run), effects: [...run.effects.values()] };
    });
    if (!isComplete)
      last.effects.push({ kind: 'unresolved', node, reason: 'its recursion is too complex to follow' });
    return last;
  }
}
