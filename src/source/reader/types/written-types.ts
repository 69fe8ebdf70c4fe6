import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { keywordType, textOf } from '../syntax';
import { awaited } from './awaited';
import type { Part } from './reading';

/** The types of the annotations on methods. Each question to TypeScript 7 costs, so none is asked twice. */
export class WrittenTypes {
  /** By the file or namespace, in which one text means one type, and then by that text. */
  private readonly known = new Map<ts.Node, Map<string, Part>>();
  private readonly overloaded = new Map<ts.Node, boolean>();

  constructor(private readonly project: Project) {}

  /** What an annotation in a class says, awaited. The method must have no type parameters. */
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

  /** The question for what a method gives; undefined unless its annotation tells that for every call. */
  resultOf(method: ts.FunctionLikeDeclaration): Query<Part> | undefined {
    const { ts } = this.project;
    const { type, parent: owner, typeParameters } = method;
    if (!type || typeParameters || !ts.isClassDeclaration(owner) || owner.typeParameters) return undefined;
    // A class in a function may use that function's type parameters.
    if (owner.parent !== owner.getSourceFile() || dependsOnPlace(textOf(type))) return undefined;
    return getOrAdd(this.overloaded, owner, () => hasOverloads(owner, ts)) ? undefined : this.of(type, owner);
  }
}

/** `typeof` can name a parameter, and `this` is each class's own. */
function dependsOnPlace(annotation: string): boolean {
  return /\b(typeof|this)\b/.test(annotation);
}

function hasOverloads({ members }: ts.ClassDeclaration, ts: TypeScript): boolean {
  return [...members].some((member) => ts.isMethodDeclaration(member) && !member.body);
}

function withoutPromise(node: ts.TypeNode, ts: TypeScript): ts.TypeNode {
  const isPromise = ts.isTypeReferenceNode(node) && textOf(node.typeName) === 'Promise';
  return (isPromise && node.typeArguments?.[0]) || node;
}
