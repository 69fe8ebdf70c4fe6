// Reads what the source sets up for a whole app: its routing options, and what `app.use` mounts around its routes.
import type ts from 'typescript';
import type { EffectsReading } from '../flow/effects';
import type { LibraryCall } from '../flow/interpreter/execution';
import type { Interpreter } from '../flow/interpreter/interpreter';
import { asWritten, flattened, onlyOf, stringIn, type Value } from '../flow/interpreter/values';
import { enclosingFunctionOf } from '../flow/lookup/scopes';
import type { MiddlewareReader, MiddlewareReading } from '../flow/middleware';
import { fieldOf, type RequestCallbacks } from '../flow/request-callbacks';
import { declaredName, literalValue } from '../syntax';
import { findSetUps, isServerCall, type SetUp } from './set-up-calls';

/** A middleware that `app.use` mounts, and the path that it is mounted at. */
export interface MountedReading {
  reading: MiddlewareReading;
  path?: string;
}

/** An app, with its types still the compiler's. See `AppEntry`. */
export interface AppReading {
  id: string;
  controllers?: string[];
  authorizationChecker?: EffectsReading;
  currentUserChecker?: EffectsReading;
  middleware: MountedReading[];
  errorHandlers: MountedReading[];
  catchesRejections: boolean;
}

/** One app as the start-up code makes it. One place may show only its options, or only its `app.use` calls. */
interface App {
  place: ts.Node;
  /** The call that made the Express or Koa object, if it is known. */
  maker?: ts.Node;
  options: Value;
  /** The `app.use` calls before the routes are added, after that, and at a time that the source does not show. */
  uses: Record<'before' | 'after' | 'unordered', LibraryCall[]>;
}

const CHECKERS = ['authorizationChecker', 'currentUserChecker'] as const;

/** Importing this library patches Express 4, so that it catches rejected promises. */
const REJECTION_CATCHER = 'express-async-errors';

/** Reads every app that a project sets up. */
export function readApps(
  interpreter: Interpreter,
  middleware: MiddlewareReader,
  callbacks: RequestCallbacks,
): AppReading[] {
  const started = joinApps(findSetUps(interpreter).flatMap(appsIn));
  const apps = [...started, ...optionsOutside(started, interpreter)];
  const catcher = importOf(REJECTION_CATCHER, interpreter);
  if (catcher && apps.length === 0) apps.push(newApp(catcher.getSourceFile(), []));
  const mounted = (calls: LibraryCall[], role: 'before' | 'after'): MountedReading[] =>
    calls.flatMap((call) =>
      middleware
        .usesIn(call)
        .map((use) => ({ reading: middleware.read(use, role), path: stringIn(call.args[0]) })),
    );

  return apps.map(({ place, options, uses }) => {
    const before = mounted([...uses.before, ...uses.unordered], 'before').filter(
      ({ reading }) => !reading.isErrorHandler,
    );
    const after = mounted([...uses.after, ...uses.unordered], 'after').filter(
      ({ reading }) => reading.isErrorHandler,
    );
    const checkers = CHECKERS.filter((key) => fieldOf(options, key).length > 0);
    return {
      id: idOf(place, interpreter),
      controllers: controllersIn(options.length > 0 ? options : optionsBeside(place, interpreter)),
      ...Object.fromEntries(
        checkers.map((key) => [key, callbacks.ofActionCallback(fieldOf(options, key), place)]),
      ),
      middleware: before,
      // An error goes on to later handlers in Express, and back to earlier middleware in Koa.
      errorHandlers: [...after, ...before.filter(({ reading }) => reading.branches?.length).reverse()],
      catchesRejections: catcher !== undefined,
    };
  });
}

/** Everything that an app runs around its handlers. */
export function effectsOfApp(app: AppReading): EffectsReading[] {
  const mounted = [...app.middleware, ...app.errorHandlers].map(({ reading }) => reading);
  return [...CHECKERS.flatMap((key) => app[key] ?? []), ...mounted];
}

function newApp(place: ts.Node, options: Value, maker?: ts.Node): App {
  return { place, maker, options, uses: { before: [], after: [], unordered: [] } };
}

