import { partition } from '../../../support/lists';
import { NULLISH, type ExtraFields, type Member, type ObjectType, type SourceType } from '../../type-format';
import { isObjectType, without } from '../../unions';
import { ownerNode } from '../declarations';
import type { EntryWriter } from '../entry-writer';
import { declarationOf, declaredTypeOf, inlineTypesOf, isPlain } from '../marks';
import type { Project } from '../project';
import { memberNamed } from './refiner';

/** Finds the fields that a result sends beyond its declared type, as an entity does when it is returned as a view. */
export function extraFieldsIn(result: SourceType, writer: EntryWriter, project: Project): ExtraFields[] {
  const pairs = inlineTypesOf(result).flatMap((sent) => {
    const declared = declaredTypeOf(sent);
    return declared ? { declared, sent } : [];
  });
  const compared = new Map<ObjectType, ObjectType[]>();
  const found: ExtraFields[] = [];
  for (const pair of pairs) {
    const [declaredElement, sentElement] = [elementOf(pair.declared), elementOf(pair.sent)];
    const [declared, sent] = [writer.resolve(declaredElement), writer.resolve(sentElement)];
    if (!isObjectType(declared) || !isObjectType(sent) || compared.get(declared)?.includes(sent)) continue;
    compared.set(declared, [...(compared.get(declared) ?? []), sent]);
    for (const { key, type } of declared.members) {
      const member = memberNamed(sent, key);
      if (member) pairs.push({ declared: type, sent: member.type });
    }
    const keys = unexpectedMembers(declared, sent, project).map(({ key }) => key);
    if (keys.length === 0) continue;
    found.push({
      declared: writer.entryOf(declaredElement)?.name,
      sent: writer.entryOf(sentElement)?.name,
      class: sent.class,
      hasJson: sent.json ? true : undefined,
      keys,
    });
  }
  // A type that is met again deeper down, under another declared type, is reported once.
  return partition(found, (fields) => fields.sent ?? fields.keys.join()).map(([first]) => first);
}

/** A type without null, undefined and the arrays around it. */
function elementOf(type: SourceType): SourceType {
  const present = without(type, ...NULLISH);
  return typeof present === 'object' && present.kind === 'array' ? elementOf(present.of) : present;
}

/** The members that are sent and not declared, less those that the author evidently means to send. */
function unexpectedMembers(declared: ObjectType, sent: ObjectType, project: Project): Member[] {
  if (declared.members.length === 0 || declared.values || declared.subclasses) return [];
  const { ts } = project;
  const ownerOf = (member: Member): unknown => ownerNode(declarationOf(member), ts);
  const shared = declared.members.filter((member) => {
    const same = memberNamed(sent, member.key);
    return same && declarationOf(same) === declarationOf(member);
  });
  const isDerived = !isPlain(sent) && shared.length === declared.members.length;
  return sent.members.filter((member) => {
    const declaration = declarationOf(member);
    if (!declaration || member.form || memberNamed(declared, member.key)) return false;
    const column = project.orms.columnOf(declaration);
    if (column) return column.isLoadedByDefault;
    const isWrittenOut = ts.isObjectLiteralExpression(declaration.parent);
    const isBookkeeping = sent.record !== undefined && project.locate(declaration).owner !== 'app';
    if (isWrittenOut || isBookkeeping) return false;
    if (!isDerived) return true;
    // A subtype's own members are expected, and `Partial<User>` cannot name private ones. What `Omit` left out is not.
    return !member.hidden && shared.some((each) => ownerOf(each) === ownerOf(member));
  });
}
