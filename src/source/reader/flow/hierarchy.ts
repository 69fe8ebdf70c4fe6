import type ts from 'typescript';
import { append, getOrAdd } from '../../../support/lists';
import type { Project } from '../project';
import { declaredName, hasModifier, instanceMembers, isClassNode, textOf } from '../syntax';
import { hasObjectFlag } from '../types/read-object';
import type { Names } from './names';

/** A stand-in for tests answers no client. */
const TEST_FILE = /\.(test|spec|mock)\.|(^|\/)(tests?|__tests__|__mocks__)\//;

/** Which of the app's classes a value of some type can be an instance of, and what their members are. */
export class Hierarchy {
  private readonly members = new Map<ts.Node, Map<string, ts.Node>>();
  private readonly lineages = new Map<ts.Node, ts.ClassLikeDeclaration[]>();
  private readonly fieldClasses = new Map<ts.Node, Map<string, ts.ClassLikeDeclaration[]>>();
  private heirs: Map<ts.Node, ts.Node[]> | undefined;

  /** `declarations` are the app's classes and interfaces. */
  constructor(
    private readonly project: Project,
    private readonly names: Names,
    private readonly declarations: readonly (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[],
  ) {}

  lineageOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return getOrAdd(this.lineages, node, () =>
      node.heritageClauses ? this.project.now(this.project.lineageOf(node)) : [node],
    );
  }

  /** A member of a class's instances, the nearest class winning. */
  memberOf(node: ts.ClassLikeDeclaration, key: string): ts.Node | undefined {
    const all = getOrAdd(this.members, node, () => {
      const owners = this.lineageOf(node).toReversed();
      return new Map(owners.flatMap((owner) => instanceMembers(owner, this.project.ts)));
    });
    return all.get(key);
  }

  /** The classes of what a class holds in a property, as its own type arguments make it. */
  classesInField(node: ts.ClassLikeDeclaration, key: string): ts.ClassLikeDeclaration[] {
    const { project } = this;
    return getOrAdd(
      getOrAdd(this.fieldClasses, node, () => new Map()),
      key,
      () => {
        const written = this.classWrittenFor(node, key);
        if (written) return this.implementersOf(written);
        const field = project.query('getPropertyOfType', project.query('getTypeAtLocation', node), key);
        return field ? this.classesOf(project.query('getTypeOfSymbol', field)) : [];
      },
    );
  }

  classesOf(type: ts.Type): ts.ClassLikeDeclaration[] {
    const { project } = this;
    const { program, ts } = project;
    if (type.flags & ts.TypeFlags.UnionOrIntersection)
      return project.now(program.partsOf(type)).flatMap((part) => this.classesOf(part));
    const { ClassOrInterface, Reference } = ts.ObjectFlags;
    const symbol =
      hasObjectFlag(type, ClassOrInterface | Reference, ts) && project.now(program.symbolOf(type));
    return (symbol ? project.now(program.declarationsOf(symbol)) : []).flatMap((node) =>
      this.implementersOf(node),
    );
  }

  /** A class or interface of the app, and all that extend or implement it, less those that have no instances. */
  implementersOf(start: ts.Node): ts.ClassLikeDeclaration[] {
    const { project } = this;
    if (project.locate(start).owner !== 'app') return [];
    const reached = new Set([start]);
    for (const node of reached)
      for (const heir of (this.heirs ??= this.listHeirs()).get(node) ?? []) reached.add(heir);
    const classes = [...reached].filter((node) => isClassNode(node, project.ts));
    const concrete = classes.filter((node) => !hasModifier(node, project.ts.SyntaxKind.AbstractKeyword));
    return concrete.length > 0 ? concrete : classes;
  }

  /** The class that a class's own property names as its type or makes, which spares TypeScript 7 four questions. */
  private classWrittenFor(node: ts.ClassLikeDeclaration, key: string): ts.Node | undefined {
    const { ts } = this.project;
    const members = [...node.members].flatMap((member): ts.Node[] =>
      ts.isConstructorDeclaration(member) ? [...member.parameters] : [member],
    );
    const { type, initializer } = (members.find((member) => declaredName(member) === key) ??
      {}) as Partial<ts.PropertyDeclaration>;
    const made = initializer && ts.isNewExpression(initializer) ? initializer.expression : undefined;
    const name = type ? ts.isTypeReferenceNode(type) && type.typeName : made;
    const declaration = name ? this.names.declarationOf(name) : undefined;
    const isNominal = declaration && (isClassNode(declaration, ts) || ts.isInterfaceDeclaration(declaration));
    return isNominal ? declaration : undefined;
  }

  private listHeirs(): Map<ts.Node, ts.Node[]> {
    const { project } = this;
    const heirs = new Map<ts.Node, ts.Node[]>();
    const clauses = this.declarations
      .filter((node) => node.heritageClauses && !TEST_FILE.test(project.locate(node).file))
      .flatMap((heir) =>
        [...(heir.heritageClauses ?? [])].flatMap(({ types }) => [...types].map((base) => ({ heir, base }))),
      );
    const bases = project.program.run(clauses.map(({ base }) => project.declarationsNamedBy(nameIn(base))));
    clauses.forEach(({ heir }, index) => {
      for (const base of bases[index] ?? []) append(heirs, base, heir);
    });
    return heirs;
  }
}

/** The name of a class as an `instanceof` writes it. */
export function classNameIn(node: ts.Node): string {
  return declaredName(node) ?? textOf(node);
}

/** TypeScript 7 has a type reference where a clause cannot hold an expression. */
function nameIn(base: ts.ExpressionWithTypeArguments | ts.TypeReferenceNode): ts.Node {
  return (
    (base as Partial<ts.TypeReferenceNode>).typeName ?? (base as ts.ExpressionWithTypeArguments).expression
  );
}
