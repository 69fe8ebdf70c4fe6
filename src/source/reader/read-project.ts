import type ts from 'typescript';
import type { HandlerEntry, SourceType } from '../format';
import { effectsOfApp } from './app/read-apps';
import { Assignments } from './assignments';
import { builtControllers } from './built-controllers';
import type { Query } from './compilers/compiler';
import { declarationsIn } from './declarations';
import { DecoratorOrigins, type DecoratorUse } from './decorator-origins';
import type { Entries } from './entries';
import { textOf } from './syntax';
import { EntryWriter } from './entry-writer';
import { EffectsWriter } from './flow/effects-writer';
import { FlowReader } from './flow/flow-reader';
import type { Gap } from './gaps';
import { handlerEntry, rootsOf } from './handler-entry';
import { Nullability } from './nullability/nullability';
import type { Project } from './project';
import { findPublishedTypes } from './published-types';
import { readClassMarks } from './read-class';
import { readController } from './read-controller';
import { envelopeModels } from './requests/envelope-options';
import { refineResults } from './results/handler-results';
import { ReturnedValues } from './results/returned-values';
import { allValuesOf, typedValuesIn, type ReturnedValue } from './results/values';
import { AnnotationTypes } from './types/annotation-types';
import { findLostNames } from './types/lost-names';
import { Subclasses } from './types/subclasses';
import { TypeGraph } from './types/type-graph';

/** A handler's entry and its code. */
export interface FoundHandler {
  entry: HandlerEntry;
  node: ts.ClassElement;
  code: ts.FunctionLikeDeclaration;
  /** The places in its code and its middleware where the control flow could not be followed. */
  unresolved: Gap[];
}

/** Adds the entries for the controllers and models in some files of a project. Returns the handlers that the summary counts. */
export function readProject(project: Project, fileNames: string[], entries: Entries): FoundHandler[] {
  const { program, ts } = project;
  const files = fileNames.flatMap((name) => program.sourceFile(name) ?? []);
  const declarations = declarationsIn(files, ts);
  const { classes: own, aliases } = declarations;
  const built = builtControllers(files, own, project);
  const classes = [...new Set([...own, ...built])];
  const origins = new DecoratorOrigins(project);
  const reader = new FlowReader(project, files, own, origins);
  const annotationTypes = new AnnotationTypes(project, reader);
  const found = program.run(
    classes.map((node) => readController(node, built.has(node), { project, origins, annotationTypes })),
  );
  const controllers = found.filter((controller) => controller !== undefined);
  const others = classes.filter((_, index) => !found[index]);
  const named = controllers.flatMap(({ handlers }) => handlers.flatMap((handler) => handler.namedClasses));
  const models = program
    .run([
      ...others.map((node) => modelType(node, origins, project)),
      ...named.map((name) => instanceType(name, project)),
    ])
    .filter((type) => type !== undefined)
    .concat(envelopeModels(files, project));

  const followed = controllers.map((controller) => reader.ofController(controller));
  const handlers = followed.flatMap((controller) => controller.handlers);
  const used = [...followed, ...handlers].flatMap(({ uses }) => uses);
  const aroundHandlers = new Set([...reader.globals, ...used, ...reader.apps.flatMap(effectsOfApp)]);
  const effects = new EffectsWriter(project, entries);

  // Test files are left out, as their mocks put null anywhere.
  const controllerFiles = new Set(controllers.map(({ node }) => node.getSourceFile()));
  const appFiles = files.filter(
    (file) => !file.isDeclarationFile && (controllerFiles.has(file) || !project.isInTest(file)),
  );
  const assignments = new Assignments(appFiles, reader, ts);
  const nullability = new Nullability(project, reader, assignments);
  const tracer = new ReturnedValues(project, { index: reader, assignments, nullability, annotationTypes });
  const values = tracer.of(
    followed.flatMap(({ node: self, handlers: own }) =>
      own.map(({ code: node, bodies }) => ({ node, self, bodies })),
    ),
  );

  const annotations = [...handlers.flatMap((handler) => handler.annotations), ...tracer.annotations];
  const graph = new TypeGraph(
    project,
    findLostNames(annotations, aliases, project),
    new Subclasses(project, own),
  );
  const published = findPublishedTypes(declarations, project);
  const seen = new Set<ReturnedValue>();
  graph.read([
    ...handlers.map((handler, index) => [
      ...rootsOf(handler),
      ...effects.typesIn(handler),
      ...typedValuesIn(values[index] ? allValuesOf(values[index]) : [], seen).map(({ type }) => type),
    ]),
    ...[...aroundHandlers].map((each) => effects.typesIn(each)),
    ...[...models, ...published.flatMap(({ type }) => type ?? [])].map((type) => [type]),
  ]);

  const writer = new EntryWriter(entries, graph, project, origins, nullability);
  const written = followed.flatMap(({ node: _, decorators: __, handlers: own, uses, ...controller }) => {
    const id = entries.ids.controller.take(controller.name || 'default');
    entries.controllers.push({ entry: 'controller', id, ...controller, uses: effects.refer(uses, writer) });
    return own.flatMap((handler) => {
      const entry = handlerEntry(`${id}.${handler.key}`, handler, writer, effects);
      entries.controllers.push(entry);
      return { entry, handler };
    });
  });
  effects.refer(reader.globals, writer);
  for (const app of reader.apps) effects.addApp(app, writer);
  noteNamedModels(
    written,
    models.map((model) => writer.write(model, 'Model')),
  );
  for (const type of published) writer.publish(type);
  const traced = written.map(({ entry, handler }, index) => ({
    entry,
    values: values[index] ?? { returned: [], sent: [] },
    usesResponse: handler.results !== undefined,
  }));
  refineResults(traced, writer, project);
  return written
    .filter(({ handler }) => handler.isCounted)
    .map(({ entry, handler: { node, code, unresolved, unresolvedAround } }) => ({
      entry,
      node,
      code,
      unresolved: [...unresolved, ...unresolvedAround],
    }));
}

/** Gives each handler's entry the models whose names are in its decorators, as in `@ApiResponse({ type: Book })`. */
function noteNamedModels(
  written: { entry: HandlerEntry; handler: { decorators: DecoratorUse[] } }[],
  models: SourceType[],
): void {
  const ids = new Set(
    models.flatMap((model) => (typeof model === 'object' && model.kind === 'ref' ? model.id : [])),
  );
  for (const { entry, handler } of written) {
    const words = handler.decorators.flatMap(({ expression }) => textOf(expression).match(/[\w$]+/g) ?? []);
    const named = [...new Set(words)].filter((word) => ids.has(word));
    if (named.length > 0) entry.models = named.map((id) => ({ kind: 'ref', id }));
  }
}

/** A class with a model's decorators is read even if no handler's type leads to it: a decorator or an option may name it. */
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
