// Notes that the reader keeps on the file's types while it works. A symbol is copied by a spread, and JSON leaves it out.
import type ts from 'typescript';
import type { ObjectType, SourceType } from '../type-format';
import { isValues } from '../unions';

/** The key of a member's declaration. */
export const DECLARATION = Symbol('declaration');

/** The key that marks an object as no instance of a class, as a literal is. */
export const IS_PLAIN = Symbol('is plain');

/** The key of the type that the code declares for a value of this type. */
export const DECLARED_AS = Symbol('declared as');

/** A member or a type, with the notes that it may have. */
export type Marked<Subject> = Subject & {
  [DECLARATION]?: ts.Node;
  [IS_PLAIN]?: boolean;
  [DECLARED_AS]?: SourceType;
};

/** The declaration of a member that the reader has written. */
export function declarationOf(member: Marked<{ key: string }>): ts.Node | undefined {
  return member[DECLARATION];
}

/** Whether an object is known to be no instance of a class. */
export function isPlain(type: Marked<ObjectType>): boolean {
  return type[IS_PLAIN] === true;
}

/** The type that the code declares in place of this one, if it declares another. */
export function declaredTypeOf(type: SourceType): SourceType | undefined {
  return typeof type === 'object' ? (type as Marked<object>)[DECLARED_AS] : undefined;
}

/** A type and all that is written inside it. References are listed and not followed. */
export function inlineTypesOf(type: SourceType): SourceType[] {
  if (typeof type === 'string' || type.kind === 'ref' || isValues(type)) return [type];
  const parts =
    type.kind === 'object'
      ? [...type.members.map((member) => member.type), type.values ?? 'never']
      : [type.of].flat();
  return [type, ...parts.flatMap(inlineTypesOf)];
}
