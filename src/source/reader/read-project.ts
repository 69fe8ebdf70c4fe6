import type ts from 'typescript';
import type { HandlerEntry } from '../format';
import { AnswerReader } from './flow/answer-reader';
import { AnswerWriter } from './flow/write-answers';
import { builtControllers } from './built-controllers';
import type { Query, TypeScript } from './compilers/compiler';
import { DecoratorOrigins } from './decorator-origins';
import { EntryWriter, type Entries } from './entry-writer';
import { evidenceOf, handlerEntry, rootsOf } from './handler-entry';
import { Weighing, type Evidence } from './types/evidence';
import { findLostNames } from './types/lost-names';
import type { Project } from './project';
import { readClassMarks } from './read-class';
import { readController } from './read-controller';
import { walkSyntax } from './syntax';
import { ReturnedTypes, typesReturned, type Returned } from './types/returned-types';
import { TypeGraph } from './types/type-graph';
import { WrittenTypes } from './types/written-types';

/** A handler's entry, and where it stands. */
export interface FoundHandler {
  entry: HandlerEntry;
  node: ts.ClassElement;
}

/** Adds the entries for the controllers and models in some files of a project. Returns the handlers that count. */
export function readProject(project: Project, fileNames: string[], entries: Entries): FoundHandler[] {
  const { program, ts } = project;
  const files = fileNames.flatMap((name) => program.sourceFile(name) ?? []);
  const { classes: own, interfaces, aliases } = declarationsIn(files, ts);
  const built = builtControllers(files, own, project);
  const classes = [...new Set([...own, ...built])];
  const origins = new DecoratorOrigins(project);
  const writtenTypes = new WrittenTypes(project);
  const found = program.run(
    classes.map((node) => readController(node, built.has(node), { project, origins, written: writtenTypes })),
  );
  const controllers = found.filter((controller) => controller !== undefined);
  const others = classes.filter((_, index) => !found[index]);
  const named = controllers.flatMap(({ handlers }) => handlers.flatMap((handler) => handler.namedClasses));
  const models = program
    .run([
      ...others.map((node) => modelType(node, origins, project)),
      ...named.map((name) => instanceType(name, project)),
    ])
    .filter((type) => type !== undefined);

  const reader = new AnswerReader(project, files, [...classes, ...interfaces]);
  const globals = reader.ofGlobals(others, origins);
  const answering = controllers.map((controller) => ({
    ...controller,
    uses: reader.ofController(controller),
    handlers: controller.handlers.map((handler) =>
      Object.assign(handler, reader.ofHandler(handler, controller.node)),
    ),
  }));
  const handlers = answering.flatMap((controller) => controller.handlers);
  const middleware = new Set([...globals, ...[...answering, ...handlers].flatMap(({ uses }) => uses)]);
  const answers = new AnswerWriter(project, entries);
  const returned = new ReturnedTypes(project, reader, writtenTypes).of(
    answering.flatMap(({ node: self, handlers: own }) => own.map(({ code: node }) => ({ node, self }))),
  );
  const seen = new Set<Returned[]>();
  const graph = new TypeGraph(
    project,
    findLostNames(
      handlers.flatMap(({ annotations }) => annotations),
      aliases,
      project,
    ),
  );
  graph.read([
    ...handlers.map((handler, index) => [
      ...rootsOf(handler),
      ...answers.typesIn(handler),
      ...typesReturned(returned[index] ?? [], seen),
    ]),
    ...[...middleware].map((each) => answers.typesIn(each)),
    ...models.map((type) => [type]),
  ]);

  const writer = new EntryWriter(entries, graph, project, origins);
  const written = answering.flatMap(({ node: _, decorators: __, handlers: own, uses, ...controller }) => {
    const id = entries.ids.controller.take(controller.name || 'default');
    entries.controllers.push({ entry: 'controller', id, ...controller, uses: answers.refer(uses, writer) });
    return own.flatMap((handler) => {
      const entry = handlerEntry(`${id}.${handler.key}`, handler, writer, answers);
      entries.controllers.push(entry);
      return { entry, handler };
    });
  });
  answers.refer(globals, writer);
  for (const model of models) writer.write(model, 'Model');
  const writing = new Map<Returned[], Evidence[]>();
  const evidence = written.map(({ entry }, index) =>
    evidenceOf(returned[index] ?? [], entry.id, writer, writing),
  );
  writer.finish();

  const byId = new Map([...entries.types.values()].map((entry) => [entry.id, entry]));
  const weighing = new Weighing((id) => byId.get(id));
  written.forEach(({ entry, handler }, index) => {
    // Of a handler that has the response, the returned expressions have been read already.
    if (!handler.results) entry.returns = weighing.weigh(entry.returns, evidence[index] ?? []);
  });
  return written.flatMap(({ entry, handler }) => (handler.isCounted ? { entry, node: handler.node } : []));
}

/** Classes are looked for in functions and namespaces too, but not in the bodies of other classes. */
function declarationsIn(
  files: ts.SourceFile[],
  ts: TypeScript,
): {
  classes: ts.ClassLikeDeclaration[];
  interfaces: ts.InterfaceDeclaration[];
  aliases: ts.TypeAliasDeclaration[];
} {
  const interfaces: ts.InterfaceDeclaration[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  const aliases: ts.TypeAliasDeclaration[] = [];
  for (const file of files) {
    const mayHaveClass = /\bclass\b/.test(file.text);
    walkSyntax(file, (node) => {
      if (ts.isTypeAliasDeclaration(node)) aliases.push(node);
      else if (ts.isClassDeclaration(node)) classes.push(node);
      else if (ts.isInterfaceDeclaration(node)) interfaces.push(node);
      else return mayHaveClass && !ts.isImportDeclaration(node);
      return false;
    });
  }
  return { classes, interfaces, aliases };
}

/** A class with a model's decorators is read even if no handler's type leads to it: a decorator or option may. */
function* modelType(
  node: ts.ClassLikeDeclaration,
  origins: DecoratorOrigins,
  project: Project,
): Query<ts.Type | undefined> {
  const { recorded, marked } = readClassMarks(node, origins, project.ts);
  return recorded.length > 0 || marked ? yield* project.program.query('getTypeAtLocation', node) : undefined;
}

/** The instances of the class that an expression names. */
function* instanceType(name: ts.Expression, project: Project): Query<ts.Type | undefined> {
  const node = yield* project.classOf(yield* project.program.query('getTypeAtLocation', name));
  return node && (yield* project.program.query('getTypeAtLocation', node));
}
