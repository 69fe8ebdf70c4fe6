import type ts from 'typescript';
import type { SourceType } from '../../type-format';
import type { Project } from '../project';
import { isFunctionNode, walkSyntax } from '../syntax';
import type { SourceField } from '../types/properties';
import { Mongoose } from './mongoose';
import type { SourceColumn, OrmReader, OrmRecord, Resolve } from './orm';
import { methodCallOf } from './orm-syntax';
import { Sequelize } from './sequelize';
import { TypeormReader } from './typeorm';

/** Each ORM, by the name of its package. Prisma, Drizzle and Kysely need none, as their types say what a query gives. */
const ORMS: Record<string, new (project: Project) => OrmReader> = {
  typeorm: TypeormReader,
  sequelize: Sequelize,
  mongoose: Mongoose,
};

/** The ORMs that a project imports. The rest of the reader asks this, and names no ORM. */
export class OrmReaders {
  private readonly used = new Map<string, OrmReader>();
  private readonly columns = new Map<ts.Node, SourceColumn | undefined>();

  constructor(private readonly project: Project) {
    const { fileNames } = project.program;
    for (const [name, Reader] of Object.entries(ORMS))
      if (fileNames.some((file) => file.includes(`/node_modules/${name}/`)))
        this.used.set(name, new Reader(project));
  }

  /** The column or relation that the declaration of a property is, if it is one. */
  columnOf(declaration: ts.Node): SourceColumn | undefined {
    if (!this.columns.has(declaration))
      this.columns.set(
        declaration,
        this.first((orm) => orm.columnOf(declaration)),
      );
    return this.columns.get(declaration);
  }

  /** Whether an ORM itself declares something, as Mongoose does `_id`. */
  declares(declaration: ts.Node): boolean {
    return [...this.used.keys()].some((name) => this.project.locate(declaration).file.startsWith(`${name}/`));
  }

  /** The record that a type with these properties is, if it is one. */
  recordOf(type: ts.Type, fields: SourceField[]): OrmRecord | undefined {
    return this.first((orm) => orm.recordOf?.(type, fields));
  }

  /** The type of an expression, corrected where it is a call that an ORM's typings describe wrongly. */
  resultOf(expression: ts.Expression, declared: SourceType, resolve: Resolve): SourceType {
    const call = methodCallOf(expression, this.project.ts);
    return (call && this.first((orm) => orm.resultOf?.(call, declared, resolve))) ?? declared;
  }

  /** Whether a call is a query that loads fewer fields than its type has, as `users.find({ select: ['id'] })` does. */
  isProjection(call: ts.CallExpression): boolean {
    const { project } = this;
    const names = new Set<string>();
    walkSyntax(call, (node) => {
      if (project.ts.isIdentifier(node)) names.add(node.text);
      return !isFunctionNode(node, project.ts);
    });
    return [...this.used].some(
      ([packageName, { projectionNames }]) =>
        projectionNames.some((name) => names.has(name)) &&
        project
          .now(project.declarationsNamedBy(call.expression))
          .some((node) => project.locate(node).file.startsWith(`${packageName}/`)),
    );
  }

  private first<Result>(ask: (orm: OrmReader) => Result | undefined): Result | undefined {
    return [...this.used.values()].map(ask).find((result) => result !== undefined);
  }
}
