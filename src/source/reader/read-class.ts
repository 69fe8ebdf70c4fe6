import type ts from 'typescript';
import type { ClassEntry } from '../format';
import type { TypeScript } from './compilers/compiler';
import { firstArgumentOf, type DecoratorOrigins, type DecoratorUse } from './decorator-origins';
import { declaredName, initializerOf, instanceMembers, literalValue } from './syntax';

/** The part of a class's entry that comes from its own decorators. */
export type ClassMarks = Omit<ClassEntry, 'entry' | 'id' | 'parent' | 'type'>;

/** A decorated member of a class. */
export interface DecoratedMember {
  key: string;
  node: ts.ClassElement;
  uses: DecoratorUse[];
}

/** The decorated members of a class, without those that it inherits. */
export function decoratedMembers(
  node: ts.ClassLikeDeclaration,
  origins: DecoratorOrigins,
  ts: TypeScript,
): DecoratedMember[] {
  const members: DecoratedMember[] = [];
  for (const [key, member] of instanceMembers(node, ts)) {
    const uses = origins.on(member);
    if (uses.length > 0) members.push({ key, node: member, uses });
  }
  return members;
}

/** Reads the name and decorated keys by which a model's declaration is matched to its class at run time. */
export function readClassMarks(
  node: ts.ClassLikeDeclaration,
  origins: DecoratorOrigins,
  ts: TypeScript,
): ClassMarks {
  const own = origins.on(node);
  const members = decoratedMembers(node, origins, ts);
  const isTransformer = ({ origin }: DecoratorUse): boolean => origin === 'class-transformer';
  const changesShape = (use: DecoratorUse): boolean => isTransformer(use) && use.name !== 'Type';
  // On a method, our decorators describe a route.
  const leavesRecord = ({ node: member, uses }: DecoratedMember): boolean =>
    uses.some((use) =>
      ts.isMethodDeclaration(member)
        ? isTransformer(use)
        : use.origin && use.origin !== 'routing-controllers',
    );
  const { isDeclarationFile: isBuilt } = node.getSourceFile();
  const apiModel = own.find(({ origin, name }) => origin === 'apidocket' && name === 'ApiModel');
  return {
    name: declaredName(node) ?? '',
    decorated: isBuilt ? instanceMembers(node, ts).map(([key]) => key) : members.map(({ key }) => key),
    isBuilt: isBuilt || undefined,
    recorded: members.filter(leavesRecord).map(({ key }) => key),
    label: givenName(firstArgumentOf(apiModel, ts), ts),
    marked: apiModel !== undefined || own.some(isTransformer) || undefined,
    transformed: [...own, ...members.flatMap(({ uses }) => uses)].some(changesShape) || undefined,
  };
}

function givenName(options: ts.Expression | undefined, ts: TypeScript): string | undefined {
  const properties = options && ts.isObjectLiteralExpression(options) ? [...options.properties] : [];
  const property = properties.find((each) => declaredName(each) === 'name');
  return property && literalValue(initializerOf(property), ts)?.toString();
}
