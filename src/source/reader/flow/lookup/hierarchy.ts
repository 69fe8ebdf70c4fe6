import type ts from 'typescript';
import { append, getOrAdd } from '../../../../support/lists';
import type { ClassName } from '../../../format';
import { packageNameOf } from '../../imports';
import { compareLocations, type Project } from '../../project';
import {
  baseClassOf,
  declaredName,
  functionOf,
  hasModifier,
  isClassNode,
  isParameterProperty,
  textOf,
} from '../../syntax';
import { hasObjectFlag } from '../../types/read-object';
import type { Names } from './names';
import type { SourceIndex } from './source-index';

interface Members {
  instance: Map<string, ts.Node>;
  static: Map<string, ts.Node>;
  setters: Map<string, ts.SetAccessorDeclaration>;
}

/** The project's classes: what they extend and implement, and which members they have. */
export class Hierarchy {
  private readonly members = new Map<ts.Node, Members>();
  private readonly lineages = new Map<ts.Node, ts.ClassLikeDeclaration[]>();
  private readonly classNames = new Map<ts.Node, ClassName>();
  private subtypes: Map<ts.Node, ts.Node[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly names: Names,
    private readonly index: SourceIndex,
  ) {}

  /** A class and its ancestors, nearest first. A library's classes are among them. */
  lineageOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return getOrAdd(this.lineages, node, () =>
      baseClassOf(node, this.project.ts) ? this.project.now(this.project.lineageOf(node)) : [node],
    );
  }

  /** The same, with only the project's own classes. */
  ownLineageOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return this.lineageOf(node).filter((each) => this.project.locate(each).owner === 'app');
  }

  isErrorClass(node: ts.ClassLikeDeclaration): boolean {
    const root = baseClassOf(this.lineageOf(node).at(-1) ?? node, this.project.ts);
    return root !== undefined && /Error|Exception/.test(textOf(root));
  }

  /** The name by which the types file refers to a class. */
  classNameOf(node: ts.ClassLikeDeclaration): ClassName {
    return getOrAdd(this.classNames, node, () => {
      const name = declaredName(node) ?? declaredName(node.parent) ?? '';
      const { file, owner } = this.project.locate(node);
      if (owner !== 'app') return `${packageNameOf(file)}:${name}`;
      const isShared = this.index.types.some(
        (other) => other !== node && isClassNode(other, this.project.ts) && declaredName(other) === name,
      );
      return isShared || name in globalThis ? `${name}#${file}` : name;
    });
  }

  /** A member of a class's instances that the project declares. The nearest class wins. */
  memberOf(node: ts.ClassLikeDeclaration, key: string): ts.Node | undefined {
    return this.membersOf(node).instance.get(key);
  }

  staticMemberOf(node: ts.ClassLikeDeclaration, key: string): ts.Node | undefined {
    return this.membersOf(node).static.get(key);
  }

  setterOf(node: ts.ClassLikeDeclaration, key: string): ts.SetAccessorDeclaration | undefined {
    return this.membersOf(node).setters.get(key);
  }

  /** Whether a class's instances have a method or a getter of a name. */
  hasMethod(node: ts.ClassLikeDeclaration, key: string): boolean {
    const member = this.memberOf(node, key);
    return member !== undefined && functionOf(member, this.project.ts) !== undefined;
  }

  /** The getters of a class's instances, by name. */
  gettersOf(node: ts.ClassLikeDeclaration): string[] {
    const members = [...this.membersOf(node).instance];
    return members
      .filter(([, member]) => this.project.ts.isGetAccessorDeclaration(member))
      .map(([key]) => key);
  }

  /** The classes that a property holds instances of, if its type is a class. The holder's type arguments apply. */
  classesInField(node: ts.ClassLikeDeclaration, key: string, member: ts.Node): ts.ClassLikeDeclaration[] {
    const { project } = this;
    const { ts } = project;
    const { type } = member as Partial<ts.PropertyDeclaration>;
    // An annotation that names a class spares TypeScript 7 four queries.
    const written =
      project.usesShortcuts &&
      type &&
      ts.isTypeReferenceNode(type) &&
      this.names.declarationOf(type.typeName);
    if (written && isClassNode(written, ts)) return this.implementersOf(written);
    const field = project.query('getPropertyOfType', project.query('getTypeAtLocation', node), key);
    const declarations = field ? this.declarationsOf(project.query('getTypeOfSymbol', field)) : [];
    return declarations.filter((each) => isClassNode(each, ts)).flatMap((each) => this.implementersOf(each));
  }

  /** The project's classes that a value of some type may be an instance of. */
  classesOf(type: ts.Type): ts.ClassLikeDeclaration[] {
    return this.inSourceOrder(this.declarationsOf(type).flatMap((node) => this.implementersOf(node)));
  }

  /** A class, interface or type alias and all that extend or implement it, less those that have no instances. */
  implementersOf(start: ts.Node): ts.ClassLikeDeclaration[] {
    const { project } = this;
    if (project.locate(start).owner !== 'app') return [];
    this.subtypes ??= this.listSubtypes();
    const reached = new Set([start]);
    for (const node of reached) for (const subtype of this.subtypes.get(node) ?? []) reached.add(subtype);
    const classes = [...reached].filter((node) => isClassNode(node, project.ts));
    const concrete = classes.filter((node) => !hasModifier(node, project.ts.SyntaxKind.AbstractKeyword));
    return concrete.length > 0 ? concrete : classes;
  }

  /** The checker orders the members of a union differently between versions. */
  private inSourceOrder(classes: ts.ClassLikeDeclaration[]): ts.ClassLikeDeclaration[] {
    return [...new Set(classes)].sort((a, b) =>
      compareLocations(this.project.locate(a), this.project.locate(b)),
    );
  }

  private declarationsOf(type: ts.Type): readonly ts.Node[] {
    const { project } = this;
    const { program, ts } = project;
    if (type.flags & ts.TypeFlags.UnionOrIntersection)
      return project.now(program.partsOf(type)).flatMap((part) => this.declarationsOf(part));
    const { ClassOrInterface, Reference } = ts.ObjectFlags;
    const symbol =
      hasObjectFlag(type, ClassOrInterface | Reference, ts) && project.now(program.symbolOf(type));
    return symbol ? project.now(program.declarationsOf(symbol)) : [];
  }

  private membersOf(node: ts.ClassLikeDeclaration): Members {
    const { ts } = this.project;
    return getOrAdd(this.members, node, () => {
      const members: Members = { instance: new Map(), static: new Map(), setters: new Map() };
      const declared = this.ownLineageOf(node)
        .toReversed()
        .flatMap((owner) => [...owner.members])
        .flatMap((member): ts.Node[] =>
          ts.isConstructorDeclaration(member)
            ? [...member.parameters].filter((each) => isParameterProperty(each, ts))
            : [member],
        );
      for (const member of declared) {
        const key = declaredName(member);
        if (key === undefined) continue;
        if (ts.isSetAccessorDeclaration(member)) members.setters.set(key, member);
        else
          members[hasModifier(member, ts.SyntaxKind.StaticKeyword) ? 'static' : 'instance'].set(key, member);
      }
      return members;
    });
  }

  private listSubtypes(): Map<ts.Node, ts.Node[]> {
    const { project } = this;
    const subtypes = new Map<ts.Node, ts.Node[]>();
    const clauses = this.index.types.flatMap((subtype) =>
      [...(subtype.heritageClauses ?? [])].flatMap(({ types }) =>
        [...types].map((base) => ({ subtype, base })),
      ),
    );
    const bases = project.program.run(clauses.map(({ base }) => project.declarationsNamedBy(nameIn(base))));
    clauses.forEach(({ subtype }, index) => {
      for (const base of bases[index] ?? []) append(subtypes, base, subtype);
    });
    return subtypes;
  }
}

/** TypeScript 7 has a type reference where a clause cannot hold an expression. */
function nameIn(base: ts.ExpressionWithTypeArguments | ts.TypeReferenceNode): ts.Node {
  return (
    (base as Partial<ts.TypeReferenceNode>).typeName ?? (base as ts.ExpressionWithTypeArguments).expression
  );
}
