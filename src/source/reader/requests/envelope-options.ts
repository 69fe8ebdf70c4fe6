import type ts from 'typescript';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { declaredName, walkSyntax } from '../syntax';

const PLUGIN_NAME = 'responseEnvelope';

/** The instance types of the classes that `responseEnvelope({ model })` names. They need no decorator to be found. */
export function envelopeModels(files: readonly ts.SourceFile[], project: Project): ts.Type[] {
  const options: ts.Expression[] = [];
  for (const file of files.filter(({ text }) => text.includes(PLUGIN_NAME))) {
    walkSyntax(file, (node) => {
      if (project.ts.isCallExpression(node) && calledName(node, project) === PLUGIN_NAME)
        options.push(...node.arguments);
    });
  }
  return project.program.run(options.map((each) => modelIn(each, project))).flatMap((type) => type ?? []);
}

/** The name under which a called function is exported. */
function calledName({ expression }: ts.CallExpression, { ts, imports }: Project): string | undefined {
  if (!ts.isIdentifier(expression)) return declaredName(expression);
  return imports.find(expression.text, expression.getSourceFile())?.name ?? expression.text;
}

function* modelIn(options: ts.Expression, project: Project): Query<ts.Type | undefined> {
  const { program } = project;
  const model = yield* program.typeOfProperty(yield* program.query('getTypeAtLocation', options), 'model');
  const node = model && (yield* project.classOf(model));
  // An `objectOf()` is an instance of a class of ours, which is not a model.
  if (!node || declaredName(node) === 'TypeHelper') return undefined;
  return yield* program.query('getTypeAtLocation', node);
}
