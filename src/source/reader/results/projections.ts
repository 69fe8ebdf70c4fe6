import type ts from 'typescript';
import type { Project } from '../project';
import { isFunctionNode, walkSyntax } from '../syntax';

/** The ORMs whose results keep the whole entity's type. Prisma, Drizzle and Kysely type just what is selected. */
const UNTYPED_PROJECTIONS = /^(typeorm|mongoose|sequelize)\//;
const PROJECTION_WORD = /^(select|projection|attributes)$/;

/** Whether a call is a query that loads fewer fields than its type has, as `users.find({ select: ['id'] })` does. */
export function isProjection(call: ts.CallExpression, project: Project): boolean {
  const { ts } = project;
  let namesFields = false;
  walkSyntax(call, (node) => {
    namesFields ||= ts.isIdentifier(node) && PROJECTION_WORD.test(node.text);
    return !isFunctionNode(node, ts);
  });
  const declarations = namesFields ? project.now(project.declarationsNamedBy(call.expression)) : [];
  return declarations.some((node) => UNTYPED_PROJECTIONS.test(project.locate(node).file));
}