/** One app for each call that adds routes, or one with no options if there is no such call. */
function appsIn({ root, calls }: SetUp): App[] {
  const mounts = calls.filter((call) => !isServerCall(call));
  const servers = calls.filter(isServerCall);
  if (servers.length === 0) {
    const app = newApp(root, [], makerOf(mounts[0]?.receiver));
    app.uses.unordered.push(...mounts);
    return [app];
  }
  return servers.map((server) => {
    const [first = [], second = []] = server.args;
    const makesApp = server.callee.name.startsWith('create');
    const app = newApp(server.node, makesApp ? first : second, makesApp ? server.node : makerOf(first));
    for (const mount of mounts) {
      const maker = makerOf(mount.receiver);
      if (maker && app.maker && maker !== app.maker) continue;
      app.uses[calls.indexOf(mount) < calls.indexOf(server) ? 'before' : 'after'].push(mount);
    }
    return app;
  });
}

/** The call that made an app. `useExpressServer` returns the app that it is given. */
function makerOf(value: Value | undefined): ts.Node | undefined {
  const only = onlyOf(value);
  if (only?.kind !== 'library') return undefined;
  return /^use\w+Server$/.test(only.name) ? makerOf(only.call?.args[0]) : only.call?.node;
}

/** What another file mounts on an exported app belongs to that app. */
function joinApps(apps: App[]): App[] {
  const joined: App[] = [];
  for (const app of apps) {
    const isOnlyMounts = app.options.length === 0 && app.maker;
    const hosts = isOnlyMounts
      ? apps.filter((other) => other.maker === app.maker && other.options.length > 0)
      : [];
    for (const host of hosts) host.uses.unordered.push(...app.uses.unordered);
    if (hosts.length === 0) joined.push(app);
  }
  return joined;
}

/** The objects with a checker that no start-up code was seen to use, as an exported `routing` may be. */
function optionsOutside(apps: App[], { project, index, statics }: Interpreter): App[] {
  const checkersIn = (options: Value): unknown[] =>
    CHECKERS.flatMap((key) => asWritten(fieldOf(options, key))).map((each) =>
      each.kind === 'function' ? each.node : each.kind,
    );
  const seen = new Set(apps.flatMap(({ options }) => checkersIn(options)));
  const holders = new Set(CHECKERS.flatMap((key) => index.membersNamed(key)).map(({ parent }) => parent));
  return [...holders]
    .filter((node) => project.ts.isObjectLiteralExpression(node))
    .map((node) => newApp(node, statics.evaluate(node)))
    .filter(({ options }) => checkersIn(options).some((checker) => !seen.has(checker)));
}

/** The routing options in the file of a function that only mounts middleware, which is taken to be for that app. */
function optionsBeside(place: ts.Node, { project, index, statics }: Interpreter): Value {
  return index
    .membersNamed('controllers')
    .map(({ parent }) => parent)
    .filter((node) => project.ts.isObjectLiteralExpression(node))
    .filter((node) => node.getSourceFile() === place.getSourceFile())
    .flatMap((node) => statics.evaluate(node));
}

/** The first place where the project imports or requires a package. */
function importOf(name: string, { project, index }: Interpreter): ts.Node | undefined {
  const { ts, imports } = project;
  const files = index.files.filter(({ text }) => text.includes(name));
  const required = index
    .callsOf('require')
    .flatMap((node) => (ts.isCallExpression(node) ? [...node.arguments] : []));
  return [...files.flatMap((file) => imports.specifiersIn(file)), ...required].find(
    (node) => literalValue(node, ts) === name,
  );
}

/** The names of the controllers, unless some are given as a glob or the source does not show them all. */
function controllersIn(options: Value): string[] | undefined {
  const controllers = asWritten(flattened(fieldOf(options, 'controllers')));
  const names = controllers.map((each) => (each.kind === 'class' ? declaredName(each.node) : undefined));
  return names.length > 0 && names.every((name) => name !== undefined)
    ? [...new Set(names)].sort()
    : undefined;
}

/** The file of a place, and the name of the variable or function that it is in. */
function idOf(place: ts.Node, { project }: Interpreter): string {
  const nameOf = (node: ts.Node): string | undefined =>
    declaredName(node) ?? (node.parent && declaredName(node.parent));
  const name = nameOf(place) ?? nameOf(enclosingFunctionOf(place, project.ts));
  return [project.locate(place).file, name].filter(Boolean).join('#');
}
