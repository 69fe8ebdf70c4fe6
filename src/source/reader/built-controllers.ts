import type ts from 'typescript';
import type { Project } from './project';
import { declaredName, initializerOf, walkSyntax } from './syntax';

/**
 * The controllers that come from declaration files, which show no decorators. One is recognized by a name that ends
 * in `Controller` if it is in the app's own packages, and otherwise by being in a list named `controllers`.
 */
export function builtControllers(
  files: ts.SourceFile[],
  ownClasses: ts.ClassLikeDeclaration[],
  project: Project,
): Set<ts.ClassLikeDeclaration> {
  const { ts, program } = project;
  const listed: ts.Node[] = [];
  for (const file of files.filter(({ text }) => /controllers\b(?!['"/])/i.test(text))) {
    walkSyntax(file, (node) => {
      if (!/controllers$/i.test(declaredName(node) ?? ''))
        return !ts.isClassDeclaration(node) || /controllers\b/i.test(file.text.slice(node.pos, node.end));
      const list = initializerOf(node);
      if (list) listed.push(...(ts.isArrayLiteralExpression(list) ? list.elements : [list]));
      return true;
    });
  }
  const classesIn = (type: ts.Type): ts.ClassLikeDeclaration[] => {
    const { TypeFlags, ObjectFlags } = ts;
    if (type.flags & TypeFlags.Union) return project.now(program.partsOf(type)).flatMap(classesIn);
    const isList =
      type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ObjectFlags.Reference;
    if (isList)
      return project
        .query('getTypeArguments', type as ts.TypeReference)
        .flatMap(
          (each) =>
            project.now(project.classOf(each)) ?? (each.flags & TypeFlags.Union ? classesIn(each) : []),
        );
    return [project.now(project.classOf(type)) ?? []].flat();
  };
  const types = program.run(listed.map((node) => program.query('getTypeAtLocation', node)));
  const named = ownClasses.filter((node) => declaredName(node)?.endsWith('Controller'));
  return new Set(
    [...named, ...types.flatMap(classesIn)].filter((node) => node.getSourceFile().isDeclarationFile),
  );
}
