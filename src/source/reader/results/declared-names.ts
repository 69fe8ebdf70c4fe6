import type { SourceType } from '../../type-format';
import { isObjectType, isValues, unionOf } from '../../unions';
import type { EntryWriter } from '../entry-writer';
import { declaredTypeOf } from '../marks';
import { memberNamed } from './refiner';

/**
 * Gives a refined result its declared names back. Where an interface differs from what is sent only in the types of
 * its properties, those types are added to its entry, so that clients keep the model that they know.
 */
export function withDeclaredNames(type: SourceType, writer: EntryWriter): SourceType {
  if (typeof type === 'string' || type.kind === 'ref' || isValues(type)) return type;
  const restore = (part: SourceType): SourceType => withDeclaredNames(part, writer);
  if (type.kind === 'union') return { ...type, of: type.of.map(restore) };
  if (type.kind === 'array') return { ...type, of: restore(type.of) };
  if (type.kind !== 'object') return type;

  const refined = {
    ...type,
    members: type.members.map((member) => ({ ...member, type: restore(member.type) })),
  };
  const declared = declaredTypeOf(type);
  const named = declared && writer.entryOf(declared)?.type;
  if (!declared || !isObjectType(named) || named.class || named.record || type.class) return refined;
  if (refined.members.some(({ key }) => !memberNamed(named, key))) return refined;
  for (const member of named.members) {
    const sent = memberNamed(refined, member.key)?.type ?? member.type;
    if (JSON.stringify(sent) !== JSON.stringify(member.type))
      member.alsoSentAs = unionOf([member.alsoSentAs ?? 'never', sent]);
  }
  return declared;
}
