import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import type { DocComment } from '../../format';
import { rulesOf } from '../comments';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import type { Part } from './reading';

/** Merges a declaration's own rule tags over those of the alias that it is annotated with, as the checker drops an alias of `string` or `number`. */
export function* withAliasRules(
  own: DocComment['rules'],
  annotation: ts.TypeNode | undefined,
  type: Part | undefined,
  project: Project,
): Query<DocComment['rules']> {
  const { ts } = project;
  const { String: text, Number: number, Union: union } = ts.TypeFlags;
  if (!annotation || !ts.isTypeReferenceNode(annotation) || typeof type !== 'object') return own;
  if (!project.withComments || !(type.flags & (text | number | union))) return own;
  const [alias] = yield* project.declarationsNamedBy(annotation.typeName);
  const isBare = alias && ts.isTypeAliasDeclaration(alias) && !ts.isUnionTypeNode(alias.type);
  return isBare ? unlessEmpty({ ...rulesOf(project.commentOn(alias)), ...own }) : own;
}
