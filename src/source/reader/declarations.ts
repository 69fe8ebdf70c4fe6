import type ts from 'typescript';
import type { TypeScript } from './compilers/compiler';
import { isClassNode, textOf, walkSyntax } from './syntax';

/** The types that the app's files declare. */
export interface Declarations {
  classes: ts.ClassLikeDeclaration[];
  interfaces: ts.InterfaceDeclaration[];
  aliases: ts.TypeAliasDeclaration[];
  enums: ts.EnumDeclaration[];
}

/** Lists the declarations in some files. It looks into functions and namespaces, but not into the bodies of classes. */
export function declarationsIn(files: readonly ts.SourceFile[], ts: TypeScript): Declarations {
  const found: Declarations = { classes: [], interfaces: [], aliases: [], enums: [] };
  for (const file of files) {
    walkSyntax(file, (node) => {
      if (ts.isTypeAliasDeclaration(node)) found.aliases.push(node);
      else if (ts.isClassDeclaration(node)) found.classes.push(node);
      else if (ts.isInterfaceDeclaration(node)) found.interfaces.push(node);
      else if (ts.isEnumDeclaration(node)) found.enums.push(node);
      else return !ts.isImportDeclaration(node);
      return false;
    });
  }
  return found;
}

/** The innermost class around a node. */
export function enclosingClass(node: ts.Node, ts: TypeScript): ts.ClassLikeDeclaration | undefined {
  let outer: ts.Node | undefined = node.parent;
  while (outer && !isClassNode(outer, ts)) outer = outer.parent;
  return outer;
}

/** The type annotation of a declaration. For a function that is its return type, and for an alias what it stands for. */
export function annotationOf(declaration: ts.Node | undefined): ts.TypeNode | undefined {
  return (declaration as Partial<ts.PropertyDeclaration> | undefined)?.type;
}

/** The class, interface or literal that declares a member. A constructor's parameter belongs to the class. */
export function ownerNode(member: ts.Node | undefined, ts: TypeScript): ts.Node | undefined {
  return member?.kind === ts.SyntaxKind.Parameter ? member.parent.parent : member?.parent;
}

/** Whether a declaration's annotation names a type parameter, and so differs between the uses of a generic. */
export function isGenericMember(declaration: ts.Node): boolean {
  const annotation = annotationOf(declaration);
  if (!annotation) return false;
  const names = new Set<string>();
  for (let outer: ts.Node | undefined = declaration.parent; outer; outer = outer.parent)
    for (const { name } of (outer as Partial<ts.InterfaceDeclaration>).typeParameters ?? [])
      names.add(name.text);
  return (
    names.size > 0 &&
    textOf(annotation)
      .split(/[^\w$]+/)
      .some((word) => names.has(word))
  );
}
