import type ts from 'typescript';
import type { Nullish } from '../../type-format';
import type { PropertyAssignment } from '../assignments';
import { annotationOf, isGenericMember } from '../declarations';
import type { Project } from '../project';
import { awaited } from '../types/awaited';
import { hasObjectFlag } from '../types/read-object';

/**
 * Where a value is stored. That is a declaration, or one property of one type where the declaration is shared with
 * types that the value does not reach: `Partial<User>` with `User`, and `Page<User>` with `Page<Order>`.
 */
export type PropertySlot = { declaration: ts.Node } | { type: ts.Type; key: string };

/** The slots that one assignment may fill, and the values that their types already admit. */
export interface WriteTarget {
  slots: PropertySlot[];
  admitted: Nullish[];
}

/** The null and undefined that a type lists. */
export function nullishInType(type: ts.Type, project: Project): Nullish[] {
  const { TypeFlags } = project.ts;
  return unionMembers(type, project).flatMap(({ flags }) => {
    if (flags & TypeFlags.Null) return 'null';
    return flags & TypeFlags.VoidLike ? 'undefined' : [];
  });
}

/** The null and undefined that the checker sees in an expression or annotation, once it is awaited. */
export function nullishAt(node: ts.Node, project: Project): Nullish[] {
  const type = project.now(awaited(project.query('getTypeAtLocation', node), project));
  return typeof type === 'string' ? [] : nullishInType(type, project);
}

/** A variable, parameter, field or function as a target. Without an annotation it has the type of its value. */
export function declarationTarget(declaration: ts.Node, value: ts.Expression, project: Project): WriteTarget {
  const { ts } = project;
  const admitted = nullishAt(annotationOf(declaration) ?? value, project);
  if (ts.isParameter(declaration) && (declaration.questionToken ?? declaration.initializer))
    admitted.push('undefined');
  return { slots: [{ declaration }], admitted };
}

/** The targets of an assignment to a property. A literal fills its own property and that of the type it is used as. */
export function assignmentTargets(assignment: PropertyAssignment, project: Project): WriteTarget[] {
  const { key } = assignment;
  if (assignment.kind === 'initializer')
    return [declarationTarget(assignment.node, assignment.value, project)];
  if (assignment.kind === 'literal') {
    const literal = assignment.node.parent as ts.Expression;
    return [
      declarationTarget(assignment.node, assignment.value, project),
      propertyTarget(project.query('getContextualType', literal), key, project),
    ];
  }
  const type = project.query('getTypeAtLocation', assignment.object);
  if (!(type.flags & project.ts.TypeFlags.TypeParameter)) return [propertyTarget(type, key, project)];
  // `this` has a type parameter for its type, which has no properties of its own.
  const symbol = project.query('getSymbolAtLocation', assignment.node);
  return symbol ? [symbolTarget(type, symbol, project)] : [];
}

/** A property of a type as a target. In a union, a value that one member admits is taken to be meant for that member. */
export function propertyTarget(type: ts.Type | undefined, key: string, project: Project): WriteTarget {
  const targets = (type ? unionMembers(type, project) : []).flatMap((member) => {
    const symbol = project.query('getPropertyOfType', member, key);
    return symbol ? symbolTarget(member, symbol, project) : [];
  });
  return {
    slots: targets.flatMap(({ slots }) => slots),
    admitted: targets.flatMap(({ admitted }) => admitted),
  };
}

/** The members of a union; any other type alone. */
export function unionMembers(type: ts.Type, project: Project): readonly ts.Type[] {
  return type.flags & project.ts.TypeFlags.Union ? project.now(project.program.partsOf(type)) : [type];
}

function symbolTarget(owner: ts.Type, symbol: ts.Symbol, project: Project): WriteTarget {
  const { ts, program } = project;
  const type = project.query('getTypeOfSymbol', symbol);
  const declarations = project.now(program.declarationsOf(symbol));
  // Generic code, such as `fail<T>(): Result<T>`, fills the property for every type argument.
  const isInstantiated =
    !(type.flags & ts.TypeFlags.TypeParameter) && declarations.some((node) => isGenericMember(node));
  const slots: PropertySlot[] =
    isInstantiated || isMapped(owner, project)
      ? [{ type: owner, key: symbol.name }]
      : declarations.map((declaration) => ({ declaration }));
  return { slots, admitted: nullishInType(type, project) };
}

function isMapped(type: ts.Type, project: Project): boolean {
  const { ts, program } = project;
  if (type.flags & ts.TypeFlags.Intersection)
    return project.now(program.partsOf(type)).some((part) => isMapped(part, project));
  return hasObjectFlag(type, ts.ObjectFlags.Mapped, ts);
}
