import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { textOf } from '../syntax';

/** Zod's types that derive a TypeScript type from a schema. */
const INFERRING = /^(infer|input|output|TypeOf)$/;

const usesZod = new WeakMap<Project, boolean>();

/** Aliases can refer to each other in code that does not compile. */
const MAX_ALIASES = 8;

/**
 * The Zod schema that a type annotation is inferred from, as it would be written in `@ApiParam({ type })`: `S` for
 * `z.infer<typeof S>` or an alias of it, and `[S]` for a list of them.
 */
export function* schemaBehind(annotation: ts.Node, project: Project): Query<string | undefined> {
  // Most projects do not use Zod, and are spared the checker queries.
  const hasZod = getOrAdd(usesZod, project, () =>
    project.program.fileNames.some((name) => name.includes('/node_modules/zod/')),
  );
  return hasZod ? yield* schemaIn(annotation, project, 0) : undefined;
}

function* schemaIn(
  annotation: ts.Node | undefined,
  project: Project,
  depth: number,
): Query<string | undefined> {
  const { ts } = project;
  if (!annotation || depth > MAX_ALIASES) return undefined;
  if (ts.isArrayTypeNode(annotation)) {
    const element = yield* schemaIn(annotation.elementType, project, depth + 1);
    return element && `[${element}]`;
  }
  const schema = schemaNameIn(annotation, project);
  if (schema) return textOf(schema);

  if (!ts.isTypeReferenceNode(annotation) || annotation.typeArguments) return undefined;
  const [declaration] = yield* project.declarationsNamedBy(annotation.typeName);
  if (!declaration) return undefined;
  if (ts.isTypeAliasDeclaration(declaration)) return yield* schemaIn(declaration.type, project, depth + 1);
  // An interface that adds members is more than its schema.
  if (!ts.isInterfaceDeclaration(declaration) || declaration.members.length > 0) return undefined;
  return yield* schemaIn(declaration.heritageClauses?.[0]?.types[0], project, depth + 1);
}

/** The `S` in `z.infer<typeof S>`. */
function schemaNameIn(node: ts.Node, { ts, imports }: Project): ts.Node | undefined {
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return undefined;
  const [argument] = node.typeArguments ?? [];
  if (!argument || !ts.isTypeQueryNode(argument)) return undefined;
  const written = textOf(ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
  const name = imports.find(written, node.getSourceFile())?.name ?? written.split('.').at(-1);
  return INFERRING.test(name ?? '') ? argument.exprName : undefined;
}
