// Finds the calls that set up an app, `app.use(...)` and `useExpressServer(...)`, in the order in which they run.
import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Effect, LibraryCall } from '../flow/interpreter/execution';
import type { Interpreter } from '../flow/interpreter/interpreter';
import { execute } from '../flow/interpreter/statements';
import { UNKNOWN } from '../flow/interpreter/values';
import { enclosingFunctionOf } from '../flow/lookup/scopes';
import { declaredName, textOf } from '../syntax';

/** The set-up calls that one file or function makes, itself or through what it calls. */
export interface SetUp {
  root: Root;
  calls: LibraryCall[];
}

type Root = ts.SourceFile | ts.FunctionLikeDeclaration;

/** The functions of routing-controllers that add the routes to an app. */
const SERVER_FUNCTIONS = ['useExpressServer', 'createExpressServer', 'useKoaServer', 'createKoaServer'];

/** How many levels of callers are looked through for the code that starts the app. */
const MOST_CALLERS = 6;

/** Whether a call adds the routes to an app. */
export function isServerCall({ callee }: LibraryCall): boolean {
  return callee.package === 'routing-controllers' && SERVER_FUNCTIONS.includes(callee.name);
}

/** Follows the start-up code from as far out as it can be found, so that calls in different helpers get their order. */
export function findSetUps(interpreter: Interpreter): SetUp[] {
  const { index } = interpreter;
  const serverCalls = SERVER_FUNCTIONS.flatMap((name) => index.callsOf(name));
  const wanted = new Set([
    ...serverCalls,
    ...index.callsOf('use').filter((node) => isAppUse(node, interpreter)),
  ]);
  const pending = new Set(wanted);
  const setUps: SetUp[] = [];
  for (const [root, targets] of rootsOf(wanted, interpreter)) {
    if (![...targets].some((node) => pending.has(node))) continue;
    const calls = effectsOf(root, interpreter)
      .filter((effect) => effect.kind === 'call')
      .filter((call) => wanted.has(call.node) || isServerCall(call));
    const added = calls.filter(({ node }) => pending.delete(node));
    if (added.length > 0) setUps.push({ root, calls });
  }
  return setUps;
}

/** An app can listen, which a router, passport and others with a `use` method cannot. */
function isAppUse(node: ts.Node, { project }: Interpreter): boolean {
  const { ts } = project;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: receiver } = node.expression;
  const type = project.query('getNonNullableType', project.query('getTypeAtLocation', receiver));
  if (!(type.flags & ts.TypeFlags.Any))
    return project.query('getPropertyOfType', type, 'listen') !== undefined;
  // `createExpressServer` returns `any`.
  return !/^[\w.]*(router|passport)/i.test(textOf(receiver));
}

/** The files and functions from which each call may be reached, the outermost first. Callers are found by name. */
function rootsOf(calls: ReadonlySet<ts.Node>, interpreter: Interpreter): [Root, Set<ts.Node>][] {
  const { ts } = interpreter.project;
  const roots = new Map<Root, { targets: Set<ts.Node>; distance: number }>();
  for (const call of calls) {
    const distances = new Map([[enclosingFunctionOf(call, ts), 0]]);
    for (const [owner, distance] of distances) {
      const root = getOrAdd(roots, owner, () => ({ targets: new Set<ts.Node>(), distance }));
      root.targets.add(call);
      root.distance = Math.max(root.distance, distance);
      const callers = distance < MOST_CALLERS ? callersOf(owner, interpreter) : [];
      for (const caller of callers) if (!distances.has(caller)) distances.set(caller, distance + 1);
    }
  }
  return [...roots]
    .sort(([, a], [, b]) => b.distance - a.distance)
    .map(([root, { targets }]) => [root, targets]);
}

function callersOf(owner: Root, { project: { ts }, index }: Interpreter): Root[] {
  if (ts.isSourceFile(owner)) return [];
  const name = declaredName(owner) ?? declaredName(owner.parent);
  const places = name === undefined ? [owner] : index.callsOf(name);
  return places.map((place) => enclosingFunctionOf(place, ts));
}

function effectsOf(root: Root, interpreter: Interpreter): Effect[] {
  const options = { isStartUp: true };
  if (interpreter.project.ts.isSourceFile(root)) {
    return interpreter.run(root, options, (run) => {
      for (const statement of root.statements) execute(statement, run);
    }).effects;
  }
  const args = [...root.parameters].map(() => UNKNOWN);
  return interpreter.call({ kind: 'function', node: root }, args, options).effects;
}
