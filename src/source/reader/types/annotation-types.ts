import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { keywordType, textOf } from '../syntax';
import { awaited } from './awaited';
import type { Part } from './reading';

/**
 * The types of the annotations on methods, cached by their text. This is a shortcut: each query to TypeScript 7 is
 * a round trip, and most methods of a file repeat a few annotations.
 */
export class AnnotationTypes {
  /** By the file or namespace, within which one text means one type, and then by that text. */
  private readonly known = new Map<ts.Node, Map<string, Part>>();
  private readonly overloaded = new Map<ts.Node, boolean>();

  constructor(private readonly project: Project) {}

  /** The awaited type of an annotation in a class. The method must have no type parameters. */
  *of(annotation: ts.TypeNode, owner: ts.ClassLikeDeclaration): Query<Part> {
    const { project } = this;
    const node = withoutPromise(annotation, project.ts);
    const keyword = keywordType(node, project.ts);
    if (keyword) return keyword;
    const text = textOf(node);
    const types = getOrAdd(this.known, owner.typeParameters ? owner : owner.parent, () => new Map());
    const known = types.get(text);
    if (known) return known;
    const type = yield* awaited(yield* project.program.query('getTypeAtLocation', node), project);
    if (!dependsOnPlace(text)) types.set(text, type);
    return type;
  }

  /** The query for a method's awaited result. Undefined unless its annotation gives the type of every call. */
  resultOf(method: ts.FunctionLikeDeclaration): Query<Part> | undefined {
    const { ts, usesShortcuts } = this.project;
    const { type, parent: owner, typeParameters } = method;
    if (!usesShortcuts || !type || typeParameters) return undefined;
    if (!ts.isClassDeclaration(owner) || owner.typeParameters) return undefined;
    // A class in a function may use that function's type parameters.
    if (owner.parent !== owner.getSourceFile() || dependsOnPlace(textOf(type))) return undefined;
    return getOrAdd(this.overloaded, owner, () => hasOverloads(owner, ts)) ? undefined : this.of(type, owner);
  }
}

/** `typeof` can name a parameter, `this` differs in each class, and each `{ … }` declares a type of its own. */
function dependsOnPlace(annotation: string): boolean {
  return /\b(typeof|this)\b|\{/.test(annotation);
}

function hasOverloads({ members }: ts.ClassDeclaration, ts: TypeScript): boolean {
  return [...members].some((member) => ts.isMethodDeclaration(member) && !member.body);
}

function withoutPromise(node: ts.TypeNode, ts: TypeScript): ts.TypeNode {
  const isPromise = ts.isTypeReferenceNode(node) && textOf(node.typeName) === 'Promise';
  return (isPromise && node.typeArguments?.[0]) || node;
}
