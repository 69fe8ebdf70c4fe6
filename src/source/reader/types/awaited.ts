import type ts from 'typescript';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { hasObjectFlag } from './read-object';
import { simpleShape } from './read-type';
import type { Part } from './reading';

/** The type that a promise resolves to, or the type itself. `getAwaitedType` is slow, so it is used only for unusual types. */
export function* awaited(part: Part, project: Project): Query<Part> {
  const { program, ts } = project;
  if (typeof part === 'string' || simpleShape(part, ts) || isDeclaredType(part, ts)) return part;
  const generic = hasObjectFlag(part, ts.ObjectFlags.Reference, ts) && (yield* program.symbolOf(part));
  const name = generic && generic.name;
  if (name === 'Array') return part;
  const [value] =
    name === 'Promise' ? yield* program.query('getTypeArguments', part as ts.TypeReference) : [];
  return value ? yield* awaited(value, project) : ((yield* program.query('getAwaitedType', part)) ?? part);
}

/** Whether a type is a class or interface as it was declared. Such a type keeps its name, and is assumed to be no promise. */
export function isDeclaredType(part: Part, ts: TypeScript): boolean {
  return typeof part !== 'string' && hasObjectFlag(part, ts.ObjectFlags.ClassOrInterface, ts);
}
