import type ts from 'typescript';
import { partition } from '../../support/lists';
import type { HandlerEntry } from '../format';
import type { Asking, Language } from './compilers/compiler';
import { DecoratorOrigins } from './decorator-origins';
import { EntryWriter, type Entries } from './entry-writer';
import { findLostNames } from './types/lost-names';
import type { Project } from './project';
import { readClassMarks } from './read-class';
import { readController, type HandlerReading } from './read-controller';
import type { Part } from './types/reading';
import { walkSyntax } from './syntax';
import { TypeGraph } from './types/type-graph';

/** A handler's entry, and where it stands. */
export interface FoundHandler {
  entry: HandlerEntry;
  node: ts.ClassElement;
}

/** Adds the entries for the controllers and models in some files of a project. Returns the handlers that count. */
export function readProject(project: Project, fileNames: string[], entries: Entries): FoundHandler[] {
  const { program, language } = project;
  const files = fileNames.flatMap((name) => program.sourceFile(name) ?? []);
  const { classes, aliases } = declarationsIn(files, language);
  const origins = new DecoratorOrigins(project);
  const found = program.answer(classes.map((node) => readController(node, origins, project)));
  const controllers = found.filter((controller) => controller !== undefined);
  const others = classes.filter((_, index) => !found[index]);
  const models = program
    .answer(others.map((node) => modelType(node, origins, project)))
    .filter((type) => type !== undefined);

  const handlers = controllers.flatMap((controller) => controller.handlers);
  const graph = new TypeGraph(
    project,
    findLostNames(
      handlers.flatMap(({ annotations }) => annotations),
      aliases,
      project,
    ),
  );
  graph.read([...handlers.map(rootsOf), ...models.map((type) => [type])]);

  const writer = new EntryWriter(entries, graph, project, origins);
  const written = controllers.flatMap(({ node: _, handlers: own, ...controller }) => {
    const id = entries.ids.controller.take(controller.name || 'default');
    entries.controllers.push({ entry: 'controller', id, ...controller });
    return own.flatMap((handler) => {
      const entry = handlerEntry(`${id}.${handler.key}`, handler, writer);
      entries.controllers.push(entry);
      return handler.isCounted ? { entry, node: handler.node } : [];
    });
  });
  for (const model of models) writer.write(model);
  writer.finish();
  return written;
}

/** Classes are looked for in functions and namespaces too, but not in the bodies of other classes. */
function declarationsIn(
  files: ts.SourceFile[],
  language: Language,
): { classes: ts.ClassLikeDeclaration[]; aliases: ts.TypeAliasDeclaration[] } {
  const classes: ts.ClassLikeDeclaration[] = [];
  const aliases: ts.TypeAliasDeclaration[] = [];
  for (const file of files) {
    const mayHaveClass = /\bclass\b/.test(file.text);
    walkSyntax(file, (node) => {
      if (language.isTypeAliasDeclaration(node)) aliases.push(node);
      else if (language.isClassDeclaration(node)) classes.push(node);
      else
        return mayHaveClass && !language.isImportDeclaration(node) && !language.isInterfaceDeclaration(node);
      return false;
    });
  }
  return { classes, aliases };
}

/** A class with a model's decorators is read even if no handler's type leads to it: a decorator or option may. */
function* modelType(
  node: ts.ClassLikeDeclaration,
  origins: DecoratorOrigins,
  project: Project,
): Asking<ts.Type | undefined> {
  const { recorded, marked } = yield* readClassMarks(node, origins, project.language);
  return recorded.length > 0 || marked ? yield* project.program.ask('getTypeAtLocation', node) : undefined;
}

function rootsOf(handler: HandlerReading): Part[] {
  return [
    handler.returns,
    ...handler.arguments.flatMap(({ type }) => type ?? []),
    ...(handler.literals?.built ?? []),
  ];
}

function handlerEntry(id: string, handler: HandlerReading, writer: EntryWriter): HandlerEntry {
  const { literals, throws, doc, returnsText } = handler;
  const copied = [...(literals?.copies ?? [])];
  const returns = writer.write(handler.returns, copied);
  const built = literals && writer.write({ kind: 'union', of: literals.built }, copied);
  const copies = partition(
    copied.filter(({ keys }) => keys.length > 0),
    (copy) => copy.class,
  ).map((parts) => ({
    class: writer.classId(parts[0].class),
    keys: [...new Set(parts.flatMap(({ keys }) => keys))].sort(),
  }));
  return {
    entry: 'handler',
    id,
    arguments: handler.arguments.map((argument) => ({
      ...argument,
      type: argument.type && writer.write(argument.type),
    })),
    returns,
    built: JSON.stringify(built) === JSON.stringify(returns) ? undefined : built,
    copies: copies.length > 0 ? copies : undefined,
    throws,
    doc,
    returnsText,
  };
}
