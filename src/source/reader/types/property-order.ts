import type ts from 'typescript';
import { compareText } from '../../../support/names';
import type { Query } from '../compilers/compiler';
import { compareLocations, type Location, type Project } from '../project';
import { declaredName } from '../syntax';
import { fieldsOfType, type SourceField } from './properties';

const NOWHERE: Location = { file: '', position: 0, owner: 'ts' };

/**
 * The properties of a type in the order in which they were written, which each compiler forgets in its own way.
 * Base types, the parts of an intersection and spreads come in the order in which they are listed.
 */
export function* inWrittenOrder(
  fields: SourceField[],
  type: ts.Type,
  project: Project,
  enclosing: readonly ts.Type[] = [],
): Query<SourceField[]> {
  // Code that does not compile can extend itself.
  const parts = enclosing.includes(type) ? [] : yield* partsOf(type, project);
  const keys = new Set<string>();
  for (const part of parts) {
    if (typeof part === 'string') {
      keys.add(part);
      continue;
    }
    const inherited = yield* fieldsOfType(part, project);
    for (const { name } of yield* inWrittenOrder(inherited, part, project, [...enclosing, type]))
      keys.add(name);
  }
  const ranks = new Map([...keys].map((key, rank) => [key, rank]));
  const placed = fields.map((field) => ({
    field,
    rank: ranks.get(field.name) ?? ranks.size,
    location: field.declaration ? project.locate(field.declaration) : NOWHERE,
  }));
  placed.sort(
    (a, b) =>
      a.rank - b.rank || compareLocations(a.location, b.location) || compareText(a.field.name, b.field.name),
  );
  return placed.map(({ field }) => field);
}

/** The types that a type takes properties from and, for an object literal, its own keys between them. */
function* partsOf(type: ts.Type, project: Project): Query<readonly (ts.Type | string)[]> {
  const { program, ts } = project;
  if (type.flags & ts.TypeFlags.Intersection) return yield* program.partsOf(type);
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const declaration = yield* project.declarationOf(yield* program.symbolOf(type));
  if (!declaration || project.locate(declaration).owner !== 'app') return [];
  const parts: (ts.Type | string)[] = [];
  if (ts.isObjectLiteralExpression(declaration)) {
    for (const property of declaration.properties) {
      if (!ts.isSpreadAssignment(property)) parts.push(declaredName(property) ?? '');
      else parts.push(yield* program.query('getTypeAtLocation', property.expression));
    }
  }
  for (const base of baseTypesOf(declaration, project))
    parts.push(yield* program.query('getTypeAtLocation', base));
  return parts.filter((part) => typeof part === 'string' || !(part.flags & ts.TypeFlags.Union));
}

/** What follows `extends` in the declaration of a class or interface. */
export function baseTypesOf(
  declaration: ts.Node,
  { ts }: Project,
): readonly ts.ExpressionWithTypeArguments[] {
  const { heritageClauses } = declaration as Partial<ts.InterfaceDeclaration>;
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}
