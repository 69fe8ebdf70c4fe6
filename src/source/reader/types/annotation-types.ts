import type ts from 'typescript';
import { getOrAdd, partition } from '../../../support/lists';
import type { Callee, CodeIndex } from '../code-index';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { declaredName, keywordType, textOf } from '../syntax';
import { awaited } from './awaited';
import type { Part } from './reading';

/** What an annotation belongs to: the class of a method, or a function. */
type AnnotationOwner = ts.ClassLikeDeclaration | ts.FunctionDeclaration;

/**
 * The types of the annotations on methods and functions, cached by their text. This is a shortcut: each query to TypeScript 7 is
 * a round trip, and most methods of a file repeat a few annotations.
 */
export class AnnotationTypes {
  /** By the file or namespace, within which one text means one type, and then by that text. */
  private readonly known = new Map<ts.Node, Map<string, Part>>();
  private readonly overloadedNames = new Map<ts.Node, Set<string | undefined>>();

  constructor(
    private readonly project: Project,
    private readonly index: CodeIndex,
  ) {}

  /** The awaited type of an annotation on a method or function that has no type parameters. */
  *of(annotation: ts.TypeNode, owner: AnnotationOwner): Query<Part> {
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

  /** The awaited type of an expression. For a call, that is the callee's annotation if it holds for every call. */
  *ofExpression(node: ts.Expression, self: Callee['self']): Query<Part> {
    const { project } = this;
    const callee = project.usesShortcuts ? this.onlyCalleeOf(node, self) : undefined;
    const owner = callee && this.ownerOf(callee);
    if (callee?.type && owner) return yield* this.of(callee.type, owner);
    return yield* awaited(yield* project.program.query('getTypeAtLocation', node), project);
  }

  /** The awaited type in a function's annotation; undefined if it has none. */
  *ofResult(code: ts.FunctionLikeDeclaration): Query<Part | undefined> {
    const { project } = this;
    const owner = project.usesShortcuts ? this.ownerOf(code) : undefined;
    if (!code.type) return undefined;
    if (owner) return yield* this.of(code.type, owner);
    return yield* awaited(yield* project.program.query('getTypeAtLocation', code.type), project);
  }

  private onlyCalleeOf(node: ts.Expression, self: Callee['self']): ts.FunctionLikeDeclaration | undefined {
    const { ts } = this.project;
    if (!ts.isCallExpression(node) || node.flags & ts.NodeFlags.OptionalChain) return undefined;
    const declaration = this.index.declarationOf(node.expression);
    if (declaration) return ts.isFunctionDeclaration(declaration) ? declaration : undefined;
    const [method, ...others] = this.index.methodsOf(node, self);
    return others.length === 0 ? method?.node : undefined;
  }

  /** The class of a method, or a function itself. Undefined if type arguments or overloads can change its result. */
  private ownerOf(callee: ts.FunctionLikeDeclaration): AnnotationOwner | undefined {
    const { ts } = this.project;
    const owner = ts.isFunctionDeclaration(callee) ? callee : callee.parent;
    if (!ts.isFunctionDeclaration(owner) && !ts.isClassDeclaration(owner)) return undefined;
    // A declaration inside a function may use that function's type parameters.
    if (callee.typeParameters || owner.typeParameters || !ts.isSourceFile(owner.parent)) return undefined;
    if (!callee.type || dependsOnPlace(textOf(callee.type))) return undefined;
    const siblings = ts.isClassDeclaration(owner) ? owner.members : owner.parent.statements;
    const overloaded = getOrAdd(this.overloadedNames, callee.parent, () => repeatedNames(siblings));
    return overloaded.has(declaredName(callee)) ? undefined : owner;
  }
}

/** `typeof` can name a parameter, `this` differs in each class, and each `{ … }` declares a type of its own. */
function dependsOnPlace(annotation: string): boolean {
  return /\b(typeof|this)\b|\{/.test(annotation);
}

function repeatedNames(declarations: readonly ts.Node[]): Set<string | undefined> {
  const repeated = partition(declarations, declaredName).filter(({ length }) => length > 1);
  return new Set(repeated.map(([first]) => declaredName(first)));
}

function withoutPromise(node: ts.TypeNode, ts: TypeScript): ts.TypeNode {
  const isPromise = ts.isTypeReferenceNode(node) && textOf(node.typeName) === 'Promise';
  return (isPromise && node.typeArguments?.[0]) || node;
}
