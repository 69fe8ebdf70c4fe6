import type ts from 'typescript';
import { getOrAdd } from '../../../../support/lists';
import type { Literal } from '../../../format';
import type { Project } from '../../project';
import { awaited } from '../../types/awaited';
import { simpleShape } from '../../types/read-type';
import type { Implementations } from './implementations';

/** A type with more numbers than this is an enum of all statuses, which says nothing of one error. */
const MOST_NUMBERS = 6;

/** What the type of an expression tells where its value is unknown. The checker is asked once for each expression. */
export class TypeHints {
  private readonly literals = new Map<ts.Node, Literal[]>();
  private readonly owners = new Map<ts.Node, 'app' | 'library' | 'unknown'>();
  private readonly functions = new Map<ts.Node, boolean>();
  private readonly promises = new Map<ts.Node, boolean>();

  constructor(
    private readonly project: Project,
    private readonly implementations: Implementations,
  ) {}

  /** The values of an expression whose type is one literal, or a few numbers; none for any other type. */
  literalsOf(node: ts.Node): Literal[] {
    const { project } = this;
    return getOrAdd(this.literals, node, () => {
      const type = project.query('getTypeAtLocation', node);
      const parts =
        type.flags & project.ts.TypeFlags.Union ? project.now(project.program.partsOf(type)) : [type];
      const values = parts.flatMap((part) => {
        const shape = simpleShape(part, project.ts);
        return typeof shape === 'object' && shape.kind === 'literal' ? shape.value : [];
      });
      const areFewNumbers =
        values.length <= MOST_NUMBERS && values.every((value) => typeof value === 'number');
      return values.length === parts.length && (areFewNumbers || values.length === 1) ? values.sort() : [];
    });
  }

  /** Who declares the type of a function. `any` and `Function` do not tell. */
  ownerOfFunction(node: ts.Node): 'app' | 'library' | 'unknown' {
    const { project } = this;
    const { TypeFlags } = project.ts;
    return getOrAdd(this.owners, node, () => {
      const type = project.query('getNonNullableType', project.query('getTypeAtLocation', node));
      // Many libraries type a function with properties as an intersection.
      if (type.flags & TypeFlags.Intersection) return 'library';
      const symbol = type.flags & TypeFlags.Object ? project.now(project.program.symbolOf(type)) : undefined;
      const declaration =
        symbol?.name === 'Function' ? undefined : project.now(project.declarationOf(symbol));
      if (!declaration) return 'unknown';
      return this.implementations.isOutside(declaration) ? 'library' : 'app';
    });
  }

  isFunction(node: ts.Node): boolean {
    const { project } = this;
    return getOrAdd(this.functions, node, () => {
      const type = project.query('getTypeAtLocation', node);
      return project.query('getSignaturesOfType', type, project.ts.SignatureKind.Call).length > 0;
    });
  }

  isPromise(node: ts.Node): boolean {
    const { project } = this;
    return getOrAdd(this.promises, node, () => {
      const type = project.query('getTypeAtLocation', node);
      return project.now(awaited(type, project)) !== type;
    });
  }
}
