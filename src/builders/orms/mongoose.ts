import type { SourceType } from '../../source/format';
import type { Orm } from './orm';

/** Mongoose's documents, which are Typegoose's too. Their paths come from the source. */
export const mongoose: Orm = {
  remedy: 'Add .lean() to the query, or return its toObject()',
  serializedType: withFlatMaps,
};

/** A document's `toJSON` turns each `Map` into an object, where JSON alone would write `{}`. */
function withFlatMaps(type: SourceType): SourceType {
  if (typeof type === 'string') return type;
  switch (type.kind) {
    case 'map':
      return { kind: 'object', members: [], values: withFlatMaps(type.of) };
    case 'array':
      return { ...type, of: withFlatMaps(type.of) };
    case 'union':
      return { ...type, of: type.of.map(withFlatMaps) };
    case 'object':
      return {
        ...type,
        members: type.members.map((member) => ({ ...member, type: withFlatMaps(member.type) })),
      };
    default:
      return type;
  }
}
