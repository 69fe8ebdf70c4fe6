import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { namingOf } from './read-type';
import type { TypeName } from './reading';
import { textOf, walkSyntax } from '../syntax';

/**
 * The names of types whose alias the checker drops, as it does for `z.infer<…>` and `ReturnType<…>`.
 * A type gets the first name that is found for it: in the given annotations, and then among the app's own aliases.
 */
export function findLostNames(
  annotations: ts.Node[],
  aliases: ts.TypeAliasDeclaration[],
  project: Project,
): Map<ts.Type, TypeName> {
  const { ts, program, imports } = project;
  const declared = new Set(aliases.map(({ name }) => name.text));
  const mentions = new Map<string, ts.Node>();
  const mention = (node: ts.Node): void => {
    if (!ts.isTypeReferenceNode(node) || node.typeArguments) return;
    const [name, file] = [textOf(node), node.getSourceFile()];
    const mayBeAlias = declared.has(name) || name.includes('.') || imports.find(name, file);
    if (mayBeAlias) getOrAdd(mentions, imports.identityOf(name, file), () => node.typeName);
  };
  for (const annotation of annotations) {
    mention(annotation);
    walkSyntax(annotation, mention);
  }
  const computed = aliases.filter(
    ({ typeParameters, type }) => !typeParameters && !ts.isTypeLiteralNode(type),
  );
  const names = [...mentions.values(), ...computed.map(({ name }) => name)];
  const found = program.run(names.map((name) => aliasedType(name, project)));
  return new Map(found.filter((each) => each !== undefined).reverse());
}

function* aliasedType(name: ts.Node, project: Project): Query<[ts.Type, TypeName] | undefined> {
  const symbol = yield* project.targetOf(yield* project.program.query('getSymbolAtLocation', name));
  if (!symbol || !(symbol.flags & project.ts.SymbolFlags.TypeAlias)) return undefined;
  const naming = yield* namingOf(symbol, [], project);
  return naming && [yield* project.program.query('getDeclaredTypeOfSymbol', symbol), naming];
}
