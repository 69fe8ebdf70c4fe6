import type ts from 'typescript';
import { commentAt, tagsOf } from './comments';
import type { Declarations } from './declarations';
import type { Project } from './project';

/** A type whose doc comment has `@apiModel`, so that hand-written parts of the document can refer to it by name. */
export interface PublishedType {
  name: string;
  node: ts.Node;
  /** Undefined for a generic, which has no schema until it is given type arguments. */
  type: ts.Type | undefined;
}

/** Finds the declarations with `@apiModel`. The tag counts under `--no-comments` too, as it is not text. */
export function findPublishedTypes(declarations: Declarations, project: Project): PublishedType[] {
  const { classes, interfaces, aliases, enums } = declarations;
  return [...classes, ...interfaces, ...aliases, ...enums].flatMap((node) => {
    const { text } = node.getSourceFile();
    if (!node.name || !text.slice(node.pos, node.name.pos).includes('@apiModel')) return [];
    if (tagsOf(commentAt(text, node.pos), 'apiModel').length === 0) return [];
    const symbol =
      'typeParameters' in node && node.typeParameters
        ? undefined
        : project.query('getSymbolAtLocation', node.name);
    return { name: node.name.text, node, type: symbol && project.query('getDeclaredTypeOfSymbol', symbol) };
  });
}
