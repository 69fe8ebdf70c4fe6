import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import type { DocComment } from '../../format';
import { rulesOf } from '../comments';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import type { Part } from './reading';

/** Some rules, over those on the alias that an annotation names. The compiler forgets an alias of `string` or `number`. */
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
