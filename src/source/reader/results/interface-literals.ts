import type ts from 'typescript';
import { valueOfProperty } from '../assignments';
import { annotationOf } from '../declarations';
import type { Project } from '../project';
import { declaredName, keywordType } from '../syntax';
import type { Part } from '../types/reading';

/**
 * For a literal that a function returns as an interface, the properties that can hold more than the interface says:
 * all but its strings, numbers and booleans. Undefined if the literal may have keys that the interface does not list.
 * Such a literal needs no type of its own, for which the checker would go through most of the function.
 */
export function objectPropertiesOf(
  literal: ts.ObjectLiteralExpression,
  returnType: Part,
  project: Project,
): Map<string, ts.Expression> | undefined {
  const { ts, program } = project;
  if (typeof returnType === 'string' || !(returnType.flags & ts.TypeFlags.Object)) return undefined;
  const declaration = project.now(project.declarationOf(project.now(program.symbolOf(returnType))));
  if (!declaration || !ts.isInterfaceDeclaration(declaration)) return undefined;
  const members = new Map([...declaration.members].map((member) => [declaredName(member), member]));
  const properties = new Map<string, ts.Expression>();
  for (const property of literal.properties) {
    const [key, value] = [declaredName(property), valueOfProperty(property, ts)];
    if (key === undefined || !value || !members.has(key)) return undefined;
    if (!keywordType(annotationOf(members.get(key)), ts)) properties.set(key, value);
  }
  return properties;
}
