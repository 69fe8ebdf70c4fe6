import type ts from 'typescript';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { fieldsOfType } from './properties';
import { hasObjectFlag } from './read-object';

/** An instance that `Object.assign` has filled in. */
export interface AssignedInstance {
  type: ts.Type;
  node: ts.ClassLikeDeclaration;
  /** Whether it was given properties that its class does not declare. */
  hasMoreProperties: boolean;
}

/**
 * The instance behind the intersection that `Object.assign(new Bill(), values)` has for its type.
 * Undefined for an intersection that was written out, such as `Bill & { paid: boolean }`, which any object can have.
 */
export function* assignedInstance(
  intersection: ts.Type,
  project: Project,
): Query<AssignedInstance | undefined> {
  const { program, ts } = project;
  const [type, ...sources] = yield* program.partsOf(intersection);
  const isInstance = type && hasObjectFlag(type, ts.ObjectFlags.Class | ts.ObjectFlags.Reference, ts);
  const node = isInstance ? yield* project.classOf(type) : undefined;
  if (!type || !node || (yield* program.aliasOf(intersection))) return undefined;
  const declarations: (ts.Node | undefined)[] = [];
  for (const source of sources)
    declarations.push(yield* project.declarationOf(yield* program.symbolOf(source)));
  if (
    declarations.some((each) => each && ts.isTypeLiteralNode(each) && ts.isIntersectionTypeNode(each.parent))
  )
    return undefined;

  const declared = yield* fieldsOfType(type, project);
  const hasMoreProperties = (yield* fieldsOfType(intersection, project)).length > declared.length;
  const areLiterals = declarations.every((each) => each && ts.isObjectLiteralExpression(each));
  return hasMoreProperties && !areLiterals ? undefined : { type, node, hasMoreProperties };
}
