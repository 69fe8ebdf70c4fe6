import type ts from 'typescript';
import { append } from '../../../support/lists';
import type { Project } from '../project';
import { hasModifier } from '../syntax';

/** Finds the classes whose instances a value can be where it is typed as an abstract class. */
export class Subclasses {
  private byAncestor: Map<ts.Node, ts.ClassLikeDeclaration[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly classes: readonly ts.ClassLikeDeclaration[],
  ) {}

  /** The instance types of the app's concrete subclasses. Undefined for a class that is not abstract. */
  of(node: ts.ClassLikeDeclaration): ts.Type[] | undefined {
    if (!this.isAbstract(node)) return undefined;
    this.byAncestor ??= this.listByAncestor();
    return (this.byAncestor.get(node) ?? []).map((each) => this.project.query('getTypeAtLocation', each));
  }

  private listByAncestor(): Map<ts.Node, ts.ClassLikeDeclaration[]> {
    const { project } = this;
    const concrete = this.classes.filter(
      (node) => node.heritageClauses && !this.isAbstract(node) && !project.isInTest(node),
    );
    const lineages = project.program.run(concrete.map((node) => project.lineageOf(node)));
    const byAncestor = new Map<ts.Node, ts.ClassLikeDeclaration[]>();
    concrete.forEach((node, index) => {
      for (const ancestor of lineages[index] ?? []) append(byAncestor, ancestor, node);
    });
    return byAncestor;
  }

  private isAbstract(node: ts.Node): boolean {
    return hasModifier(node, this.project.ts.SyntaxKind.AbstractKeyword);
  }
}
